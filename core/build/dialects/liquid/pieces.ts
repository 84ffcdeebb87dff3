/** A run of text, an output such as `{{ title }}`, or a tag. A mark takes in the space that its hyphens trim. */
export interface Piece {
  kind: 'text' | 'output' | 'tag';
  start: number;
  end: number;
  /** A tag's name. */
  name: string;
  /** What a text shows, an output's expression, or what follows a tag's name. */
  text: string;
  /** The pieces up to the tag that ends this one, which `end` then takes in. */
  body?: Piece[];
  /** It is known not to be Liquid, although LiquidJS might take it. */
  isUnreadable?: true;
}

const MAX_MARK_LENGTH = 10_000;
const MAX_DEPTH = 40;
const CLOSERS: Record<string, string> = { '{{': '}}', '{%': '%}', '{#': '#}' };
/** What these hold is not read. */
const VERBATIM = new Map([
  ['raw', /\{%(-?)\s*endraw\s*(-?)%\}/g],
  ['verbatim', /\{%(-?)\s*endverbatim\s*(-?)%\}/g],
  ['comment', /\{%(-?)\s*endcomment\s*(-?)%\}/g],
]);

/**
 * Cuts a template into pieces, and never fails: a mark that is not closed is text. LiquidJS refuses a whole template for
 * one mistake, and is given only the pieces that are sound. `isHashComment` says whether a `{#` may start a comment.
 */
export function piecesOf(text: string, isHashComment: (offset: number) => boolean): Piece[] {
  const pieces: Piece[] = [];
  const closerAfter = closerFinder(text);
  const unclosed = new Set<string>();
  const opener = /\{[{%#]/g;
  let copied = 0;
  function add(start: number, end: number, trims: boolean[], marks: Pick<Piece, 'kind' | 'name' | 'text'>[]): void {
    const typed = text.slice(copied, start);
    const before = trims[0] ? typed.trimEnd() : typed;
    if (before) pieces.push(textPiece(before, copied));
    const from = copied + before.length;
    for (copied = end; trims[1] && /\s/.test(text.charAt(copied)); ) copied++;
    for (const mark of marks) pieces.push({ ...mark, start: from, end: copied });
    opener.lastIndex = copied;
  }

  for (let found = opener.exec(text); found; found = opener.exec(text)) {
    const { 0: sign, index: start } = found;
    const close = closerAfter(CLOSERS[sign] ?? '', start + 2);
    if (close === -1 || (sign === '{#' ? !isHashComment(start) : close - start > MAX_MARK_LENGTH)) continue;
    const typed = text.slice(start + 2, close);
    const trims = [typed.startsWith('-'), typed.endsWith('-')];
    const inner = typed.replace(/^-|-$/g, '').trim();
    const tag = tagOf(inner);
    const ending = sign === '{%' && !unclosed.has(tag.name) ? VERBATIM.get(tag.name) : undefined;
    if (ending) ending.lastIndex = close + 2;
    const last = ending?.exec(text);
    if (ending && !last) unclosed.add(tag.name);

    if (last) {
      const shown = tag.name === 'comment' ? '' : text.slice(close + 2, last.index);
      const trimmed = trims[1] ? shown.trimStart() : shown;
      const piece = textPiece(last[1] ? trimmed.trimEnd() : trimmed, start);
      add(start, last.index + last[0].length, [trims[0] ?? false, last[2] === '-'], [piece]);
    } else if (sign === '{{') {
      if (!inner.startsWith('snippet:')) add(start, close + 2, trims, [{ kind: 'output', name: '', text: inner }]);
    } else if (sign === '{#' || inner.startsWith('#')) add(start, close + 2, trims, [textPiece('', start)]);
    else add(start, close + 2, trims, tag.name === 'liquid' ? [textPiece('', start), ...linesOf(tag.text)] : [tag]);
  }
  add(text.length, text.length, [], []);
  return pieces;
}

/** Moves the pieces between a tag and its end tag into its `body`. */
export function nested(pieces: Piece[]): Piece[] {
  const ended = new Set(pieces.flatMap(({ name }) => (name.startsWith('end') ? name.slice(3) : [])));
  const result: Piece[] = [];
  const open: number[] = [];
  for (const piece of pieces) {
    const depth = piece.kind === 'tag' ? open.findLastIndex((at) => `end${result[at]?.name}` === piece.name) : -1;
    const at = open[depth] ?? -1;
    const opening = result[at];
    if (opening) {
      open.length = depth;
      result[at] = { ...opening, body: result.splice(at + 1), end: piece.end };
      continue;
    }
    if (piece.kind === 'tag' && ended.has(piece.name) && open.length < MAX_DEPTH) open.push(result.length);
    result.push(piece);
  }
  return result;
}

/** The text of a block that cannot be run, without its marks and its comments. */
export function proseOf({ kind, name, text, body = [] }: Piece): string {
  if (kind === 'text') return text;
  return /^(for|tablerow|capture)$/.test(name) ? '' : body.map(proseOf).join('');
}

function textPiece(text: string, start: number): Piece {
  return { kind: 'text', name: '', text, start, end: start + text.length };
}

function tagOf(inner: string): Pick<Piece, 'kind' | 'name' | 'text'> {
  const name = /^[\w-]*/.exec(inner)?.[0] ?? '';
  return { kind: 'tag', name, text: inner.slice(name.length).trim() };
}

/** The tags within `{% liquid %}`. */
function linesOf(text: string): Pick<Piece, 'kind' | 'name' | 'text'>[] {
  const lines = text.replace(/^[ \t]*comment\b[\s\S]*?(?:endcomment|$(?![\s\S]))/gm, '').split('\n');
  return lines.flatMap((line) => (/^\s*(#|$)/.test(line) ? [] : tagOf(line.trim())));
}

/** Remembers each answer, so that many openers with no closer do not each scan the rest of the text. */
function closerFinder(text: string): (closer: string, from: number) => number {
  const known = new Map<string, number>();
  return (closer, from) => {
    const last = known.get(closer);
    const at = last !== undefined && (last === -1 || last >= from) ? last : text.indexOf(closer, from);
    known.set(closer, at);
    return at;
  };
}
