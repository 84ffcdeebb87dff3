import { listAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { nameBelow } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { siteAddress } from '../../old-site/address.ts';
import type { NewConfig, OldUrl, ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { menuOf } from './links.ts';
import { navOf } from './nav.ts';
import { mountsOf, pagesOf } from './pages.ts';
import { readSettings } from './settings.ts';

/** VitePress publishes no file of its source folder unless a page shows it. */
const SOURCES = '*.{vue,js,mjs,cjs,jsx,ts,mts,tsx,json,yaml,yml,toml,css,scss,html,sh}';

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const { sourceDir, locales } = settings;
  const config = locales[0]?.config;
  const pages = pagesOf(site, settings);
  const isClean = valueAt(config, 'cleanUrls') === true;
  if (site.hasFolder('.vitepress/theme')) {
    const message = 'The site’s own theme and its Vue components are not used';
    const remedy = 'Restyle the default theme, and write a Liquid component for each one that the pages need.';
    site.note({ code: 'THEME_NOT_USED', message, remedy, file: '.vitepress/theme' });
  }
  const publicDir = nameOf(sourceDir, 'public');
  const sources = site.filesIn(sourceDir).filter((file) => !file.startsWith(`${publicDir}/`));
  return {
    config: {
      site: {
        title: textAt(config, 'title'),
        description: textAt(config, 'description'),
        url: siteAddress(site, textAt(config, 'sitemap', 'hostname'), textAt(config, 'base')),
        attributeDelimiters: delimitersOf(valueAt(config, 'markdown', 'attrs')),
      },
      dirs: { content: sourceDir || '.', public: publicDir },
      mounts: { ...mountsOf(pages, sourceDir) },
      trailingSlash: isClean ? 'never' : undefined,
      locales: { supported: locales.map(({ tag }) => tag), strategy: locales[0]?.folder ? 'prefix-all' : undefined },
      markdown: {
        dialects: ['vitepress'],
        math: Boolean(valueAt(config, 'markdown', 'math')),
        includeDirs: sourceDir ? [sourceDir] : undefined,
      },
      theme: themeOf(valueAt(config, 'themeConfig'), sourceDir),
      menus: {
        main: locales.flatMap((locale) =>
          menuOf(locale).map((item) => ({ ...item, locale: locales.length > 1 ? locale.tag : undefined })),
        ),
      },
      includeOnly: [
        ...textsAt(config, 'srcExclude').map((glob) => `/${nameOf(sourceDir, glob)}`),
        ...sourceGlobs(sources, sourceDir),
      ],
      nav: navOf(site, settings, pages),
    },
    oldUrls: [...pages].flatMap(([name, file]) => urlsOf(name, isClean).map((path): OldUrl => ({ path, file }))),
  };
};

/** One glob for each folder that has sources, so that none reaches into the public folder. */
function sourceGlobs(files: string[], sourceDir: string): string[] {
  const tops = files
    .filter((file) => matchGlob(`**/${SOURCES}`, `/${file}`))
    .map((file) => {
      const [top = '', ...rest] = nameBelow(sourceDir, file).split('/');
      return rest.length > 0 ? `/${nameOf(sourceDir, top)}/**/${SOURCES}` : `/${nameOf(sourceDir, SOURCES)}`;
    });
  return [...new Set(tops)];
}

function urlsOf(name: string, isClean: boolean): string[] {
  const path = `/${name.replace(/\.md$/, '')}`;
  if (path.endsWith('/index')) return [path.slice(0, -'index'.length)];
  return isClean ? [path] : [`${path}.html`];
}

function delimitersOf(attrs: Json | undefined): string[] | undefined {
  const [left, right] = ['left', 'right'].map((side) => textAt(attrs, side) ?? textAt(attrs, `${side}Delimiter`));
  return left && right ? [left, right] : undefined;
}

function themeOf(theme: Json | undefined, sourceDir: string): NewConfig['theme'] {
  const [light, dark] = ['light', 'dark'].map((scheme) => textAt(theme, 'logo', scheme));
  const pattern = textAt(theme, 'editLink', 'pattern');
  const suffix = nameOf(sourceDir, ':path');
  return {
    logo: light && dark ? { light, dark } : (textAt(theme, 'logo') ?? textAt(theme, 'logo', 'src')),
    logoReplacesTitle: valueAt(theme, 'siteTitle') === false || undefined,
    editUrl: pattern?.endsWith(`/${suffix}`) ? pattern.slice(0, -suffix.length) : undefined,
    social: listAt(theme, 'socialLinks').flatMap((each) => {
      const url = textAt(each, 'link');
      const title = textAt(each, 'ariaLabel') ?? textAt(each, 'icon') ?? URL.parse(url ?? '')?.hostname;
      return url && title ? { title, url } : [];
    }),
  };
}
