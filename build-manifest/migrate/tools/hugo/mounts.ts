import { listAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { join, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Settings } from './settings.ts';

interface Mount {
  source: string;
  /** Below the top of the content, or of the static files. */
  place: string;
  /** The mount as the config has it. */
  typed?: Json;
}

/** A language with a folder of its own lies under its tag. The default language needs no such folder. */
export function contentMounts(site: OldSite, settings: Settings): { on: Mount[]; off: string[] } {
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
export function mountsOf(component: string, dirs: string[], site: OldSite, { config }: Settings): Mount[] {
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

export function isMounted(name: string, { typed }: Mount): boolean {
  const files = textsAt(typed, 'files');
  const wanted = [...textsAt(typed, 'includefiles'), ...files.filter((glob) => !glob.startsWith('!'))];
  const unwanted = [...textsAt(typed, 'excludefiles'), ...files.flatMap((glob) => /^! ?(.*)/.exec(glob)?.[1] ?? [])];
  const matches = (glob: string) =>
    upwardFrom(name).some((path) => path && matchGlob(glob.replace(/\*\*(?=[^/])/g, '**/*'), `/${path}`));
  return !unwanted.some(matches) && (wanted.length === 0 || wanted.some(matches));
}
