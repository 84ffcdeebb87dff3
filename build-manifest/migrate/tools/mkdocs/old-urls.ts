import { objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import type { OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { MARKDOWN } from './files.ts';
import { type Locales, tagOf } from './locales.ts';
import { urlOf } from './pages.ts';
import type { Settings } from './settings.ts';

/** `posts` has the URLs of pages that are not at their file's path, and nothing for those that were not published. */
export function pageUrls(
  pages: string[],
  posts: Map<string, string | undefined>,
  locales: Locales,
  settings: Settings,
): OldUrl[] {
  const own = pages.flatMap((name) => {
    const { locale, rest } = locales.split(name);
    const path = posts.has(name) ? posts.get(name) : urlOf(rest, settings);
    return path && locales.all.includes(locale) ? { locale, path, file: nameOf(settings.docs, name) } : [];
  });
  const fallbacks = (locales.hasFallback ? own : [])
    .filter(({ locale }) => locale === locales.default)
    .flatMap(({ path }) =>
      locales.all.slice(1).map((locale) => ({ path: `/${locale}${path}`, to: encodeURI(`/${tagOf(locale)}${path}`) })),
    );
  return [...own.map(({ locale, path, file }) => ({ path: locales.prefixOf(locale) + path, file })), ...fallbacks];
}

/** The files that are not pages, where they were served at another path than their own. */
export function movedFileUrls(names: string[], locales: Locales): OldUrl[] {
  return names.flatMap((name) => {
    const { locale, rest } = locales.split(name);
    const path = `${locales.prefixOf(locale)}/${rest}`;
    return MARKDOWN.test(name) || path === `/${name}` ? [] : { path, to: encodeURI(`/${name}`) };
  });
}

/** Those of the redirects plugin. */
export function redirectUrls(settings: Settings, pages: OldUrl[]): OldUrl[] {
  const maps = objectAt(settings.plugins.get('redirects'), 'redirect_maps');
  return Object.keys(maps).flatMap((from) => {
    const target = textAt(maps, from);
    if (target === undefined) return [];
    const path = urlOf(nameOf(from), settings);
    if (/^https?:\/\//.test(target)) return { path, to: target };
    const [name = '', fragment] = target.split('#');
    const page = pages.find(({ file }) => file === nameOf(settings.docs, name))?.path ?? urlOf(nameOf(name), settings);
    return { path, to: encodeURI(page) + (fragment ? `#${fragment}` : '') };
  });
}
