import { textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { extensionOf } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { addressOfPath } from '../../old-site/clashes.ts';
import { inOrder } from '../../old-site/menus.ts';
import type { ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { isNotFoundPage } from '../../old-site/templates.ts';
import { contentNamer } from '../../old-site/unserved.ts';
import { defaultsOf } from './defaults.ts';
import { entriesOf } from './entries.ts';
import { collectionsOf, layoutOf } from './layout.ts';
import { leftOut } from './left-out.ts';
import { archivesOf, paginationOf } from './lists.ts';
import { type Listed, navigationOf } from './nav.ts';

import { outputsOf } from './outputs.ts';
import { aliasesOf, ownDefaults, pagesOf } from './pages.ts';
import { noteWhatIsNotRun, readSettings } from './settings.ts';
import { siteOf, themeOf } from './site-values.ts';
import { isPublished, templateOf, urlOf } from './urls.ts';

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const { config, source } = settings;
  noteWhatIsNotRun(site, settings);
  const files = site.filesIn(source);
  const entries = entriesOf(site, files, settings);
  const layout = layoutOf(site, entries, settings);
  const { kept, replaced, listing } = pagesOf(site, entries, layout, settings);
  const pages = kept.filter((page) => isPublished(page, settings));
  const shown = pages.filter(({ url }) => !isNotFoundPage(url));
  const posts = pages.filter(({ collection }) => collection === 'posts');
  const postsPath = listing && `${addressOfPath(listing.url).replace(/\.html$/, '')}/`;
  const listOfPosts = postsPath ?? /^\/[^:]+\/(?=:)/.exec(templateOf('posts', settings))?.[0] ?? '/posts/';
  const pagination = paginationOf(settings, posts, listOfPosts);
  const archives = archivesOf(settings, posts, listOfPosts);
  const outputs = outputsOf(site, entries, settings);
  const listOf = (kind: string) =>
    kind === 'posts' ? listOfPosts : (textAt(archives.config.taxonomies as Json, kind, 'urlPrefix') ?? `/${kind}/`);
  const { nav, main } = navigationOf(site, [...shown, ...replaced], settings);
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
        math: kept.some(({ body }) => /\$\$[^$]{1,2000}\$\$|\\\\\(.{1,200}\\\\\)/.test(body)),
        includeDirs: includes === '_includes' ? undefined : [includes],
      },
      collections: collectionsOf(entries, settings),
      ...pagination.config,
      ...archives.config,
      feeds: outputs.feeds,
      theme: themeOf(site, settings),
      menus: { main: inOrder(main) },
      defaults: [...defaultsOf(kept, settings), ...ownDefaults(pages, listing, postsPath)],
      ...leftOut(files, [...kept, ...served], layout, settings),
      nav: nav && withoutPages(nav, replaced),
    },
    oldUrls: [
      ...shown.map(({ url, file }) => ({ path: url, file })),
      ...shown.flatMap(aliasesOf),
      ...replaced.map(({ url, lists }) => ({ path: url, to: listOf(lists) })),
      ...served.map((entry) => ({ path: urlOf(entry, settings), to: encodeURI(`/${contentName(entry.file)}`) })),
      ...[outputs, pagination, archives].flatMap(({ oldUrls }) => oldUrls),
    ],
  };
};

/** A page that has given way to one of Edgefold's lists is a plain link. */
function withoutPages(items: NavItem[], gone: Listed[]): NavItem[] {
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
