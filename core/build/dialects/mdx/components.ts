import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { CALLOUT_KINDS } from '../../compile/markdown/callouts.ts';
import { asText } from '../text/escapes.ts';
import { fenced } from '../text/fence.ts';
import { textAt } from '../values/values.ts';
import { componentStart, htmlTag } from './markup.ts';

export interface Use {
  props: JsonObject;
  /** The props of the component that it stands in. */
  outer: JsonObject;
  hasBody: boolean;
  /** The body as plain text, with the values of its expressions. Nothing if one of them is code. */
  text(): string | undefined;
}

/** What stands in place of a component's tags. */
export interface Translation {
  open: string;
  close?: string;
  /** Each of the two needs lines of its own. */
  isBlock?: boolean;
  /** `open` stands for the body too. */
  isWhole?: boolean;
}

/** Gives nothing if the props are not those of the component that it knows by this name. */
type Translator = (use: Use) => Translation | undefined;

/** Each tab looks for its label among them. */
const MAX_LISTED_TABS = 200;

function builtIn(name: string, props: Record<string, Json | undefined>, isBlock = true): Translation {
  return { open: `${componentStart(name, props)}>`, close: `</${name}>`, isBlock };
}

function element(name: string, props: Record<string, Json | undefined>): Translation {
  return { open: htmlTag(name, props), close: `</${name}>` };
}

const callout: Translator = ({ props }) => {
  const type = textAt(props.type) ?? 'note';
  const kind = CALLOUT_KINDS.has(type) ? type : type === 'success' ? 'tip' : 'note';
  const title = textAt(props.title);
  return { open: `:::${kind}${title ? `[${asText(title)}]` : ''}`, close: ':::', isBlock: true };
};

const tab: Translator = ({ props, outer }) => {
  const values = Array.isArray(outer.values) ? outer.values.slice(0, MAX_LISTED_TABS) : [];
  const listed = values.find((each) => isJsonObject(each) && each.value === props.value);
  const label = textAt(isJsonObject(listed) ? listed.label : undefined) ?? textAt(props.label) ?? textAt(props.value);
  const isDefault = outer.defaultValue ? outer.defaultValue === props.value : props.default === true;
  return builtIn('Tab', { label: label ?? props.title, default: isDefault || undefined });
};

const linkCard: Translator = ({ props: { description, ...props } }) => {
  const { open, close } = builtIn('Card', props);
  return { open: [open, asText(textAt(description) ?? '')].join('\n').trim(), close, isBlock: true };
};

const link: Translator = ({ props: { to, href = to, className, title, target } }) =>
  href === undefined ? undefined : element('a', { href, className, title, target });

const image: Translator = ({ props: { src, img, sources, alt = '', width, height, title, style, className } }) => {
  const url = textAt(src ?? img ?? (isJsonObject(sources) ? sources.light : undefined));
  return url ? { open: htmlTag('img', { src: url, alt, width, height, title, style, className }) } : undefined;
};

const heading: Translator = ({ props: { as, level, id } }) => {
  const name = textAt(as) ?? `h${textAt(level)}`;
  return /^h[1-6]$/.test(name) ? element(name, { id }) : undefined;
};

function fence(code: string | undefined, options: (string | false | undefined)[]): Translation | undefined {
  if (code === undefined) return undefined;
  const info = options.filter(Boolean).join(' ').replace(/[`\n]/g, ' ');
  return { open: fenced(info, `${code.replace(/^\n+/, '').trimEnd()}\n`), isBlock: true, isWhole: true };
}

const code: Translator = ({ props, text, hasBody }) => {
  const title = textAt(props.title)?.replaceAll('"', "'");
  const marks = ['mark', 'ins', 'del'].map((kind) => {
    const ranges = [props[kind]].flat().map((each) => (isJsonObject(each) ? each.range : Number(each) || undefined));
    return ranges.some(Boolean) && `${kind}={${ranges.filter(Boolean).join()}}`;
  });
  const numbers = props.showLineNumbers ? `showLineNumbers=${Number(props.showLineNumbers)}` : undefined;
  const language = textAt(props.lang ?? props.language) ?? /language-(\S+)/.exec(textAt(props.className) ?? '')?.[1];
  const options = [title && `title="${title}"`, ...marks, numbers, textAt(props.meta ?? props.metastring)];
  return fence(textAt(props.code ?? props.children) ?? (hasBody ? text() : undefined), [
    language ?? 'text',
    ...options,
  ]);
};

const details: Translator = ({ props: { summary, open } }) => {
  const title = textAt(summary);
  const opening = `${htmlTag('details', { open })}${title ? `<summary>${asText(title)}</summary>` : ''}`;
  return { open: opening, close: '</details>', isBlock: true };
};

const onlyBody: Translator = () => ({ open: '' });
const nothing: Translator = () => ({ open: '', isWhole: true });

/** The components of Docusaurus and Starlight, by name. */
export const COMPONENTS = new Map<string, Translator>(
  Object.entries({
    Admonition: callout,
    AnchorHeading: heading,
    Aside: callout,
    Badge: ({ props: { variant, ...props } }) => builtIn('Badge', { type: variant, ...props }, false),
    BrowserOnly: onlyBody,
    Card: ({ props }) => builtIn('Card', props),
    CardGrid: () => builtIn('Cards', {}),
    Code: (use) => ('code' in use.props ? code(use) : undefined),
    CodeBlock: code,
    Details: details,
    DocCardList: ({ props }) => ('items' in props ? undefined : builtIn('PageCards', {})),
    FileTree: () => builtIn('FileTree', {}),
    Fragment: onlyBody,
    Head: nothing,
    Heading: heading,
    Icon: ({ props }) => ({ open: asText(textAt(props.label) ?? '') }),
    IdealImage: image,
    Image: image,
    Link: link,
    LinkButton: ({ props: { href } }) => element('a', { href, className: 'button' }),
    LinkCard: linkCard,
    Mermaid: ({ props }) => fence(textAt(props.value), ['mermaid']),
    Picture: image,
    Steps: () => builtIn('Steps', {}),
    TOCInline: nothing,
    TabItem: tab,
    Tabs: () => builtIn('Tabs', {}),
    ThemedImage: image,
    Translate: onlyBody,
  } satisfies Record<string, Translator>),
);
