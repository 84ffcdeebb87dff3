import { isWithin, join, nameBelow } from '../../../../core/foundation/files/names.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { globOf, isMarkdown, sourceGlobs } from '../../old-site/bundled-files.ts';
import { callOf } from '../../old-site/literals.ts';
import type { NewConfig, OldUrl, ToolReader } from '../../old-site/migration.ts';
import { findCall, isCode, Script, unwrapped } from '../../old-site/script.ts';
import { shortNav } from '../../old-site/short-nav.ts';
import { listAt, nameOf, objectAt, textAt } from '../../old-site/values.ts';
import { withSlash } from '../../old-site/with-slash.ts';
import { docsIn, type OldDoc, otherPageUrls } from './docs.ts';
import { type Locales, localesOf } from './locales.ts';
import { Sidebar } from './sidebar.ts';
import { themeOf } from './theme.ts';

const CONFIGS = ['mjs', 'js', 'ts', 'mts', 'cjs', 'cts'].map((ending) => `astro.config.${ending}`);
/** Edgefold does their work itself, or they leave no trace in the pages. */
const NEEDLESS = /^(starlight(Blog|SidebarTopics)?|mdx|sitemap)$|validator|search|mermaid|llms/i;

export const read: ToolReader = (site) => {
  const file = site.firstFile(...CONFIGS);
  const script = file === undefined ? undefined : new Script(site, file);
  const astro = objectAt(unwrapped(script?.exported()));
  const given = findCall(astro, 'starlight')?.args[0] ?? script?.calls('starlight')[0]?.[0];
  const options = objectAt(given);
  const note = (code: string, message: string) =>
    site.note({ code, message, remedy: 'Write what the site needs of it into edgefold.yaml.', file });
  const settings = {
    'Starlight’s config': given,
    site: astro.site,
    base: astro.base,
    redirects: astro.redirects,
    title: options.title,
    locales: options.locales,
  };
  for (const [key, value] of Object.entries(settings))
    if (isCode(value)) note('SETTING_IS_CODE', `${key} is code, which is not run`);
  for (const plugin of [...listAt(astro, 'integrations'), ...listAt(options, 'plugins')]) {
    const name = callOf(plugin)?.name ?? textAt(plugin, 'name');
    if (plugin && !NEEDLESS.test(name ?? ''))
      note('PLUGIN_NOT_RUN', name ? `The plugin ${name} is not run` : 'A plugin is not run');
  }

  const source = nameOf(textAt(astro, 'srcDir') ?? 'src');
  const [content, assets, pages] = ['content/docs', 'assets', 'pages'].map((name) => nameOf(source, name)) as [
    string,
    string,
    string,
  ];
  const locales = localesOf(options);
  const all = docsIn(content, site);
  // Where every locale has a folder, a page above them has the URL of its namesake in the default locale's.
  const slugs = new Set(all.map(({ slug }) => slug));
  const rivals = all.filter(({ slug }) => locales.defaultFolder && slugs.has(join(locales.defaultFolder, slug)));
  const docs = all.filter((doc) => !rivals.includes(doc));
  const mounted = Object.entries({ [assets]: 'assets', [pages]: '/' }).filter(([folder]) =>
    folder === pages ? site.filesIn(pages).some(isMarkdown) : site.hasFolder(folder),
  );
  const { theme, mounts } = themeOf(options, site);
  const sidebar = options.sidebar ?? findCall(options, 'starlightSidebarTopics')?.args[0];
  const blog = blogOf(options);
  const hasSlash = astro.trailingSlash !== 'never' && textAt(astro, 'build', 'format') !== 'file';
  const base = nameOf(textAt(astro, 'base') ?? '');
  const origin = /^https?:\/\/[^/]+/.exec(textAt(astro, 'site') ?? '')?.[0];
  // A base path is a part of `site.url`, so without a host the pages move to the top.
  const fromBase = base && !origin ? [{ from: `/${base}/**`, to: '/$1' }] : [];
  return {
    config: {
      site: {
        title:
          textAt(options, 'title') ??
          textAt(options, 'title', locales.default) ??
          textAt(Object.values(objectAt(options, 'title'))[0]),
        description: textAt(options, 'description'),
        url: origin && `${origin}/${base}`,
      },
      dirs: { content, public: nameOf(textAt(astro, 'publicDir') ?? 'public') },
      mounts: { ...Object.fromEntries(mounted), ...mounts },
      includeOnly: [content, ...mounted.map(([folder]) => folder)].flatMap((folder) => sourceGlobs(site, folder)),
      exclude: rivals.map((doc) => globOf(doc.file)),
      locales: locales.config,
      markdown: { dialects: ['starlight'], math: (file && site.text(file).includes('remark-math')) || undefined },
      urls: { slugify: true },
      trailingSlash: hasSlash ? undefined : 'never',
      theme,
      ...blog.config,
      nav: shortNav(new Sidebar(docs, locales, note).nav(sidebar)),
      redirects: [...redirectsOf(astro.redirects), ...(blog.config.redirects ?? []), ...fromBase],
    },
    oldUrls: [...docUrls(docs, locales), ...otherPageUrls(source, site), ...blog.oldUrls].map((url) =>
      hasSlash ? withSlash(url) : url,
    ),
  };
};

