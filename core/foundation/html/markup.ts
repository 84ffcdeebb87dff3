import { escapeHtml } from './html.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

/** What XML 1.0 cannot hold even as a reference, and the controls that HTML calls errors. */
const FORBIDDEN = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const PLAIN = /^[\w /:.,~%+()!?=-]*$/;

type Attributes = Record<string, string | undefined>;

/** Makes text safe in XML and HTML, between tags and in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return PLAIN.test(text) ? text : escapeHtml(text.replace(FORBIDDEN, ''));
}

/** An element that holds text, or nothing if there is no text to hold. */
export function element(name: string, text: string | undefined, attributes: Attributes = {}): string {
  return text === undefined ? '' : `${startTag(name, attributes)}${escapeMarkup(text)}</${name}>`;
}

export function emptyElement(name: string, attributes: Attributes): string {
  return `<${name}${attributeList(attributes)}/>`;
}

export function startTag(name: string, attributes: Attributes): string {
  return `<${name}${attributeList(attributes)}>`;
}

/** One line for each part that is not empty. */
export function lines(parts: readonly string[]): string {
  return parts.filter(Boolean).join('\n');
}

function attributeList(attributes: Attributes): string {
  let list = '';
  for (const name in attributes)
    if (attributes[name] !== undefined) list += ` ${name}="${escapeMarkup(attributes[name])}"`;
  return list;
}
