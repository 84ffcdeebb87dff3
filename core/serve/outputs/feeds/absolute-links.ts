import { emptyElement, startTag } from '../../../foundation/html/markup.ts';
import { type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { absoluteUrl } from '../../../foundation/urls/absolute-url.ts';

const URL_ATTRIBUTES = new Set(['href', 'src', 'poster', 'cite', 'data', 'action']);
const HAS_SCHEME = /^\s*[a-z][a-z\d+.-]*:/i;
/** A URL runs to the next space and may hold commas, as a data URL does. Its descriptors run to the next comma. */
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;

/** HTML that means the same in a feed reader as it does at `pageUrl`, a path on the site. */
export function withAbsoluteLinks(html: string, origin: string, pageUrl: string): string {
  const absolute = (url: string) => (HAS_SCHEME.test(url) ? url : absoluteUrl(url, origin, pageUrl));
  return tokenizeHtml(html)
    .map((token) => rewritten(token, absolute))
    .join('');
}

function rewritten({ name, html, attributes }: HtmlToken, absolute: (url: string) => string): string {
  // SVG's `use` points into the same markup, and would be refused across origins.
  if (!attributes || name === 'use') return html;
  const changes = [...attributes].flatMap(([key, value]): [string, string][] => {
    if (URL_ATTRIBUTES.has(key)) return [[key, absolute(value)]];
    if (key !== 'srcset') return [];
    return [
      [key, value.replace(SRCSET_CANDIDATE, (_, url: string, descriptors: string) => absolute(url) + descriptors)],
    ];
  });
  if (changes.length === 0) return html;
  const writeTag = /["'\s]\/>$/.test(html) ? emptyElement : startTag;
  return writeTag(name, Object.fromEntries([...attributes, ...changes]));
}
