import type { Construct, ConstructRecord, Event, Extension, State, TokenizeContext } from 'micromark-util-types';
import { type Capacity, overCapacity } from '../../../foundation/formats/capacity.ts';
import { LIMITS } from '../../../foundation/formats/limits.ts';
import { lineAt } from '../../../foundation/formats/line-at.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { hasMoreMarks } from './marks.ts';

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

/** Refuses lines, starting at `line`, that must be tokenized together and are too many for that. */
export function checkUndivided(source: string, line: number): void {
  if (source.length <= LIMITS.undividedListLines) return;
  if (lineAt(source, source.length) > LIMITS.undividedLines) {
    const message = `One block runs on for more than ${LIMITS.undividedLines} lines.`;
    throw tooComplex(message, 'Split it with blank lines, or put the text in a code block.', line);
  }
  if ((source.match(STRUCTURE_LINE)?.length ?? 0) > LIMITS.undividedListLines) {
    const message = `One block has more than ${LIMITS.undividedListLines} lines of lists and quotes, and cannot be read in parts.`;
    throw tooComplex(message, 'Divide it with headings, each after a blank line.', line);
  }
}

export function requireBlockFits(source: string, line: number, { blockMarks }: Capacity): void {
  if (hasMoreMarks(source, blockMarks))
    throw overCapacity(`One block has over ${blockMarks} spaces and punctuation marks`, line);
}

/**
 * Returns a function that checks each batch of a page's events. Short rows are padded to the width of their table, so a
 * short page could otherwise produce any amount of HTML.
 */
export function tableGuard(): (events: readonly Event[]) => void {
  let table = { line: 1, columns: 0, padding: 0 };
  let cells = 0;
  return (events) => {
    for (const [side, token] of events) {
      if (side === 'enter') {
        if (token.type === 'table') table = { line: token.start.line, columns: token._align?.length ?? 0, padding: 0 };
        else if (token.type === 'tableRow') cells = 0;
        else if (token.type === 'tableData' || token.type === 'tableHeader') cells++;
      } else if (token.type === 'tableRow') {
        table.padding += Math.max(0, table.columns - cells);
        if (table.padding <= LIMITS.missingCells) continue;
        const message = `The rows of a table lack more than ${LIMITS.missingCells} cells.`;
        throw tooComplex(
          message,
          'Remove the columns that are not used, or end the table with a blank line.',
          table.line,
        );
      }
    }
  };
}
