import { excerptOf } from '../build-manifest/read/excerpt.ts';
import { EdgefoldError, type Problem } from '../core/foundation/problems/problem.ts';
import { isSystemError } from './exit-codes.ts';
import { progressLine } from './progress-line.ts';
import { paint, printable } from './terminal.ts';

type Level = 'error' | 'warning';

const WARNINGS_A_KIND = 3;
const EXCERPT_WIDTH = 120;

const SYSTEM_REMEDIES: Record<string, string> = {
  EACCES: 'Check its owner and permissions.',
  EPERM: 'Check its owner and permissions, and that no other program has it open.',
  EROFS: 'Work from a folder that can be written to.',
  ENOSPC: 'Free some space on the disk.',
  EMFILE: 'Raise the limit on open files.',
};

export function printErrors(errors: readonly Problem[], dir: string): void {
  progressLine.clear();
  for (const error of errors) console.error(`${describe(error, 'error', quoteOf(error, dir))}\n`);
}

/** Notices are about somebody's edits, or about most of the site, so they are always printed in full. */
export function isNotice({ code }: Problem): boolean {
  return /^(EDIT_\w+|DRAFT_ORPHANED|MOST_PAGES_REMOVED)$/.test(code);
}

/** A few of each kind, a count of the rest, and each remedy once. */
export function printWarnings(warnings: readonly Problem[], ofEachKind = WARNINGS_A_KIND): void {
  progressLine.clear();
  for (const [code, all] of Map.groupBy(warnings, (warning) => warning.code)) {
    const shown = all.some(isNotice) ? all : all.slice(0, ofEachKind);
    for (const [index, warning] of shown.entries()) {
      const isRepeated = shown[index + 1]?.remedy === warning.remedy;
      console.error(isRepeated ? headOf(warning, 'warning') : describe(warning, 'warning', []));
    }
    const rest = all.length - shown.length;
    if (rest > 0) console.error(`  …and ${rest} more of ${code}. \`edgefold check\` lists them all.`);
  }
}

/** Each kind with its count and one example, the most frequent first. */
export function printKinds(problems: readonly Problem[], say: (line: string) => void): void {
  const kinds = [...Map.groupBy(problems, ({ code }) => code).values()].sort((a, b) => b.length - a.length);
  for (const [example, ...others] of kinds) {
    if (!example) continue;
    const { code, file, line, message, remedy } = example;
    const place = [file, line].filter((part) => part !== undefined).join(':');
    say(`${String(others.length + 1).padStart(6)}  ${paint('bold', code)}`);
    for (const text of [place ? `${place}: ${message}` : message, ...remedy.split('\n')])
      say(`        ${printable(text)}`);
  }
}

/** A user's mistake is told in words. Only a bug gets a stack trace. */
export function printFailure(error: unknown, dir: string): void {
  printErrors(problemsIn(error), dir);
  if (!(error instanceof EdgefoldError || isSystemError(error))) console.error(error);
}

export function problemsIn(error: unknown): readonly Problem[] {
  if (error instanceof EdgefoldError) return error.problems;
  const message = error instanceof Error ? error.message : String(error);
  if (!isSystemError(error)) return [{ code: 'INTERNAL', message, remedy: 'This is a bug. Please report it.' }];
  return [{ code: 'SYSTEM', message, remedy: SYSTEM_REMEDIES[error.code ?? ''] ?? 'Check the path, and try again.' }];
}

function describe(problem: Problem, level: Level, excerpt: string[]): string {
  const remedy = problem.remedy.split('\n').map((line) => `  ${printable(line)}`);
  return [headOf(problem, level), ...excerpt, ...remedy].join('\n');
}

function headOf({ code, message, file, line, column }: Problem, level: Level): string {
  const place = [file, line, line && column].filter((part) => part !== undefined).join(':');
  return [
    paint(level === 'error' ? 'red' : 'yellow', level, process.stderr),
    ...(place ? [`${paint('bold', printable(place), process.stderr)}:`] : []),
    printable(message),
    paint('dim', `[${code}]`, process.stderr),
  ].join(' ');
}

function quoteOf(problem: Problem, dir: string): string[] {
  const { line, column } = problem;
  const text = excerptOf(problem, dir, 0)[0]?.text;
  if (text === undefined) return [];
  const start = Math.max(0, (column ?? 0) - EXCERPT_WIDTH / 2);
  const caret =
    column === undefined
      ? []
      : [`  ${' '.repeat(String(line).length)} | ${' '.repeat(Math.max(0, column - 1 - start))}^`];
  return [`  ${line} | ${printable(text.slice(start, start + EXCERPT_WIDTH))}`, ...caret];
}
