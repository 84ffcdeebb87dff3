import { EdgefoldError } from '../../../core/foundation/problems/problem.ts';
import type { OldSite } from './old-site.ts';

/** Gives nothing for a file that cannot be read, which it notes. */
export function orNote<Value>(site: OldSite, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    site.note(error.problems[0]);
    return undefined;
  }
}

export function noteCode(site: OldSite, file: string, message: string): void {
  const remedy = 'If the site needs it, write it as a template, or save what it gave as a plain file.';
  site.note({ code: 'PAGE_IS_CODE', message, remedy, file });
}

export function noteThemeFiles(site: OldSite, tool: string, files: string[]): void {
  const message = `This was made for the theme of ${tool}, and is not used`;
  const remedy = 'Set the options under theme in edgefold.yaml, or override the default theme’s files.';
  for (const file of files) site.note({ code: 'THEME_NOT_USED', message, remedy, file });
}
