import { isWithin, join, nameBelow, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { listAt, nameOf, textAt, textsAt, valueAt } from '../../old-site/values.ts';
import type { Settings } from './settings.ts';

interface Mount {
  source: string;
  /** Below the top of the content, or of the static files. */
  place: string;
  /** The mount as the config has it. */
  typed?: Json;
}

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

/** A language with a folder of its own lies under its tag. The default language needs no such folder. */
function contentMounts(site: OldSite, settings: Settings): { on: Mount[]; off: string[] } {
  const { config, languages } = settings;
  const isInSubdir = valueAt(config, 'defaultcontentlanguageinsubdir') === true && languages.length > 1;
  const folderOf = (each: { config: Json }) => nameOf(textAt(each.config, 'contentdir') ?? 'content');
  const [first] = languages;
  const isShared = languages.some((each) => each !== first && folderOf(each) === folderOf(first));
  const declared = mountsOf('content', [], site, settings).filter(({ typed }) => typed);
  const all =
    declared.length > 0
      ? declared.map((mount) => ({
          ...mount,
          tag: textAt(mount.typed, 'lang') ?? textsAt(mount.typed, 'sites', 'matrix', 'languages')[0],
        }))
      : languages
          .filter((each) => each === first || folderOf(each) !== folderOf(first))
          .map((each) => ({
            source: folderOf(each),
            place: '',
            tag: each === first && isShared ? undefined : each.tag,
          }));
  const on: Mount[] = [];
  const off: string[] = [];
  for (const { tag, ...mount } of all) {
    const language = languages.find((each) => each.tag === tag?.toLowerCase());
    const hasFolder = language && (language !== first || isInSubdir);
    // A folder may be mounted again to fill in for missing translations, which `locales.fallback` does here.
    if (on.some(({ source }) => source === mount.source)) continue;
    if (language?.isDisabled) off.push(mount.source);
    else if (site.hasFolder(mount.source) || site.hasFile(mount.source))
      on.push({ ...mount, place: join(hasFolder ? language.tag : '', mount.place).replace(/\/$/, '') });
  }
  return { on, off };
}

/** The module's mounts for one of Hugo's folders. If there is one, the usual folder is not read. */
function mountsOf(component: string, dirs: string[], site: OldSite, { config }: Settings): Mount[] {
  const declared = listAt(config, 'module', 'mounts').flatMap((typed) => {
    const [top, ...rest] = nameOf(textAt(typed, 'target') ?? '').split('/');
    const source = nameOf(textAt(typed, 'source') ?? '');
    return top === component && source ? { source, place: rest.join('/'), typed } : [];
  });
  const usual = [...new Set(dirs.length > 0 ? dirs : [component])].map((dir) => ({ source: nameOf(dir), place: '' }));
  return (declared.length > 0 ? declared : usual).filter(
    ({ source }) => !source.includes('node_modules') && (site.hasFolder(source) || site.hasFile(source)),
  );
}

function isMounted(name: string, { typed }: Mount): boolean {
  const files = textsAt(typed, 'files');
  const wanted = [...textsAt(typed, 'includefiles'), ...files.filter((glob) => !glob.startsWith('!'))];
  const unwanted = [...textsAt(typed, 'excludefiles'), ...files.flatMap((glob) => /^! ?(.*)/.exec(glob)?.[1] ?? [])];
  const matches = (glob: string) =>
    upwardFrom(name).some((path) => path && matchGlob(glob.replace(/\*\*(?=[^/])/g, '**/*'), `/${path}`));
  return !unwanted.some(matches) && (wanted.length === 0 || wanted.some(matches));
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
