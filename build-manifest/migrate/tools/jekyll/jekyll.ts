import { isExcludedBy } from '../../../../core/foundation/config/left-out.ts';
import { extensionOf } from '../../../../core/foundation/files/names.ts';
import type { NewConfig, OldUrl, ToolReader } from '../../old-site/migration.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { feedIn, noteCode } from '../../old-site/templates.ts';
import { contentNamer, exactGlob, globsFor, type Layout, wouldServe } from '../../old-site/unserved.ts';
import { nameOf, textAt, textsAt, valueAt } from '../../old-site/values.ts';
import { defaultsOf } from './defaults.ts';
import { type Entry, entriesOf } from './entries.ts';
import { collectionsOf, labelsIn, layoutOf } from './layout.ts';
import { archivesOf, feedsOf, listedBy, paginationOf } from './lists.ts';
import { type Listed, navigationOf } from './nav.ts';
import { aliasesOf, pagesOf } from './pages.ts';
import { noteWhatIsNotRun, readSettings, type Settings } from './settings.ts';
import { siteOf, themeOf } from './site-values.ts';
import { isPublished, templateOf, urlOf } from './urls.ts';

/** Edgefold writes these itself. */
const OWN_OUTPUTS = ['/sitemap.xml', '/robots.txt', '/llms.txt'];

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const { config, source } = settings;
  noteWhatIsNotRun(site, settings);
  const files = site.filesIn(source);
  const entries = entriesOf(site, files, settings);
  const layout = layoutOf(site, entries, settings);
  const { kept, replaced, listing } = pagesOf(site, entries, layout, settings);
  const pages = kept.filter((page) => isPublished(page, settings));
  const posts = pages.filter(({ collection }) => collection === 'posts');
  const postsPath = listing?.url.replace(/(\/index)?\.html$|\/?$/, '/').replace(/\/+$/, '/');
  const listOfPosts = postsPath ?? /^\/[^:]+\/(?=:)/.exec(templateOf('posts', settings))?.[0] ?? '/posts/';
  const pagination = paginationOf(settings, posts, listOfPosts);
  const archives = archivesOf(settings, posts, listOfPosts);
  const outputs = outputsOf(site, entries, settings);
  const listOf = (kind: string) =>
    kind === 'posts' ? listOfPosts : (textAt(archives.config.taxonomies as never, kind, 'urlPrefix') ?? `/${kind}/`);
  const { nav, main } = navigationOf(site, [...pages, ...replaced], settings);
  // In a collection, a file of data would be read as an entry.
  const served = entries.filter(
    ({ kind, collection, file }) => kind === 'static' && !(collection && /^(json|ya?ml)$/.test(extensionOf(file))),
  );
  const includes = nameOf(source, textAt(config, 'includes_dir') ?? '_includes');
  const contentName = contentNamer(layout);
  return {
    config: {
      site: siteOf(site, entries, settings),
      dirs: { content: source || '.' },
      mounts: layout.mounts,
      locales: { default: (textAt(config, 'lang') ?? textAt(config, 'locale'))?.replace('_', '-') },
      markdown: {
        dialects: ['jekyll'],
        typographer: /^(kramdown)?$/i.test(textAt(config, 'markdown') ?? ''),
        breaks: valueAt(config, 'kramdown', 'hard_wrap') === true || undefined,
        math: kept.some(({ body }) => /\$\$[^$]{1,2000}\$\$/.test(body)),
        includeDirs: includes === '_includes' ? undefined : [includes],
      },
      collections: collectionsOf(entries, settings, postsPath),
      ...pagination.config,
      ...archives.config,
      feeds: outputs.feeds,
      theme: themeOf(site, settings),
      menus: { main: main.map((link, at) => ({ ...link, order: at + 1 })) },
      defaults: [...defaultsOf(kept, settings), ...ownDefaults(pages, listing, posts.length > 0)],
      ...leftOut(files, [...kept, ...served], layout, settings),
      nav: nav && withoutPages(nav, replaced),
    },
    oldUrls: [
      ...pages.map(({ url, file }) => ({ path: url, file })),
      ...pages.flatMap(aliasesOf),
      ...replaced.map(({ url, lists }) => ({ path: url, to: listOf(lists) })),
      ...served.map((entry) => ({ path: urlOf(entry, settings), to: encodeURI(`/${contentName(entry.file)}`) })),
      ...[outputs, pagination, archives].flatMap(({ oldUrls }) => oldUrls),
    ],
  };
};

