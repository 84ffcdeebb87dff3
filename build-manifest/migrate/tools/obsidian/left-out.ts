import { splitSource } from '../../../../core/build/compile/compile.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import type { OldSite } from '../../old-site/old-site.ts';

/** Files that only Obsidian can show. */
export const APP_FILES = ['*.canvas', '*.base', '*.excalidraw', '*.excalidraw.md'];
export const THEME_FILES = ['publish.css', 'publish.js', 'obsidian.css'];

/** Whether a note can be a page. Notes why not. */
export function isUsable(site: OldSite, file: string): boolean {
  if (site.page(file).fields['excalidraw-plugin'] !== undefined) {
    noteAppFile(site, file);
    return false;
  }
  try {
    // Front matter that cannot be read gives no fields.
    if (Object.keys(site.page(file).fields).length === 0) splitSource(site.text(file), 'markdown');
    return true;
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    const { message, remedy = '', line } = error.problems[0];
    site.note({
      code: 'PAGE_KEPT_OUT',
      message: `The note’s properties cannot be read, so it is kept out. ${message}`,
      remedy: `${remedy} Then remove it from exclude in edgefold.yaml.`.trim(),
      file,
      line,
    });
    return false;
  }
}

export function noteAppFile(site: OldSite, file: string): void {
  const message = 'Only Obsidian can show a canvas, a base or a drawing, so it is left out';
  site.note({ code: 'PAGE_IS_CODE', message, remedy: 'Export it as a picture, and embed that.', file });
}
