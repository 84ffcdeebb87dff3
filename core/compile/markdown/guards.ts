import type { Construct, ConstructRecord, Extension, State, TokenizeContext } from 'micromark-util-types';
import { EdgefoldError } from '../../problems/problem.ts';
import { LIMITS } from '../limits.ts';
import { lineAt } from '../line-at.ts';

// micromark's time or memory grows with the square of each count here. Two guards run inside it, as constructs that
// never match, because only the parser knows what is code, where any amount is harmless.

function tooComplex(message: string, remedy: string, line: number): EdgefoldError {
  return new EdgefoldError({ code: 'MARKDOWN_TOO_COMPLEX', message, remedy, line });
}

/** At each of `starts`, hands `check` the run of characters that `continues` accepts. */
function watch(
  starts: string,
  continues: (character: string, run: string) => boolean,
  check: (context: TokenizeContext, run: string) => void,
): ConstructRecord {
  const construct: Construct = {
    tokenize(effects, _ok, nok) {
      let run = '';
      const next: State = (code) => {
        const character = code !== null && code > 0 ? String.fromCharCode(code) : '\n';
        if (run && !continues(character, run)) {
          check(this, run);
          return nok(code);
        }
        if (!run) effects.enter('data');
        run += character;
        effects.consume(code);
        return next;
      };
      return next;
    },
  };
  return Object.fromEntries([...starts].map((character) => [character.charCodeAt(0), construct]));
}

const PREFIX = /[ \t>*+\d.)-]/;
const MARKERS = /^(?:> *|(?:[-*+]|\d+[.)]) +)*/;
const LONG_PREFIX = new RegExp(`^${PREFIX.source}{${LIMITS.nestingColumn}}`, 'm');

export const nestingGuard: Extension = {
  document: watch(
    '>*+-0123456789',
    (character, run) => run.length <= LIMITS.nestingColumn + 12 && PREFIX.test(character),
    (context, run) => {
      const { line, column } = context.now();
      const markers = MARKERS.exec(run)?.[0].trimEnd() ?? '';
      if (column - 1 - run.length + markers.length <= LIMITS.nestingColumn) return;
      const remedy = 'Nest them less deeply, or put the text in a code block.';
      throw tooComplex(`Quotes or lists nest past column ${LIMITS.nestingColumn}.`, remedy, line);
    },
  ),
};

export function mayNestTooDeep(markdown: string): boolean {
  return LONG_PREFIX.test(markdown);
}

const MARKS = '[]*_~<';
const ANY_MARK = /[[\]*_~<]/g;
/** micromark makes one context for each paragraph, heading and cell. */
const marksSeen = new WeakMap<TokenizeContext, number>();

export const inlineGuard: Extension = {
  text: watch(
    MARKS,
    // The parser takes a run of these in one step, and each mark in it can open a level of emphasis.
    (character, run) => '*_'.includes(character) && run.startsWith(character),
    (context, run) => {
      const count = (marksSeen.get(context) ?? 0) + run.length;
      marksSeen.set(context, count);
      if (count <= LIMITS.inlineMarks) return;
      const message = `One paragraph has more than ${LIMITS.inlineMarks} brackets and emphasis marks.`;
      throw tooComplex(message, 'Split it with blank lines, or put the text in a code block.', context.now().line);
    },
  ),
};

export function mayHaveTooManyMarks(markdown: string): boolean {
  const limit = LIMITS.inlineMarks;
  return markdown.split('\n\n').some((block) => block.length > limit && (block.match(ANY_MARK)?.length ?? 0) > limit);
}

const STRUCTURE_LINE = /^[ \t]*(?:>|(?:[-*+]|\d+[.)])\s|[-=]+[ \t]*$)/gm;
export const DELIMITER_ROW = /^(?=[ \t>|:-]*$).*[|:].*/m;

/** Neither limit of a section can be reached in fewer characters. */
export const SHORTEST_CHECKED = 1000;

/** Refuses a run of blocks, starting at `line`, that holds an endless list or table. */
export function checkSection(source: string, line: number): void {
  if (source.length < SHORTEST_CHECKED) return;
  if ((source.match(STRUCTURE_LINE)?.length ?? 0) > LIMITS.listLines) {
    const message = `A list or quote runs on for more than ${LIMITS.listLines} lines.`;
    throw tooComplex(message, 'Divide it with headings, each after a blank line.', line);
  }
  for (const block of source.split('\n\n')) {
    // Short rows are padded to the width of the table.
    const columns = DELIMITER_ROW.exec(block)?.[0].match(/-+/g)?.length ?? 0;
    if (columns * lineAt(block, block.length) <= LIMITS.tableCells) continue;
    throw tooComplex(`A table has more than ${LIMITS.tableCells} cells.`, 'Split it, or link to a CSV file.', line);
  }
}
