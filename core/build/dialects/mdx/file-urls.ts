import { escapeAttribute } from 'entities/escape';
import { join, parentOf } from '../../../foundation/files/names.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';

/** The short names that bundlers give to folders, and where those folders are served. */
const SERVED_AT: [RegExp, string][] = [
  [/^pathname:\/\//, ''],
  [/^@site\/static\//, '/'],
  [/^@site\//, '/'],
  [/^(?:[~@]\/?|\/?src\/)assets\//, '/assets/'],
];

/** The URL of a file that a page imports. */
export function urlOfImport(source: string): string {
  const path = source.replace(/^.*!/, '').replace(/\?(?:url|inline)$/, '');
  const [alias = /^/, place = ''] = SERVED_AT.find(([pattern]) => pattern.test(path)) ?? [];
  return path.replace(alias, place);
}

/** The name of an imported file as an include takes it. Gives nothing for a package. */
export function nameOfImport(source: string, folder: string): string | undefined {
  const path = source.replace(/^.*!/, '').replace(/\?.*/, '');
  if (path.startsWith('.')) return join(folder, path.replace(/^\.\//, ''));
  const rooted = path.replace(/^@site\//, '/').replace(/^(?:[~@]\/|src\/|@(?=components\/|assets\/))/, '/src/');
  return rooted.startsWith('/') ? rooted : undefined;
}

/** A path in an imported file, as the importing page must write it. */
export function rebased(url: string, importedName: string): string {
  const isFile = /^(?![a-z][a-z\d+.-]*:|[/#?@~])[^?#]*\.\w+(?:[?#]|$)/i.test(url);
  return isFile ? join(parentOf(importedName), url.replace(/^\.\//, '')) : url;
}

/** Markdown's own links and images may start with those short names too. */
export function resolveAliases(tokens: HtmlToken[]): HtmlToken[] {
  for (const token of tokens) {
    const key = token.name === 'a' ? 'href' : 'src';
    const typed = token.attributes?.get(key);
    if (!typed || !/^(?:[@~]|pathname:|\/?src\/assets\/)/.test(typed)) continue;
    const url = urlOfImport(typed);
    token.attributes?.set(key, url);
    token.html = token.html.replace(escapeAttribute(typed), () => escapeAttribute(url));
  }
  return tokens;
}
