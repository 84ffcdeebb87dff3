import { join } from 'node:path';
import { THEME } from '../../core/foundation/files/location.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { readIfPresent } from '../disk/disk.ts';
import { PACKAGE_ROOT } from '../package/root.ts';

/** The lines of a file as a problem names it. None if it cannot be read as text. */
export function linesOf(file: string, dir: string): string[] {
  try {
    const bytes = readIfPresent(
      file.startsWith(THEME) ? join(PACKAGE_ROOT, file.slice(THEME.length)) : join(dir, file),
    );
    return bytes ? decodeText(bytes).text.split('\n') : [];
  } catch {
    return [];
  }
}

/** A problem's line, and up to `reach` lines on each side. */
export function excerptOf({ file, line }: Problem, dir: string, reach: number): { line: number; text: string }[] {
  if (file === undefined || line === undefined) return [];
  const first = Math.max(1, line - reach);
  return linesOf(file, dir)
    .slice(first - 1, line + reach)
    .map((text, index) => ({ line: first + index, text }));
}
