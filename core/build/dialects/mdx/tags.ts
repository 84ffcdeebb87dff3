import type { JsonObject } from '../../../foundation/json/json.ts';
import { COMPONENTS, type Translation, type Use } from './components.ts';
import type { Tag } from './jsx-tag.ts';
import { closingOf, componentStart, htmlTag } from './markup.ts';
import type { MdxFile, Module } from './module.ts';

const COMPONENT = /^[A-Z][A-Z\d.]*[a-z]/;
/** The parser takes a longer tag for text. */
const MAX_PROP_LENGTH = 4000;

function isComponent({ name }: Tag): boolean {
  return COMPONENT.test(name);
}

/** What to write for an element of JSX. Gives nothing if it can stay as it was typed. */
export function translateTag(
  tag: Tag,
  use: Use,
  code: string[],
  module: Module,
  file: MdxFile,
): Translation | undefined {
  const warned = (translation: Translation, names = code) => {
    for (const name of names)
      file.page.warn({
        code: 'COMPONENT_EXPRESSION',
        message: `${name} of ${tag.name} is code, which is not run; it was left out.`,
        remedy: 'Give a literal: text, a number, true, false, or a list or an object of those.',
        line: file.lineAt(tag.start),
      });
    return translation;
  };
  if (tag.name === '') return { open: '' };
  if (!isComponent(tag)) return warned({ open: htmlTag(tag.name, use.props), close: closingOf(tag.name) });
  if (!file.hasComponents) return undefined;
  const name = module.ownNameOf(tag.name);
  const src = module.pictureOf(tag.name);
  const known = src ? COMPONENTS.get('Image')?.({ ...use, props: { ...use.props, src } }) : COMPONENTS.get(name)?.(use);
  // These props only hand over what Edgefold has anyway.
  const lost = code.filter((prop) => !/^(?:TOCInline toc|DocCardList items|\w+ icon)$/.test(`${name} ${prop}`));
  return known ? warned(known, lost) : unknownComponent(tag, use.props, code);
}

/** It is written again on one line, with the values that could be worked out, for a template that the site may have. */
function unknownComponent({ name, kind }: Tag, props: JsonObject, code: string[]): Translation {
  const long = Object.keys(props).filter((key) => JSON.stringify(props[key]).length > MAX_PROP_LENGTH);
  const kept = Object.fromEntries(Object.entries(props).filter(([key]) => !long.includes(key)));
  const left = [...code, ...long].map((key) => (key.includes(' ') ? ' {...props}' : ` ${key}={code}`));
  const start = componentStart(name, kept) + left.join('');
  return kind === 'alone' ? { open: `${start} />` } : { open: `${start}>`, close: `</${name}>` };
}
