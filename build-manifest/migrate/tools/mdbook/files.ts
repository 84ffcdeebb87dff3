import { globOf } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';

const INCLUDE = /(?<!\\)\{\{\s*#(?:include|rustdoc_include|playground)\s+([^\s:{}]+)/g;
const TITLE = /(?<!\\)\{\{\s*#title\s([^{}]+)\}\}/;

/** The Markdown files that are no chapters, SUMMARY.md among them. */
export function unlisted(site: OldSite, src: string, chapters: string[]): string[] {
  const listed = new Set(chapters);
  return site.filesIn(src).filter((file) => /\.md$/i.test(file) && !listed.has(file.normalize()));
}

/** A README or an index is at its folder's URL. */
export function indexDefaults(files: string[]): NonNullable<NewConfig['defaults']> {
  const names = new Set(files.flatMap((file) => /(?<=^|\/)(?:readme|index)\.md$/i.exec(file)?.[0] ?? []));
  return [{ files: [...new Set(['README.md', 'index.md', ...names])], fields: { permalink: '/{path}/' } }];
}

export function titleDefaults(site: OldSite, files: string[]): NonNullable<NewConfig['defaults']> {
  return files.flatMap((file) => {
    const title = TITLE.exec(site.text(file))?.[1]?.trim();
    return title ? { files: globOf(file), fields: { seo: { title } } } : [];
  });
}

export function noteOuterIncludes(site: OldSite, files: string[]): void {
  const reachesOut = (file: string) =>
    site
      .text(file)
      .matchAll(INCLUDE)
      .some(([, path = '']) => nameOf(file, '..', path).startsWith('../'));
  const file = files.find(reachesOut);
  if (file === undefined) return;
  site.note({
    code: 'SITE_TOO_NARROW',
    message: 'The book includes files from outside this folder, which a site cannot read',
    remedy:
      'Remove edgefold.yaml, and run `edgefold migrate --from mdbook` in the folder that holds the book and those files.',
    file,
  });
}
