import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { whyLeftOut } from '../../core/foundation/config/left-out.ts';
import { pageFormatOf } from '../../core/foundation/files/category.ts';
import { isSiteFolder } from '../../core/foundation/files/location.ts';
import { extensionOf, join as joinName } from '../../core/foundation/files/names.ts';
import { isMultilingual, supportedLocale } from '../../core/foundation/locales/locales.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { SiteFile } from './scan.ts';

/** Other tools keep these for things that are not pages, or not yet. */
const NOT_PAGES = /^_(drafts?|site|includes|layouts|partials|templates|snippets|build|output)$/;

/** One notice, with the lines to add, when a site's folders suggest that it was written for more than its config says. */
export function noticeOfMissingConfig(dir: string, files: Map<string, SiteFile>, config: Config): Problem[] {
  const locales = localeFolders(files, config);
  // Jekyll skipped such folders too.
  const folders = config.markdown.dialects?.includes('jekyll') ? [] : skippedFolders(dir, config);
  const signs: string[] = [];
  const lines: string[] = [];
  if (locales.length > 0) {
    const supported = [...new Set([config.locales.default, ...config.locales.supported, ...locales])];
    signs.push(
      `${locales.join(', ')} ${locales.length > 1 ? 'look like folders of translations' : 'looks like a folder of translations'}`,
    );
    lines.push(`locales: { default: ${config.locales.default}, supported: [${supported.join(', ')}] }`);
  }
  if (folders.length > 0) {
    signs.push(`the pages in ${folders.join(', ')} are skipped, since a name that starts with _ is private`);
    lines.push('collections:', ...folders.map((folder) => `  ${folder.replace(/^_+/, '')}: { path: ${folder} }`));
  }
  if (signs.length === 0) return [];
  const message = `The config may be missing something: ${signs.join('; and ')}`;
  return [{ code: 'CONFIG_SUGGESTED', message, remedy: [`If so, add to ${CONFIG_FILE}:`, ...lines].join('\n') }];
}

/** `it` and `id` are ordinary words too, so one such folder counts only if it repeats a page that lies elsewhere. */
function localeFolders(files: Map<string, SiteFile>, { locales }: Config): string[] {
  const pages = new Set(
    files
      .values()
      .flatMap(({ location }) => (location.area === 'content' && isMarkdown(location.name) ? [location.name] : [])),
  );
  const byFolder = Map.groupBy(
    [...pages].filter((name) => /^[a-z]{2}(-[a-z]{2,4})?\//i.test(name)),
    (name) => name.slice(0, name.indexOf('/')),
  );
  const unknown = [...byFolder.keys()].filter(
    (folder) => !(isMultilingual(locales) && supportedLocale(folder, locales)) && isLanguage(folder),
  );
  const repeats = (folder: string) =>
    byFolder.get(folder)?.some((name) => {
      const rest = name.slice(folder.length + 1);
      const elsewhere = [
        rest,
        ...[...byFolder.keys()].filter((other) => other !== folder).map((other) => `${other}/${rest}`),
      ];
      return (rest !== 'index.md' || byFolder.has('en')) && elsewhere.some((each) => pages.has(each));
    });
  return unknown.filter(repeats).sort();
}

function isLanguage(tag: string): boolean {
  try {
    return new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(tag) !== undefined;
  } catch {
    return false;
  }
}

function skippedFolders(dir: string, config: Config): string[] {
  const { dirs, collections } = config;
  const content = join(dir, dirs.content);
  return readdirSync(content, { withFileTypes: true })
    .filter((item) => item.isDirectory() && /^_\w[\w-]*$/.test(item.name) && !NOT_PAGES.test(item.name))
    .map(({ name }) => name)
    .filter((name) => !isSiteFolder(joinName(dirs.content, name), dirs, collections))
    .filter((name) => !whyLeftOut(joinName(dirs.content, name), config))
    .filter((name) => readdirSync(join(content, name), { recursive: true, encoding: 'utf8' }).some(isMarkdown));
}

function isMarkdown(name: string): boolean {
  return pageFormatOf(extensionOf(name)) === 'markdown';
}