/** Each locale has every page of the default locale, translated or not. */
function docUrls(docs: OldDoc[], { folders, defaultFolder }: Locales): OldUrl[] {
  const published = docs.filter(({ fields, slug }) => fields.draft !== true && !/(^|\/)404$/.test(slug));
  const others = folders.filter((folder) => folder !== defaultFolder);
  const originals = published.filter(
    ({ slug }) => isWithin(slug, defaultFolder) && !others.some((each) => isWithin(slug, each)),
  );
  return [
    ...published.map(({ slug, file }) => ({ path: `/${slug}`, file })),
    ...others.flatMap((folder) =>
      originals.map(({ slug }) => ({ path: `/${join(folder, nameBelow(defaultFolder, slug))}` })),
    ),
  ];
}

/** A `[name]` in Astro's redirects is a wildcard. */
function redirectsOf(redirects: Json | undefined): NonNullable<NewConfig['redirects']> {
  return Object.entries(isCode(redirects) ? {} : objectAt(redirects)).flatMap(([from, target]) => {
    const names: string[] = from.match(/\[[^[\]]+\]/g) ?? [];
    const to = (textAt(target) ?? textAt(target, 'destination'))?.replace(
      /\[[^[\]]+\]/g,
      (name) => `$${names.indexOf(name) + 1}`,
    );
    const glob = from.replace(/\[\.\.\.[^[\]]+\]/g, '**').replace(/\[[^[\]]+\]/g, '*');
    const status = ([302, 303, 307, 308] as const).find((each) => `${each}` === textAt(target, 'status'));
    return to === undefined ? [] : { from: glob.replace(/^\/?/, '/'), to: to.replace(/^(?!\/|\w+:)/, '/'), status };
  });
}

/** For the plugin starlight-blog. */
function blogOf(options: JsonObject): { config: NewConfig; oldUrls: OldUrl[] } {
  const call = findCall(options, 'starlightBlog');
  if (!call) return { config: {}, oldUrls: [] };
  const folder = nameOf(textAt(call.args[0], 'prefix') ?? 'blog');
  const config = {
    menus: { main: [{ title: textAt(call.args[0], 'title') ?? 'Blog', url: `/${folder}/` }] },
    taxonomies: { tags: { urlPrefix: `/${folder}/tags` } },
    feeds: [{ path: `/${folder}/rss.xml`, folder }],
    redirects: [{ from: `/${folder}/{number}`, to: `/${folder}/` }],
  };
  return { config, oldUrls: [{ path: `/${folder}` }, { path: `/${folder}/rss.xml` }] };
}
