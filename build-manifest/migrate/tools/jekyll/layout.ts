import { patternOf } from '../../../../core/build/dialects/jekyll/permalink.ts';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { extensionOf, nameBelow, parentOf, withoutExtension } from '../../../../core/foundation/files/names.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf, underscoredPaths } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { contentNamer, type Layout } from '../../old-site/unserved.ts';
import type { Entry } from './entries.ts';
import type { Settings } from './settings.ts';
import { templateOf } from './urls.ts';

/** Mounts each collection at `_LABEL`, and whatever else Jekyll read that Edgefold would pass over. */
export function layoutOf(site: OldSite, entries: Entry[], settings: Settings): Layout {
  const { source, collectionsDir, config } = settings;
  const mounts: Record<string, string> = {};
  for (const { file, collection, top } of entries) {
    const place = collection && nameOf(`_${collection}`, parentOf(nameBelow(collectionsDir, top)));
    if (place && top !== nameOf(source, place)) mounts[top] = place;
    const [hidden] = underscoredPaths(nameBelow(source, file));
    // `_pages` is the usual folder for pages, each of which has a permalink.
    if (hidden && !collection) mounts[nameOf(source, hidden)] = hidden === '_pages' ? 'pages' : hidden;
  }
  const data = nameOf(source, textAt(config, 'data_dir') ?? '_data');
  if (data !== nameOf(source, '_data') && site.hasFolder(data)) mounts[data] = '_data';
  if (textsAt(config, 'include').includes('.well-known') && site.hasFolder(nameOf(source, '.well-known'))) {
    const remedy = 'Move it into the folder public/.';
    site.note({
      code: 'SETTING_DROPPED',
      message: 'This folder is not served where it is',
      remedy,
      file: '.well-known',
    });
  }
  const contentName = contentNamer({ content: source, mounts: { ...mounts } });
  for (const { file } of entries.filter(({ kind }) => kind === 'page')) {
    const extension = { mkd: 'md', mkdn: 'md', mkdown: 'md', htm: 'html' }[extensionOf(file)];
    if (extension) mounts[file] = `${withoutExtension(contentName(file))}.${extension}`;
  }
  return { content: source, mounts, collections: labelsIn(entries).map((label) => `_${label}`) };
}

export function labelsIn(entries: Entry[]): string[] {
  return [...new Set(entries.flatMap(({ collection }) => collection ?? []))];
}

export function collectionsOf(entries: Entry[], settings: Settings): NewConfig['collections'] {
  const declared = labelsIn(entries).map((label) => {
    const pattern = patternOf(templateOf(label, settings), label);
    const prefix = /^(\/[^{}]+\/)\{path\}(\/|\.html)?$/.exec(pattern)?.[1];
    const isDated = entries.every((each) => each.collection !== label || label === 'posts' || each.fields.date);
    // Jekyll gives an entry with no date the time of the build.
    const filled = isDated ? pattern : pattern.replace(/\{(year|month|day)\}/g, '{$1?}');

    const routePattern = prefix || !/\{(slug|name|path)\}/.test(filled) ? undefined : filled;
    const defaultSort = textAt(settings.collections.get(label), 'sort_by');
    return [label, { path: `_${label}`, urlPrefix: prefix, routePattern, defaultSort }];
  });
  return Object.fromEntries(declared);
}
