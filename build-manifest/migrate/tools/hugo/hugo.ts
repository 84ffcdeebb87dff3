import { prefixOf, type SiteRules } from '../../../../core/build/dialects/hugo/page-path.ts';
import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { nameBelow, parentOf, upwardFrom } from '../../../../core/foundation/files/names.ts';
import { globOf } from '../../old-site/globs.ts';
import type { OldUrl, ToolReader } from '../../old-site/migration.ts';
import { defaultsOf } from './defaults.ts';
import { foldersOf } from './folders.ts';
import { listsOf } from './lists.ts';
import { markdownOf } from './markdown.ts';
import { menusOf } from './menus.ts';
import { isFutureBundle, isSearchStub, overwritten, type Page, readPages, sourcePages } from './pages.ts';
import { isTag, readSettings, type Settings } from './settings.ts';
import { siteOf } from './site-values.ts';
import { noteTemplates, themeOf } from './theme.ts';

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const rules = rulesOf(settings);
  const folders = foldersOf(site, settings);
  const sources = sourcePages(site, folders.names, rules);
  const defaults = defaultsOf(site, settings, sources.pages);
  const all = readPages(site, sources.pages, defaults, rules);
  const losers = [...overwritten(site, all), ...all.filter((page) => isSearchStub(page, site, rules))];
  const pages = all.filter((page) => page.isPublished && !losers.includes(page));
  const lists = listsOf(site, settings, pages, rules);
  const { supported, strategy } = rules.locales;
  const excluded = new Set([...folders.unread, ...sources.others, ...losers.map(({ file }) => file)]);
  const resources = new Map([...folders.names].filter(([file]) => !excluded.has(file)));
  for (const { file } of all) resources.delete(file);
  noteTemplates(site, settings);
  return {
    config: {
      site: siteOf(site, settings, all),
      dirs: { content: folders.content, public: folders.public },
      mounts: folders.mounts,
      locales: { supported, strategy, fallback: supported.length > 1 ? 'redirect' : undefined },
      markdown: markdownOf(settings, pages),
      urls: { lowercase: rules.urls?.lowercase, hyphenate: true },
      theme: themeOf(site, settings, folders.public),
      menus: menusOf(settings, pages, rules),
      ...lists.config,
      defaults,
      exclude: [...excluded].map(globOf),
      linkedOnly: all.filter(isFutureBundle).map(({ file }) => globOf(parentOf(file))),
    },
    oldUrls: [
      ...pages.map(({ path, file }) => ({ path, file })),
      ...lists.oldUrls,
      ...pages.flatMap((page) => aliasesOf(page, prefixOf(page.place.locale, rules))),
      ...resourcesOf(pages, resources),
    ],
  };
};

function rulesOf({ config, languages }: Settings): SiteRules {
  const tags = languages.filter(({ isDisabled }) => !isDisabled).map(({ tag }) => tag);
  const isInSubdir = valueAt(config, 'defaultcontentlanguageinsubdir') === true;
  // A site with one language often names it only for its feed and its pages' `lang`.
  const code = textAt(config, 'languagecode') ?? textAt(config, 'locale') ?? '';
  const isUnnamed = languages.length === 1 && !isInSubdir && !config.defaultcontentlanguage && isTag(code);
  const first = isUnnamed ? code : languages[0].tag;
  return {
    locales: {
      default: first,
      supported: isUnnamed ? [first] : tags,
      strategy: isInSubdir ? 'prefix-all' : 'prefix-other',
      fallback: 'redirect',
    },
    urls: {
      lowercase: valueAt(config, 'disablepathtolower') !== true,
      hyphenate: true,
      slugify: false,
      dropNumbers: false,
    },
  };
}

/** Later versions of Hugo put the language before an alias, and earlier ones do not. */
function aliasesOf({ fields, path }: Page, prefix: string): OldUrl[] {
  const beside = `http://site${parentOf(path.replace(/\/$/, ''))}/`;
  return textsAt(fields, 'aliases').flatMap((alias) => {
    const url = /[?#%*{]|\/\//.test(alias) ? null : URL.parse(alias, beside);
    const old = url && decodeURI(url.pathname);
    const hasPrefix = old?.startsWith(`${prefix}/`);
    return old ? [old, ...(hasPrefix ? [] : [prefix + old])].map((each) => ({ path: each, to: path })) : [];
  });
}

/** Hugo serves a bundle's files below its page's URL, and Edgefold where they lie. */
function resourcesOf(pages: Page[], files: Map<string, string>): OldUrl[] {
  const bundles = Map.groupBy(
    pages.filter(({ place }) => place.isIndex && place.kind === 'page'),
    ({ file }) => parentOf(file),
  );
  return [...files].flatMap(([file, name]) => {
    const folder = upwardFrom(file).find((each) => bundles.has(each)) ?? '';
    const paths = (bundles.get(folder) ?? [])
      .slice(0, 1)
      .map(({ path }) => path.replace(/(\/|\.html)?$/, '/') + nameBelow(folder, file));
    return paths.filter((path) => path !== `/${name}`).map((path) => ({ path, to: `/${name}` }));
  });
}
