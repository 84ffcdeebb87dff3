import { objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig, ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { readBlog } from './blog.ts';
import { readFiles } from './files.ts';
import { Locales } from './locales.ts';
import { markdownOptions } from './markdown.ts';
import { readMetaFiles } from './meta-files.ts';
import { navItems } from './nav.ts';
import type { NavEntry } from './nav-entry.ts';
import { NavReader } from './nav-reader.ts';
import { noteWhatIsLeft } from './notes.ts';
import { movedFileUrls, pageUrls, redirectUrls } from './old-urls.ts';
import { type Default, hasFolderUrls, isIndex, ownTitle, pagesAmong, titleOfName } from './pages.ts';
import { readSettings, type Settings } from './settings.ts';
import { themeOptions } from './theme.ts';

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const { values, docs, plugins, pluginList } = settings;
  requireDocs(settings);
  noteWhatIsLeft(settings);
  const locales = new Locales(settings);
  const files = readFiles(settings, (name) => !locales.all.includes(locales.split(name).locale));
  const pages = pagesAmong(files.names);
  const meta = readMetaFiles(pages, settings);
  const blogs = pluginList.flatMap(([name, options]) =>
    name === 'blog' ? readBlog(options, pages, meta.fieldsOf, settings) : [],
  );
  const posts = new Map(blogs.flatMap((blog) => [...blog.posts]));

  // `nav` names the default language's pages, without their language.
  const originals = new Map(
    pages.flatMap((name) => {
      const { locale, rest } = locales.split(name);
      return locale === locales.default ? [[rest, name] as const] : [];
    }),
  );
  const listed = [...originals].flatMap(([rest, name]) => (posts.has(name) ? [] : rest));
  const top = nameOf(docs, locales.usesFolders ? locales.default : '');
  const tree = new NavReader(settings, listed, top).read(locales.nav ?? values.nav ?? values.pages);
  const nav = navItems(tree, {
    settings,
    locales,
    pages: originals,
    isHidden: (name) => /\.md$/.test(name) && site.hasFile(nameOf(docs, name)),
  });

  const urls = pageUrls(pages, posts, locales, settings);
  const served = [...files.names, ...files.ofTheme];
  const hasMacros = plugins.has('macros') || plugins.has('markdownextradata');
  const { social, analytics, consent, alternate, ...variables } = objectAt(values, 'extra');
  const config: NewConfig = {
    site: {
      title: textAt(values, 'site_name'),
      description: textAt(values, 'site_description')?.trim() || undefined,
      url: textAt(values, 'site_url') || undefined,
      ...(hasMacros && { macros: Object.keys(variables).length > 0 ? variables : true }),
    },
    dirs: { content: docs || '.' },
    ...files.config,
    locales: locales.config,
    markdown: markdownOptions(settings),
    theme: themeOptions(settings, (name) => (served.includes(name) ? encodeURI(`/${name}`) : undefined)),
    taxonomies: blogs[0] && { categories: { urlPrefix: blogs[0].categoriesPath } },
    feeds: feedsOf(settings),
    defaults: [
      ...(hasFolderUrls(settings) || locales.all.length > 1 ? [] : htmlUrls(docs)),
      ...meta.defaults,
      ...blogs.flatMap((blog) => blog.defaults),
      ...titleDefaults(originals, tree, settings),
    ],
    nav,
  };
  const others = [
    ...redirectUrls(settings, urls),
    ...blogs.flatMap((blog) => blog.lists),
    ...movedFileUrls(files.names, locales),
  ];
  return { config, oldUrls: [...urls, ...others] };
};

function requireDocs({ site, docs, file }: Settings): void {
  if (site.hasFolder(docs)) return;
  const remedy = 'Correct docs_dir. If a script makes that folder, run the script first.';
  throw new EdgefoldError({
    code: 'SITE_NOT_FOUND',
    message: `There is no folder ${docs}, where the pages should be`,
    remedy,
    file,
  });
}

function htmlUrls(docs: string): Default[] {
  return [
    { files: `/${nameOf(docs, '**/*.md')}`, fields: { permalink: '/{path}.html' } },
    { files: `/${nameOf(docs, '**/{index,README}.md')}`, fields: { permalink: '/{path}/' } },
  ];
}

function feedsOf({ plugins }: Settings): NewConfig['feeds'] {
  const rss = plugins.get('rss');
  const pathOf = (kind: string) => `/${textAt(rss, 'feeds_filenames', kind) ?? `feed_${kind}.xml`}`;
  return rss && [{ path: pathOf('rss_created') }, { path: pathOf('rss_updated') }];
}

/** A page with no first-level heading has its title from `nav` or from its name. Edgefold would take a smaller heading. */
function titleDefaults(pages: Map<string, string>, tree: NavEntry[], settings: Settings): Default[] {
  const flat = (entries: NavEntry[]): NavEntry[] => entries.flatMap((entry) => [entry, ...flat(entry.children ?? [])]);
  const titles = new Map(flat(tree).map(({ target, title }) => [target, title]));
  return [...pages].flatMap(([rest, name]) => {
    const own = ownTitle(name, settings);
    const ofName = isIndex(rest)
      ? titleOfName(nameOf(rest, '..')) || textAt(settings.values, 'site_name')
      : titleOfName(rest);
    const title = own?.text ?? (titles.get(rest) || ofName);
    return own?.isRead || !title ? [] : { files: globOf(nameOf(settings.docs, name)), fields: { title } };
  });
}
