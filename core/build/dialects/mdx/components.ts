import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { CALLOUT_KINDS } from '../../compile/markdown/callouts.ts';
import { asText, componentStart, htmlTag } from './markup.ts';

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

const textOf = (value: Json | undefined) => (/^(string|number)$/.test(typeof value) ? String(value) : undefined);

function builtIn(name: string, props: Record<string, Json | undefined>, isBlock = true): Translation {
  return { open: `${componentStart(name, props)}>`, close: `</${name}>`, isBlock };
}

function element(name: string, props: Record<string, Json | undefined>): Translation {
  return { open: htmlTag(name, props), close: `</${name}>` };
}

const callout: Translator = ({ props }) => {
  const type = textOf(props.type) ?? 'note';
  const kind = CALLOUT_KINDS.has(type) ? type : type === 'success' ? 'tip' : 'note';
  const title = textOf(props.title);
  return { open: `:::${kind}${title ? `[${asText(title)}]` : ''}`, close: ':::', isBlock: true };
};

const tab: Translator = ({ props, outer }) => {
  const listed = [outer.values].flat().find((each) => isJsonObject(each) && each.value === props.value);
  const label = textOf(isJsonObject(listed) ? listed.label : undefined) ?? textOf(props.label) ?? textOf(props.value);
  const isDefault = outer.defaultValue ? outer.defaultValue === props.value : props.default === true;
  return builtIn('Tab', { label: label ?? props.title, default: isDefault || undefined });
};

const linkCard: Translator = ({ props: { description, ...props } }) => {
  const { open, close } = builtIn('Card', props);
  return { open: [open, asText(textOf(description) ?? '')].join('\n').trim(), close, isBlock: true };
};

const link: Translator = ({ props: { to, href = to, className, title, target } }) =>
  href === undefined ? undefined : element('a', { href, className, title, target });

const image: Translator = ({ props: { src, img, sources, alt = '', width, height, title, style, className } }) => {
  const url = textOf(src ?? img ?? (isJsonObject(sources) ? sources.light : undefined));
  return url ? { open: htmlTag('img', { src: url, alt, width, height, title, style, className }) } : undefined;
};

const heading: Translator = ({ props: { as, level, id } }) => {
  const name = textOf(as) ?? `h${textOf(level)}`;
  return /^h[1-6]$/.test(name) ? element(name, { id }) : undefined;
};

function fence(code: string | undefined, options: (string | false | undefined)[]): Translation | undefined {
  if (code === undefined) return undefined;
  const longest = [...code.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length), 2);
  const marker = '`'.repeat(longest + 1);
  const info = options.filter(Boolean).join(' ').replace(/[`\n]/g, ' ');
  return { open: `${marker}${info}\n${code.replace(/^\n+/, '').trimEnd()}\n${marker}`, isBlock: true, isWhole: true };
}

const code: Translator = ({ props, text, hasBody }) => {
  const title = textOf(props.title)?.replaceAll('"', "'");
  const marks = ['mark', 'ins', 'del'].map((kind) => {
    const ranges = [props[kind]].flat().map((each) => (isJsonObject(each) ? each.range : Number(each) || undefined));
    return ranges.some(Boolean) && `${kind}={${ranges.filter(Boolean).join()}}`;
  });
  const numbers = props.showLineNumbers ? `showLineNumbers=${Number(props.showLineNumbers)}` : undefined;
  const language = textOf(props.lang ?? props.language) ?? /language-(\S+)/.exec(textOf(props.className) ?? '')?.[1];
  const options = [title && `title="${title}"`, ...marks, numbers, textOf(props.meta ?? props.metastring)];
  return fence(textOf(props.code ?? props.children) ?? (hasBody ? text() : undefined), [
    language ?? 'text',
    ...options,
  ]);
};

const details: Translator = ({ props: { summary, open } }) => {
  const title = textOf(summary);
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
    Icon: ({ props }) => ({ open: asText(textOf(props.label) ?? '') }),
    IdealImage: image,
    Image: image,
    Link: link,
    LinkButton: ({ props: { href } }) => element('a', { href, className: 'button' }),
    LinkCard: linkCard,
    Mermaid: ({ props }) => fence(textOf(props.value), ['mermaid']),
    Picture: image,
    Steps: () => builtIn('Steps', {}),
    TOCInline: nothing,
    TabItem: tab,
    Tabs: () => builtIn('Tabs', {}),
    ThemedImage: image,
    Translate: onlyBody,
  } satisfies Record<string, Translator>),
);
