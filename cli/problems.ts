import { join } from 'node:path';
import { styleText } from 'node:util';
import { PACKAGE_ROOT } from '../build-manifest/package-root.ts';
import { readIfPresent } from '../build-manifest/store/disk.ts';
import { decodeText } from '../core/compile/decode.ts';
import { THEME } from '../core/files/place.ts';
import { EdgefoldError, type Problem } from '../core/problems/problem.ts';

const WARNINGS_A_KIND = 3;
const EXCERPT_WIDTH = 120;

const paint = (style: Parameters<typeof styleText>[0], text: string) =>
  styleText(style, text, { stream: process.stderr });

export function printErrors(errors: readonly Problem[], dir: string): void {
  for (const error of errors) console.error(`${describe(error, paint('red', 'error'), excerptOf(error, dir))}\n`);
}

/** A few of each kind, and a count of the rest. */
export function printWarnings(warnings: readonly Problem[]): void {
  for (const [code, all] of Map.groupBy(warnings, (warning) => warning.code)) {
    for (const warning of all.slice(0, WARNINGS_A_KIND))
      console.error(describe(warning, paint('yellow', 'warning'), []));
    if (all.length > WARNINGS_A_KIND) console.error(`  …and ${all.length - WARNINGS_A_KIND} more of ${code}`);
  }
}

/** A user's mistake is told in words. Only a bug gets a stack trace. */
export function printFailure(error: unknown, dir: string): void {
  if (error instanceof EdgefoldError) printErrors(error.problems, dir);
  else
    console.error(error instanceof Error && 'syscall' in error ? `${paint('red', 'error')} ${error.message}` : error);
}

function describe({ code, message, remedy, file, line, column }: Problem, label: string, excerpt: string[]): string {
  const place = [file, line, line && column].filter((part) => part !== undefined).join(':');
  const head = `${label} ${place && `${paint('bold', printable(place))}: `}${printable(message)} ${paint('dim', `[${code}]`)}`;
  return [head, ...excerpt, `  ${printable(remedy)}`].join('\n');
}

function excerptOf({ file, line, column }: Problem, dir: string): string[] {
  if (file === undefined || line === undefined) return [];
  const bytes = readIfPresent(file.startsWith(THEME) ? join(PACKAGE_ROOT, file.slice(THEME.length)) : join(dir, file));
  const text = bytes && linesOf(bytes)[line - 1];
  if (text === undefined) return [];
  const start = Math.max(0, (column ?? 0) - EXCERPT_WIDTH / 2);
  const caret =
    column === undefined
      ? []
      : [`  ${' '.repeat(String(line).length)} | ${' '.repeat(Math.max(0, column - 1 - start))}^`];
  return [`  ${line} | ${printable(text.slice(start, start + EXCERPT_WIDTH))}`, ...caret];
}

function linesOf(bytes: Uint8Array): string[] {
  try {
    return decodeText(bytes).text.split('\n');
  } catch {
    return [];
  }
}

/** A file's own bytes must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
