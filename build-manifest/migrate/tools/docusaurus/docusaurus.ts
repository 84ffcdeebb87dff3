import { listAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { siteAddress } from '../../old-site/address.ts';
import { homeRedirects } from '../../old-site/home-redirects.ts';
import type { NewConfig, ToolReader } from '../../old-site/migration.ts';
import { shortNav } from '../../old-site/short-nav.ts';
import { withSlash } from '../../old-site/with-slash.ts';
import { authorsOf, blogUrls, feedsOf, pageSizeOf, tagsPathOf, tagUrls } from './blog.ts';
import { foldersOf } from './folders.ts';
import { localesOf, titlesOf } from './locales.ts';
import { menusOf, navOf } from './nav.ts';
import { codeUrls, inOtherLocales, pageUrls, redirectUrls } from './old-urls.ts';
import { type Section, sectionsOf, translationOf } from './sections.ts';
import { Settings } from './settings.ts';
import { Sidebars } from './sidebars.ts';
import { themeOf } from './theme.ts';

const PROCESSORS = ['remarkPlugins', 'rehypePlugins', 'beforeDefaultRemarkPlugins', 'beforeDefaultRehypePlugins'];

export const read: ToolReader = (site) => {
  const settings = new Settings(site);
  const { config } = settings;
  const locales = localesOf(settings);
  const sections = sectionsOf(settings);
  const translations = [...locales.folders].flatMap(([locale, folder]) =>
    sections.flatMap((section) => translationOf(section, locale, folder, settings)),
  );
  const blogs = sections.filter(({ plugin, docs }) => plugin === 'blog' && docs.length > 0);
  const manuals = sections
    .filter(({ plugin }) => plugin === 'docs')
    .map((section) => new Sidebars(section, settings, titlesOf(section, locales, settings)));
  const { social, ...menus } = menusOf(manuals, settings);
  const tagged = [...blogs, ...sections].find(({ docs }) => docs.some(({ fields }) => fields.tags));
  const tagsPath = tagged ? tagsPathOf(tagged) : '/tags';
  const authors = blogs.flatMap((blog) => authorsOf(blog, site));

  const pages = sections.flatMap((section) => pageUrls(section, settings));
  const made = [
    ...manuals.flatMap(({ indexUrls }) => indexUrls),
    ...blogs.flatMap((blog) => blogUrls(blog, site)),
    ...sections.flatMap((section) => [...tagUrls(section, tagsPath, site), ...codeUrls(section, settings)]),
    ...redirectUrls(pages, settings),
  ];
  const hasHome =
    pages.some(({ path }) => path === '/') ||
    blogs.some(({ place }) => place === '') ||
    site.hasFile('static/index.html');
  const translated = translations.flatMap((section) => pageUrls(section, settings));
  return {
    config: {
      site: { ...siteOf(settings), ...(authors.length > 0 && { authors: Object.fromEntries(authors) }) },
      ...foldersOf([...sections, ...translations], settings),
      locales:
        locales.folders.size > 0 || locales.default !== 'en'
          ? { default: locales.default, supported: [locales.default, ...locales.folders.keys()] }
          : undefined,
      markdown: markdownOf(sections, settings),
      trailingSlash: config.trailingSlash === true ? undefined : 'never',
      pagination: { size: pageSizeOf(blogs[0]), recent: blogs.flatMap(({ place }) => place || []) },
      taxonomies: tagged && { tags: { urlPrefix: tagsPath } },
      feeds: blogs.length > 0 ? blogs.flatMap(feedsOf) : undefined,
      menus,
      theme: { ...themeOf(settings, manuals[0]?.section), social: social.map(({ title, url }) => ({ title, url })) },
      nav: shortNav(navOf(manuals, settings)),
      redirects: [
        ...(hasHome ? [] : homeRedirects(manuals[0]?.firstPath(), [...locales.folders.keys()], site)),
        ...locales.absent.map((locale) => ({ from: `/${locale}/**`, to: '/$1', status: 302 as const })),
      ],
    },
    oldUrls: [...pages, ...translated, ...made, ...inOtherLocales([...pages, ...made], locales)].map((url) =>
      config.trailingSlash === true ? withSlash(url) : url,
    ),
  };
};

function siteOf(settings: Settings): NonNullable<NewConfig['site']> {
  const text = (key: string) => settings.text(settings.config, key);
  const url = siteAddress(settings.site, text('url'), text('baseUrl'));
  return { title: text('title'), description: text('tagline') || undefined, url };
}

function markdownOf(sections: Section[], settings: Settings): NewConfig['markdown'] {
  const code = settings.site.hasFile(settings.file) ? settings.site.text(settings.file) : '';
  const hasMath = code.includes('remark-math');
  // Math takes two: one to read it, and one to draw it.
  const countIn = ({ options }: Section) => PROCESSORS.flatMap((key) => listAt(options, key)).length;
  if (sections.some((section) => countIn(section) > (hasMath ? 2 : 0)))
    settings.noteNotRun('A plugin of remark or rehype');
  if (/^(md|detect)$/.test(textAt(settings.config, 'markdown', 'format') ?? ''))
    settings.site.note({
      code: 'SETTING_DROPPED',
      message: 'markdown.format is not read, so .md files are read as MDX, which has no indented code',
      remedy: 'Put fences around any code that is only indented.',
      file: settings.file,
    });
  return { dialects: ['docusaurus'], math: hasMath || undefined };
}
