import { codeTest } from '../../../../core/build/compile/markdown/code-ranges.ts';
import { META_LINES } from '../../../../core/build/dialects/mkdocs/meta-lines.ts';
import { capitalized } from '../../../../core/build/dialects/text/words.ts';
import { textAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { MARKDOWN } from './files.ts';
import { isOff, type Settings } from './settings.ts';

/** Front matter that the config gives to files. `files` are globs. */
export interface Default {
  files: string | string[];
  fields: JsonObject;
}

export function isIndex(name: string): boolean {
  return /(?:^|\/)(?:index|README)\.\w+$/.test(name);
}

/** The pages among these files. A README beside an index file is not published. */
export function pagesAmong(names: string[]): string[] {
  const all = new Set(names);
  return names.filter(
    (name) =>
      MARKDOWN.test(name) && !(/(^|\/)README\.md$/.test(name) && all.has(name.replace(/README\.md$/, 'index.md'))),
  );
}

export function hasFolderUrls({ values, plugins }: Settings): boolean {
  return !isOff(values.use_directory_urls) && !plugins.has('offline');
}

export function urlOf(name: string, settings: Settings): string {
  const stem = name.replace(MARKDOWN, '').replace(/(^|\/)README$/, '$1index');
  return hasFolderUrls(settings) ? `/${stem}/`.replace(/\/index\/$/, '/') : `/${stem}.html`;
}

/** The title that a page gives itself: in its front matter, or as its first-level heading. */
export function ownTitle(name: string, { site, docs }: Settings): { text: string; isRead: boolean } | undefined {
  const { fields, body } = site.page(nameOf(docs, name));
  const given = textAt(fields, 'title');
  if (given !== undefined) return { text: given, isRead: true };
  const isCode = codeTest(body);
  const heading = body
    .matchAll(/^#(?!#)(.+)|^(.+)\n=+ *$|<h1\b|^(?:-+8<-+ ["']|\{!|\{%-? *include).*\.md/gm)
    .find(({ index }) => !isCode(index));
  if (heading) return { text: (heading[1] ?? heading[2] ?? '').trim(), isRead: true };
  const inMeta = /^title:(.+)/im.exec(META_LINES.exec(body)?.[0] ?? '')?.[1]?.trim();
  return inMeta ? { text: inMeta, isRead: false } : undefined;
}

/** The title that MkDocs makes of the name of a file or folder. */
export function titleOfName(name: string): string {
  const words = (name.split('/').at(-1) ?? '').replace(MARKDOWN, '').replace(/[-_]/g, ' ');
  return words === words.toLowerCase() ? capitalized(words) : words;
}
