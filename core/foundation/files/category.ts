import type { PageFormat } from '../release/compiled.ts';

export type Category = 'document' | 'image' | 'multimedia' | 'other';

const PAGE_FORMATS = new Map<string, PageFormat>([
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['mdx', 'markdown'],
  ['html', 'html'],
  ['json', 'json'],
]);

/** The format that a file with this extension may be a page in. HTML and JSON files are pages only by their content. */
export function pageFormatOf(extension: string): PageFormat | undefined {
  return PAGE_FORMATS.get(extension);
}

/** The category of a file that is not a page. Pages are all documents. */
export function categoryOf(type: string): Category {
  if (type.startsWith('image/')) return 'image';
  if (/^(audio|video)\//.test(type)) return 'multimedia';
  return /^text\/(plain|html|markdown)/.test(type) ? 'document' : 'other';
}