function withoutPages(items: NonNullable<ReturnType<typeof navigationOf>['nav']>, gone: Listed[]): typeof items {
  return items.map((item) => {
    const page = gone.find(({ name }) => name === item.page);
    const children = item.children && withoutPages(item.children, gone);
    if (!page) return { ...item, children };
    return {
      title: item.title ?? textAt(page.fields, 'title') ?? page.url,
      children,
      url: children ? undefined : page.url,
    };
  });
}

/** Files with front matter that are no pages. Feeds and sitemaps are Edgefold's own from now on. */
function outputsOf(
  site: OldSite,
  entries: Entry[],
  settings: Settings,
): { feeds: NewConfig['feeds']; oldUrls: OldUrl[] } {
  const labels = labelsIn(entries);
  const { feeds, oldUrls } = feedsOf(settings, labels);
  for (const entry of entries.filter((each) => each.kind === 'template' && isPublished(each, settings))) {
    const path = urlOf(entry, settings);
    const feed = feedIn(entry.body, path);
    if (feed && !feeds.some((each) => each.path === path))
      feeds.push({ ...feed, folder: labels.includes('posts') ? '_posts' : undefined });
    else if (/<(feed|rss)[\s>]/.test(entry.body) || OWN_OUTPUTS.includes(path))
      oldUrls.push({ path, to: feeds[0]?.path ?? '/feed.xml' });
    else
      noteCode(
        site,
        entry.file,
        `This file is ${/\.s[ac]ss$/.test(entry.file) ? 'Sass' : 'a template'}, so ${path} is not served`,
      );
  }
  return { feeds, oldUrls: [...feeds.map(({ path }) => ({ path })), ...oldUrls] };
}

/** The lists of posts go below the pages that had them, and a whole document of HTML gets no wrapper. */
function ownDefaults(
  pages: Listed[],
  listing: Listed | undefined,
  hasPosts: boolean,
): NonNullable<NewConfig['defaults']> {
  const lists = pages.filter((page) => page === listing || (hasPosts && page.url === '/' && listedBy(page)));
  const documents = pages.filter(({ body, fields }) => !fields.layout && /^\s*<(!doctype|html)/i.test(body));
  const given = (some: Listed[], fields: Record<string, string | boolean>) =>
    some.length > 0 ? [{ files: some.map(({ file }) => exactGlob(file)), fields }] : [];
  return [...given(lists, { paginate: 'recent' }), ...given(documents, { layout: false })];
}

/** Jekyll's `exclude` where it can be carried over, which then holds for later files too, and globs for all the rest. */
function leftOut(files: string[], published: Entry[], layout: Layout, { config, source }: Settings): NewConfig {
  const kept = new Set(published.map(({ file }) => file));
  const visible = wouldServe(files, layout);
  const carried = textsAt(config, 'exclude')
    .map((pattern) => (/^\*[^/]*$/.test(pattern) ? pattern : `/${nameOf(source, pattern)}`))
    .filter(
      (glob) =>
        visible.some((file) => isExcludedBy(glob, file)) && !published.some(({ file }) => isExcludedBy(glob, file)),
    );
  const rest = visible.filter((file) => !kept.has(file) && !carried.some((glob) => isExcludedBy(glob, file)));
  const unseen = new Set([...files]).difference(new Set(visible));
  const globs = [
    ...carried,
    ...globsFor(rest, [...kept, ...[...unseen].filter((file) => /(^|\/)_(data|includes)\//.test(file))]),
  ];
  return published.some(({ body }) => body.includes('include_relative')) ? { includeOnly: globs } : { exclude: globs };
}
