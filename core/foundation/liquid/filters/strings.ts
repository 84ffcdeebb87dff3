import { escapeHtml, Html } from '../../html/html.ts';
import { checkTextLength } from '../runtime/budget.ts';
import { concatenate, decode, hasTags, lengthOf, like, markupOf, stringOf, textOf } from '../runtime/values.ts';
import { callLiquidJs, type FilterCall, type OwnFilter } from './call.ts';
import { isShown, REFERENCE, tokensOf } from './markup.ts';

const REFERENCE_OR_RUN = new RegExp(`(${REFERENCE})|[^&]+`, 'g');
const REFERENCE_OR_SPECIAL = new RegExp(`(${REFERENCE})|[&<>"']`, 'g');

const escapeFilter: OwnFilter = (_, input) => new Html(escapeHtml(textOf(input)));

/**
 * Wraps one of LiquidJS's white-space filters. White space can be stripped from markup directly. Other characters could
 * be the end of a character reference, so markup with no tags is decoded first.
 */
function whiteSpaceFilter(name: string): OwnFilter {
  return (call, input, characters) => {
    const string = stringOf(input);
    const apply = (text: string) => textOf(callLiquidJs(call, name, text, textOf(characters)));
    if (typeof string === 'string') return apply(string);
    if (characters && !hasTags(string)) return like(string, escapeHtml(apply(textOf(string))));
    return like(string, apply(string.markup));
  };
}

/** Changes the case of what a reader sees, and not of tags, addresses or the names of references. */
function recase(call: FilterCall, input: unknown, change: (text: string) => string): string | Html {
  const string = stringOf(input);
  if (typeof string === 'string') return change(string);
  const changePiece = (piece: string, reference?: string) => {
    if (!reference) return change(piece);
    const character = decode(reference);
    const changed = change(character);
    return changed === character || character === reference ? reference : escapeHtml(changed);
  };
  const tokens = tokensOf(call, string.markup);
  const pieces = tokens.map((token) =>
    isShown(token) ? token.html.replace(REFERENCE_OR_RUN, changePiece) : token.html,
  );
  return like(string, pieces.join(''));
}

function joined(left: unknown, right: unknown): string | Html {
  const parts = [stringOf(left), stringOf(right)];
  checkTextLength(lengthOf(parts[0]) + lengthOf(parts[1]));
  return concatenate(parts);
}

export const STRING_FILTERS: Record<string, OwnFilter> = {
  escape: escapeFilter,
  xml_escape: escapeFilter,
  escape_once: (_, input) => {
    const source = stringOf(input).toString();
    return new Html(
      source.replace(REFERENCE_OR_SPECIAL, (match, reference?: string) => reference ?? escapeHtml(match)),
    );
  },
  newline_to_br: (_, input) => new Html(markupOf(input).replace(/\r?\n/g, '<br />\n')),
  strip_html: (call, input) => {
    const shown = tokensOf(call, stringOf(input).toString()).filter(isShown);
    return shown.map((token) => decode(token.html)).join('');
  },
  append: (_, input, suffix) => joined(input, suffix),
  prepend: (_, input, prefix) => joined(prefix, input),
  upcase: (call, input) => recase(call, input, (text) => text.toUpperCase()),
  downcase: (call, input) => recase(call, input, (text) => text.toLowerCase()),
  capitalize: (call, input) => {
    let started = false;
    return recase(call, input, (text) => {
      const [first = ''] = started ? '' : text;
      started = true;
      return first.toUpperCase() + text.slice(first.length).toLowerCase();
    });
  },
  strip: whiteSpaceFilter('strip'),
  lstrip: whiteSpaceFilter('lstrip'),
  rstrip: whiteSpaceFilter('rstrip'),
  strip_newlines: whiteSpaceFilter('strip_newlines'),
  squish: whiteSpaceFilter('squish'),
  normalize_whitespace: whiteSpaceFilter('normalize_whitespace'),
};
