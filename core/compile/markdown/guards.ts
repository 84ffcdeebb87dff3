import type { Construct, ConstructRecord, Extension, TokenizeContext } from 'micromark-util-types';
import { EdgefoldError } from '../../problems/problem.ts';
import { LIMITS } from '../limits.ts';

// micromark's time grows with the square of these counts. The guards run inside it, as constructs that never match,
// because only the parser knows what is code, where any amount is harmless.

function watch(characters: string, check: (context: TokenizeContext) => void): ConstructRecord {
  const construct: Construct = {
    tokenize(_effects, _ok, nok) {
      check(this);
      return nok;
    },
  };
  return Object.fromEntries([...characters].map((character) => [character.charCodeAt(0), construct]));
}

export const nestingGuard: Extension = {
  document: watch('>*+-0123456789', (context) => {
    const { line, column } = context.now();
    if (column <= LIMITS.nestingColumn) return;
    throw new EdgefoldError({
      code: 'MARKDOWN_TOO_COMPLEX',
      message: `Quotes or lists nest past column ${LIMITS.nestingColumn}.`,
      remedy: 'Nest them less deeply, or put the text in a code block.',
      line,
    });
  }),
};

const LONG_PREFIX = new RegExp(`^[ \\t>*+\\d.)-]{${LIMITS.nestingColumn}}`, 'm');

export function mayNestTooDeep(markdown: string): boolean {
  return LONG_PREFIX.test(markdown);
}

const MARKS = '[]*_~<`';
const ANY_MARK = /[[\]*_~<`]/g;
/** micromark makes one context for each paragraph, heading and cell. */
const marksSeen = new WeakMap<TokenizeContext, number>();

export const inlineGuard: Extension = {
  text: watch(MARKS, (context) => {
    const count = (marksSeen.get(context) ?? 0) + 1;
    marksSeen.set(context, count);
    if (count <= LIMITS.inlineMarks) return;
    throw new EdgefoldError({
      code: 'MARKDOWN_TOO_COMPLEX',
      message: `One paragraph has more than ${LIMITS.inlineMarks} of the marks ${[...MARKS].join(' ')}`,
      remedy: 'Split it with blank lines, or put the text in a code block.',
      line: context.now().line,
    });
  }),
};

export function mayHaveTooManyMarks(markdown: string): boolean {
  const limit = LIMITS.inlineMarks;
  return markdown.split('\n\n').some((block) => block.length > limit && (block.match(ANY_MARK)?.length ?? 0) > limit);
}
