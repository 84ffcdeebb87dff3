import { objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { walkNav } from '../../../../core/foundation/config/nav-items.ts';
import { join, nameBelow } from '../../../../core/foundation/files/names.ts';
import { siteAddress } from '../../old-site/address.ts';
import { shadowedBy, sourceGlobs, underscoredMedia } from '../../old-site/bundled-files.ts';
import { isMarkdown } from '../../old-site/file-kinds.ts';
import { globOf } from '../../old-site/globs.ts';
import { homeRedirects } from '../../old-site/home-redirects.ts';
import type { ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { findCall } from '../../old-site/script.ts';
import { shortNav } from '../../old-site/short-nav.ts';
import { withSlash } from '../../old-site/with-slash.ts';
import { blogOf } from './blog.ts';
import { docsIn, docUrls, otherPageUrls } from './docs.ts';
import { localesOf } from './locales.ts';
import { redirectsOf } from './redirects.ts';
import { settingsOf } from './settings.ts';
import { Sidebar } from './sidebar.ts';
import { themeOf } from './theme.ts';

export const read: ToolReader = (site) => {
  const { astro, options, hasMath, note } = settingsOf(site);
  const locales = localesOf(options);
  const source = nameOf(textAt(astro, 'srcDir') ?? 'src');
  const content = nameOf(source, 'content/docs');
  const assets = nameOf(source, 'assets');
  const pages = nameOf(source, 'pages');
  const publicFolder = nameOf(textAt(astro, 'publicDir') ?? 'public');
  const mounted = {
    ...(site.hasFolder(assets) && { [assets]: 'assets' }),
    ...(site.filesIn(pages).some(isMarkdown) && { [pages]: '/' }),
  };

  const all = docsIn(content, site);
  // Where every locale has a folder, a page above them has the URL of its namesake in the default locale's.
  const slugs = new Set(all.map(({ slug }) => slug));
  const rivals = all.filter(({ slug }) => locales.defaultFolder && slugs.has(join(locales.defaultFolder, slug)));
  const docs = all.filter((doc) => !rivals.includes(doc));
  const nav = new Sidebar(docs, locales, note).nav(
    options.sidebar ?? findCall(options, 'starlightSidebarTopics')?.args[0],
  );
  const blog = blogOf(options);
  const oldUrls = [...docUrls(docs, locales), ...otherPageUrls(source, site), ...blog.oldUrls];

  const hasSlash = astro.trailingSlash !== 'never' && textAt(astro, 'build', 'format') !== 'file';
  const origin = /^https?:\/\/[^/]+/.exec(textAt(astro, 'site') ?? '')?.[0];
  const redirects = [...redirectsOf(astro.redirects), ...(blog.config.redirects ?? [])];
  const hasHome = oldUrls.some(({ path, file }) => file && ['/', `/${locales.defaultFolder}`].includes(path));
  if (!hasHome && !redirects.some(({ from }) => from === '/')) {
    const firstName = [...walkNav(nav)].find(({ item }) => item.page)?.item.page;
    const first = docs.find(({ name }) => name === firstName)?.slug;
    redirects.push(
      ...homeRedirects(
        first && `/${nameBelow(locales.defaultFolder, first)}${hasSlash ? '/' : ''}`,
        locales.folders,
        site,
      ),
    );
  }

  const { theme, mounts } = themeOf(options, site);
  const titles = objectAt(options, 'title');
  return {
    config: {
      site: {
        title: textAt(options.title) ?? textAt(titles[locales.default] ?? Object.values(titles)[0]),
        description: textAt(options, 'description'),
        url: siteAddress(site, origin, textAt(astro, 'base')),
      },
      dirs: { content, public: publicFolder },
      mounts: { ...mounted, ...mounts, ...Object.fromEntries(underscoredMedia(content, '', site)) },
      exclude: rivals.map((doc) => globOf(doc.file)),
      includeOnly: [
        ...[content, ...Object.keys(mounted)].flatMap((folder) => sourceGlobs(site, folder)),
        ...shadowedBy(publicFolder, assets, 'assets', site).map(globOf),
      ],
      locales: locales.config,
      markdown: { dialects: ['starlight'], math: hasMath || undefined },
      urls: { slugify: true },
      trailingSlash: hasSlash ? undefined : 'never',
      theme,
      ...blog.config,
      nav: shortNav(nav),
      redirects,
    },
    oldUrls: hasSlash ? oldUrls.map(withSlash) : oldUrls,
  };
};
