import { escapeHtml, Html } from '../../html/html.ts';
import { checkListLength, checkTextLength } from '../runtime/budget.ts';
import { renderOf } from '../runtime/context.ts';
import { hasTags, like, markupOf, stringOf, textOf } from '../runtime/values.ts';
import { type FilterCall, isQuoted, type OwnFilter } from './call.ts';
import { CHARACTER, REFERENCE, tokensOf } from './markup.ts';
import { matchesInMarkup, matchesInText, type Span } from './matches.ts';

const NAMES_TAG = /[<>"]|\w=/;
const NAMES_REFERENCE = new RegExp(REFERENCE);

/** A quoted pattern such as `'<img'` finds that tag in markup, and not a code sample that shows it. */
function patternFor(call: FilterCall, subject: Html, pattern: unknown): string | Html {
  const string = stringOf(pattern);
  if (string instanceof Html) return hasTags(string) ? string : textOf(string);
  const namesMarkup = NAMES_REFERENCE.test(string) || (NAMES_TAG.test(string) && hasTags(subject));
  return namesMarkup && isQuoted(call, 0) ? new Html(string) : string;
}

function piecesBetween(call: FilterCall, source: string, spans: readonly Span[]): string[] {
  renderOf(call.context).budget.handle(spans.length * 16);
  const pieces = spans.map(([start], index) => source.slice(spans[index - 1]?.[1] ?? 0, start));
  pieces.push(source.slice(spans.at(-1)?.[1] ?? 0));
  return pieces;
}

function joinPieces(pieces: readonly string[], separator: string): string {
  checkTextLength(separator.length * (pieces.length - 1));
  return pieces.join(separator);
}

function replacing(choose: (spans: Span[]) => Span[]): OwnFilter {
  return (call, input, pattern, replacement) => {
    const subject = stringOf(input);
    const substitute = stringOf(replacement);
    if (typeof subject === 'string') {
      const pieces = piecesBetween(call, subject, choose(matchesInText(subject, textOf(pattern))));
      return typeof substitute === 'string'
        ? joinPieces(pieces, substitute)
        : new Html(joinPieces(pieces.map(escapeHtml), substitute.markup));
    }
    const sought = patternFor(call, subject, pattern);
    // In `replace: '<img', '<img loading="lazy"'` the author swaps markup for markup of their own.
    const authored = sought instanceof Html && isQuoted(call, 0) && isQuoted(call, 1);
    // Escaping is no protection inside a tag, where a space starts a new attribute.
    const mayEditTags = sought instanceof Html && (authored || substitute instanceof Html || replacement === undefined);
    const spans = matchesInMarkup(call, subject, sought, mayEditTags ? 'anywhere' : 'values');
    const pieces = piecesBetween(call, subject.markup, choose(spans));
    return like(subject, joinPieces(pieces, authored ? substitute.toString() : markupOf(substitute)));
  };
}

function splitText(call: FilterCall, text: string, separator: string): string[] {
  if (separator) return piecesBetween(call, text, matchesInText(text, separator));
  checkListLength(text.length);
  return [...text];
}

function splitMarkup(call: FilterCall, html: Html, separator: string | Html): string[] {
  const reach = separator instanceof Html ? 'anywhere' : 'text';
  if (separator.toString()) return piecesBetween(call, html.markup, matchesInMarkup(call, html, separator, reach));
  checkListLength(html.markup.length);
  const tokens = tokensOf(call, html.markup);
  return tokens.flatMap((token) => (token.kind === 'text' ? (token.html.match(CHARACTER) ?? []) : token.html));
}

const split: OwnFilter = (call, input, separator) => {
  const subject = stringOf(input);
  // As in Ruby, one space stands for any run of white space, and empty pieces at the end are dropped.
  const onSpace = textOf(separator) === ' ';
  const source = onSpace ? subject.toString().replace(/[\t-\r ]+/g, ' ') : subject.toString();
  const pieces =
    typeof subject === 'string'
      ? splitText(call, source, textOf(separator))
      : splitMarkup(call, new Html(source), patternFor(call, subject, separator));
  while (pieces.at(-1) === '') pieces.pop();
  if (onSpace && pieces[0] === '') pieces.shift();
  renderOf(call.context).budget.handle(pieces.length * 8);
  return typeof subject === 'string' ? pieces : pieces.map((piece) => like(subject, piece));
};

const replace = replacing((spans) => spans);
const replaceFirst = replacing((spans) => spans.slice(0, 1));
const replaceLast = replacing((spans) => spans.slice(-1));

export const REPLACE_FILTERS: Record<string, OwnFilter> = {
  replace,
  replace_first: replaceFirst,
  replace_last: replaceLast,
  remove: (call, input, pattern) => replace(call, input, pattern),
  remove_first: (call, input, pattern) => replaceFirst(call, input, pattern),
  remove_last: (call, input, pattern) => replaceLast(call, input, pattern),
  split,
};
