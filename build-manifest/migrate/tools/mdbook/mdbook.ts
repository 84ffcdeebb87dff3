import { posix } from 'node:path';
import { objectAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import { siteAddress } from '../../old-site/address.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig, OldUrl, ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { oldPathOf, readChapters, redirectTarget } from './chapters.ts';
import { indexDefaults, noteOuterIncludes, titleDefaults, unlisted } from './files.ts';
import { noteLeftovers, themeOf } from './settings.ts';

const CONFIG = 'book.toml';

export const read: ToolReader = (site) => {
  const root = rootOf(site);
  const file = nameOf(root, CONFIG);
  const book = settingsIn(site, file);
  const html = objectAt(book, 'output', 'html');
  const src = nameOf(root, textAt(book, 'book', 'src') ?? 'src');
  const { nav, pages } = readChapters(site, src);
  const files = pages.map((page) => nameOf(src, page));
  noteLeftovers(site, file, book, root);
  noteOuterIncludes(site, files);

  const cname = textAt(html, 'cname');
  const siteUrl = textAt(html, 'site-url') ?? '';
  const url = siteAddress(site, cname && `https://${cname}`, siteUrl);
  const chapters = pages.map((page, at) => ({ path: oldPathOf(page), file: files[at] }));
  const first = chapters[0]?.path ?? '/';
  const hasHome = chapters.some(({ path }) => path === '/index.html');
  const moved = movedPages(site, html, file, url);
  const hidelines = objectAt(html, 'code', 'hidelines');
  const config: NewConfig = {
    site: {
      title: textAt(book, 'book', 'title'),
      description: textAt(book, 'book', 'description') || undefined,
      url,
      hidelines,
    },
    dirs: { content: src || '.' },
    locales: { default: textAt(book, 'book', 'language') },
    markdown: {
      dialects: ['mdbook'],
      math: html['mathjax-support'] === true || valueAt(book, 'preprocessor', 'katex') !== undefined || undefined,
      typographer: (html['smart-punctuation'] ?? html['curly-quotes']) !== false,
    },
    theme: themeOf(html, root),
    search: valueAt(html, 'search', 'enable') === false ? { enabled: false } : undefined,
    defaults: [
      { files: '*.md', fields: { permalink: '/{path}.html' } },
      ...indexDefaults(files),
      ...titleDefaults(site, files),
    ],
    exclude:
      src === root
        ? [file, nameOf(root, textAt(book, 'build', 'build-dir') ?? 'book'), nameOf(root, 'theme')].map(globOf)
        : [],
    includeOnly: unlisted(site, src, [...files, nameOf(src, '404.md')]).map(globOf),
    nav,
    redirects:
      hasHome || first === '/' ? [] : ['/', '/index.html'].map((from) => ({ from, to: first, status: 302 as const })),
  };
  const others: OldUrl[] = ['/', '/index.html', '/print.html', '/toc.html'].map((path) => ({
    path,
    to: hasHome ? '/' : first,
  }));
  return { config, oldUrls: [...chapters, ...moved, ...others] };
};

/** A book that includes files from around it is migrated from the folder that holds them all. */
function rootOf(site: OldSite): string {
  if (site.hasFile(CONFIG) || site.hasFile('src/SUMMARY.md')) return '';
  const below = (folder: string) =>
    site.namesIn(folder).flatMap((name) => (/^(\.|node_modules$|target$)/.test(name) ? [] : nameOf(folder, name)));
  const folders = below('');
  return [...folders, ...folders.flatMap(below)].find((folder) => site.hasFile(nameOf(folder, CONFIG))) ?? '';
}

function settingsIn(site: OldSite, file: string): Json {
  try {
    return site.hasFile(file) ? site.data(file) : {};
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    site.note({ ...error.problems[0], code: 'SETTING_DROPPED', remedy: 'Correct the file, and migrate again.' });
    return {};
  }
}

function movedPages(site: OldSite, html: Json, file: string, url: string | undefined): OldUrl[] {
  const base = url ? new URL(url).pathname.replace(/\/$/, '') : '';
  return Object.entries(objectAt(html, 'redirect')).flatMap(([typed, to]) => {
    const path = posix.join('/', typed);
    if (typeof to !== 'string') return [];
    if (!path.includes('#'))
      return { path, to: redirectTarget(path, to.startsWith(`${base}/`) ? to.slice(base.length) : to) };
    const message = `The redirect of ${typed} is left out, since a server never sees what follows a #`;
    site.note({ code: 'SETTING_DROPPED', message, remedy: 'Link to the new place from the old heading.', file });
    return [];
  });
}
