import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin, join, nameBelow } from '../../../../core/foundation/files/names.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { contentMounts, isMounted, mountsOf } from './mounts.ts';
import type { Settings } from './settings.ts';

export interface Folders {
  content: string;
  public: string;
  mounts: Record<string, string>;
  /** Each file of the content, with its name there. */
  names: Map<string, string>;
  /** Files and folders that Hugo did not read. */
  unread: string[];
}

const PAGE = /\.(md|markdown|html?)$/i;

export function foldersOf(site: OldSite, settings: Settings): Folders {
  const { config, languages } = settings;
  const { on, off } = contentMounts(site, settings);
  const top = on.find(({ source, place }) => place === '' && site.hasFolder(source));
  const content = top?.source ?? on.find(({ source }) => site.hasFolder(source))?.source ?? 'content';
  const ignored = patternsOf(textsAt(config, 'ignorefiles'), site);
  const disabled = languages.filter(({ isDisabled }) => isDisabled).map(({ tag }) => tag);
  const names = new Map<string, string>();
  const unread = off.filter((folder) => !on.some(({ source }) => isWithin(source, folder)));
  const mounts = Object.fromEntries(
    on.filter((mount) => mount !== top).map(({ source, place }) => [source, place || '/']),
  );

  // The innermost mount has the last word.
  for (const mount of on.toSorted((a, b) => a.source.length - b.source.length)) {
    const { source, place } = mount;
    for (const file of site.hasFile(source) ? [source] : site.filesIn(source)) {
      if (off.some((folder) => unread.includes(folder) && isWithin(file, folder))) continue;
      const isIgnored = ignored.some((pattern) => pattern.test(`${site.dir}/${file}`) || pattern.test(file));
      const isDisabled = disabled.includes(/\.([^./]+)\.\w+$/.exec(file)?.[1]?.toLowerCase() ?? '');
      if (isIgnored || isDisabled || !isMounted(nameBelow(source, file), mount)) unread.push(file);
      else names.set(file, file === source ? place : join(place, nameBelow(source, file)));
    }
  }

  const staticDirs = languages.flatMap((language) =>
    ['', ...Array(11).keys()].flatMap((number) => textsAt(language.config, `staticdir${number}`)),
  );
  const statics = mountsOf('static', staticDirs, site, settings);
  const main = statics.find(({ place, source }) => place === '' && site.hasFolder(source));
  for (const { source, place } of statics) if (source !== main?.source) mounts[source] ??= place || '/';
  for (const { source, place } of mountsOf('data', textsAt(config, 'datadir'), site, settings))
    mounts[source] ??= join('_data', place);
  return {
    content,
    public: main?.source ?? 'static',
    mounts: { ...mounts, ...usedAssets(site, settings, names) },
    names,
    unread,
  };
}

function patternsOf(typed: string[], site: OldSite): RegExp[] {
  return typed.flatMap((source) => {
    try {
      return new RegExp(source.replace(/^\(\?i\)/, ''), source.startsWith('(?i)') ? 'i' : '');
    } catch {
      const message = `The pattern ${source} in ignoreFiles cannot be read, so the files that it names are published`;
      site.note({ code: 'SETTING_DROPPED', message, remedy: 'List them under exclude in edgefold.yaml.' });
      return [];
    }
  });
}

/** Hugo publishes a file of `assets` only when a page uses it. */
function usedAssets(site: OldSite, { config }: Settings, names: Map<string, string>): Record<string, string> {
  const folder = nameOf(textAt(config, 'assetdir') ?? 'assets');
  const images = site.filesIn(folder).filter((file) => /\.(avif|gif|jpe?g|png|svg|webp)$/i.test(file));
  const pages = images.length > 0 ? [...names.keys()].filter((file) => PAGE.test(file)) : [];
  const text = pages.map((file) => (site.page(file).fields.draft === true ? '' : site.text(file))).join('\n');
  const taken = new Set(names.values());
  const used = images.map((file) => [file, nameBelow(folder, file)] as const);
  return Object.fromEntries(used.filter(([, name]) => text.includes(name) && !taken.has(name)));
}
