import { typedPermalink, usualPath } from '../../../../core/build/dialects/eleventy/permalink.ts';
import { textAt } from '../../../../core/build/dialects/values/values.ts';
import { extensionOf, isWithin, withoutExtension } from '../../../../core/foundation/files/names.ts';
import { hostInCname, siteAddress } from '../../old-site/address.ts';
import { addressOfPath, withoutClashes } from '../../old-site/clashes.ts';
import { globOf, globsFor } from '../../old-site/globs.ts';
import type { ToolReader } from '../../old-site/migration.ts';
import { nameOf, underscoredPaths } from '../../old-site/names.ts';
import { noteCode } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { hasProse, isNotFoundPage } from '../../old-site/templates.ts';
import { contentNamer, type Layout, wouldServe } from '../../old-site/unserved.ts';
import { copiesOf, mediaNamedIn } from './copies.ts';
import { Cascade } from './data.ts';
import { standInsFor } from './lists.ts';
import { navigationOf } from './nav.ts';
import { readSettings, type Settings } from './settings.ts';
import { includeDirsOf, markdownOptionsOf, valuesForPages } from './site-values.ts';
import { type Template, templatesOf } from './templates.ts';

/** Eleventy has no settings for a site's name and address. These are the usual files for them. */
const SITE_DATA = ['metadata', 'site', 'meta', 'config', 'settings', 'global'];

export const read: ToolReader = (site) => {
  const settings = readSettings(site);
  const { input, includes, data } = settings;
  const cascade = new Cascade(site, settings);
  const layout: Layout = { content: input, mounts: {} };
  const copies = copiesOf(site, settings, layout);
  const templates = templatesOf(site, settings, cascade).filter(
    ({ file }) => !copies.has(file) || file.endsWith('.md'),
  );
  const readable = templates.filter((each) => each.isPage && each.url !== false && !isOnlyAList(each));
  const kept = withoutClashes(readable, ({ url, name }) => [addressOfPath(url || usualPath(name))], site);
  const pages = kept.filter(({ fields, url }) => !fields.draft && !isNotFoundPage(url || ''));
  mountPages(kept, layout, settings);
  if (data !== nameOf(input, '_data') && site.hasFolder(data)) layout.mounts[data] = '_data';
  const gone = templates.filter((each) => !readable.includes(each) && !each.fields.draft);
  const about = (...keys: string[]) =>
    SITE_DATA.flatMap((name) => keys.map((key) => textAt(cascade.globals, name, key))).find(Boolean);
  const title = about('title', 'name', 'siteName');
  const standIns = standInsFor(
    site,
    gone,
    kept.filter(({ fields }) => !fields.draft),
    settings,
    title,
  );
  const unsure = kept.filter(({ url }) => url === undefined);
  for (const { file } of unsure)
    noteCode(site, file, 'This page’s permalink is code, so its old URL is not known, nor whether it was hidden');
  if (site.hasFolder(includes)) noteLayouts(site, includes);

  const files = [
    ...new Set(
      [input, ...Object.keys(layout.mounts)].flatMap((each) => (site.hasFile(each) ? each : site.filesIn(each))),
    ),
  ];
  const texts = [...kept.map(({ file }) => file), ...site.filesIn(data), ...site.filesIn(includes)].map((file) =>
    site.text(file),
  );
  const served = new Set([...kept.map(({ file }) => file), ...copies.keys(), ...mediaNamedIn(texts, files, input)]);
  const unserved = wouldServe(files, layout).filter((file) => !served.has(file));
  const contentName = contentNamer(layout);
  return {
    config: {
      site: {
        title,
        description: about('description', 'siteDescription', 'subtitle'),
        url: siteAddress(
          site,
          about('url', 'baseUrl', 'base')?.replace(/.*localhost.*/, '') || hostInCname(site, 'CNAME'),
          settings.pathPrefix,
        ),
        ...valuesForPages(site, kept, cascade, settings),
      },
      dirs: { content: input || '.', public: layout.public },
      mounts: layout.mounts,
      locales: { default: about('language', 'lang') },
      markdown: {
        dialects: ['eleventy'],
        includeDirs: includeDirsOf(site, texts, settings),
        ...markdownOptionsOf(site, settings),
      },
      ...standIns.config,
      ...navigationOf([...pages, ...gone], (each) => (pages.includes(each) ? contentName(each.file) : undefined)),
      defaults: [
        ...cascade.layers
          .map(({ files, fields }) => ({ files, fields }))
          .filter(({ files }) => !gone.some(({ file }) => files.includes(globOf(file)))),
        ...unsure
          .filter(({ fields }) => typedPermalink(fields) !== undefined)
          .map(({ file, name }) => ({
            files: [globOf(file)],
            fields: { permalinkFallback: usualPath(name) },
          })),
      ],
      includeOnly: globsFor(unserved, [...served, ...files.filter((file) => isWithin(file, data))]),
    },
    oldUrls: [
      ...pages.map(({ url, name, file }) => ({ path: url || usualPath(name), file })),
      ...standIns.oldUrls,
      ...[...copies].map(([file, place]) => ({ path: `/${place}`, to: encodeURI(`/${contentName(file)}`) })),
    ],
  };
};

function isOnlyAList({ body, file }: Template): boolean {
  return extensionOf(file) !== 'md' && /\{[{%][^{}]{0,200}\bcollections\b/.test(body) && !hasProse(body);
}

/** A page in Nunjucks or Liquid is read as HTML. A folder whose name starts with `_` is content like any other. */
function mountPages(pages: Template[], layout: Layout, { input }: Settings): void {
  for (const { file, name } of pages) {
    const [hidden] = underscoredPaths(name);
    if (/\.(njk|liquid)$/.test(name)) layout.mounts[file] = `${withoutExtension(name)}.html`;
    else if (hidden) layout.mounts[nameOf(input, hidden)] = hidden;
  }
}

function noteLayouts(site: OldSite, folder: string): void {
  site.note({
    code: 'THEME_NOT_USED',
    message: 'The pages get the default theme, and not these layouts',
    remedy: 'To keep the old look, move Liquid layouts into templates/_includes/, as docs/jekyll-layouts.md describes.',
    file: folder,
  });
}
