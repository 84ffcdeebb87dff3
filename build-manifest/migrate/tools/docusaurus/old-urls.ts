import { listAt, textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { nameBelow, withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { isCode } from '../../old-site/script.ts';
import type { Locales } from './locales.ts';
import { isIncluded, pathIn, type Section } from './sections.ts';
import type { Settings } from './settings.ts';

export function pageUrls({ docs }: Section, { site }: Settings): OldUrl[] {
  for (const { file, fields } of docs.filter(({ isHidden }) => isHidden)) {
    const message = 'The page was unlisted, and is now a draft';
    const remedy = 'To publish it, add draft: false. It then stays out of search and the sitemap, but is in lists.';
    if (fields.draft !== true) site.note({ code: 'PAGE_KEPT_OUT', message, remedy, file });
  }
  return docs.filter(({ isHidden }) => !isHidden).map(({ path, file }) => ({ path, file }));
}

/** The pages that are React components. */
export function codeUrls(section: Section, { site }: Settings): OldUrl[] {
  return site.filesIn(section.folder).flatMap((file) => {
    const name = nameBelow(section.folder, file);
    if (section.plugin !== 'pages' || !/(?<!\.d)\.[jt]sx?$/.test(name) || !isIncluded(name, section)) return [];
    const remedy = `Write it again as ${withoutExtension(file)}.md.`;
    site.note({ code: 'PAGE_IS_CODE', message: 'This page is a React component, which is not run', remedy, file });
    return { path: pathIn(section, withoutExtension(name).replace(/(^|\/)index$/, '')) };
  });
}

/** Docusaurus has every page in every locale. */
export function inOtherLocales(urls: OldUrl[], { folders }: Locales): OldUrl[] {
  return [...folders.keys()].flatMap((locale) =>
    urls.map(({ path, to }) => ({
      path: `/${nameOf(locale, path)}`,
      to: to === undefined ? undefined : to.replace(/^\//, `/${locale}/`),
    })),
  );
}

/** Those of the plugin for client redirects. */
export function redirectUrls(pages: OldUrl[], settings: Settings): OldUrl[] {
  return settings.optionsOf('client-redirects').flatMap((options) => {
    if (options.createRedirects !== undefined) settings.noteCode('createRedirects');
    if (listAt(options, 'redirects').some(isCode)) settings.noteCode('A part of redirects');
    const listed = listAt(options, 'redirects').flatMap((redirect) =>
      textsAt(redirect, 'from').map((from) => ({ path: from, to: textAt(redirect, 'to') })),
    );
    const withEndings = textsAt(options, 'fromExtensions').flatMap((ending) =>
      pages.flatMap(({ path }) => (path === '/' ? [] : { path: `${path}.${ending}`, to: path })),
    );
    return [...listed, ...withEndings];
  });
}
