import { textAt } from '../../../../core/build/dialects/values/values.ts';
import { baseOf, isWithin, nameBelow, parentOf } from '../../../../core/foundation/files/names.ts';
import { isJsonObject } from '../../../../core/foundation/json/json.ts';
import { decodeLeniently } from '../../../../core/foundation/urls/address.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { isMedia } from '../../old-site/file-kinds.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isCode } from '../../old-site/script.ts';
import type { Layout } from '../../old-site/unserved.ts';
import { noteSetting, type Settings } from './settings.ts';

const MANY = 20;

/** Where each passthrough copy went, by its file. Adds to the layout what lies outside the input, or moved. */
export function copiesOf(site: OldSite, settings: Settings, layout: Layout): Map<string, string> {
  const { input, formats, file: configFile } = settings;
  const copies = new Map<string, string>();
  const usual = (file: string) => (isWithin(file, input) ? nameBelow(input, file) : file);
  for (const [typed, target] of pairsOf(site, settings)) {
    const source = nameOf(typed);
    if (/^(_headers|_redirects|CNAME)$/.test(baseOf(source))) continue;
    const top = nameOf(source.replace(/[^/]*[*{].*/, ''));
    if (/(^|\/)(node_modules|\.[^./])/.test(source)) {
      const message = `${source} is not served, since it is in node_modules or has a dot first`;
      site.note({ code: 'SETTING_DROPPED', message, remedy: 'Copy it into the folder public/.', file: configFile });
      continue;
    }
    const isGlob = top !== source;
    const files = (site.hasFile(top) ? [top] : site.filesIn(top)).filter(
      (file) => !isGlob || matchGlob(source, `/${file}`),
    );
    const placeOf = (file: string) => {
      if (target === undefined) return usual(file);
      if (isGlob || (file === source && /(^\.?|\/)$/.test(target))) return nameOf(target, baseOf(file));
      return nameOf(target, file === source ? '' : nameBelow(source, file));
    };
    for (const file of files) copies.set(file, placeOf(file));
    const isInPlace = (file: string) =>
      isWithin(file, input) && placeOf(file) === usual(file) && !/(^|\/)_/.test(usual(file));
    if (files.every(isInPlace) && (files.length > 0 || target === undefined)) continue;
    const isFolder = !isGlob && site.hasFolder(source);
    const place = target === undefined ? usual(source) : nameOf(target);
    if (isFolder && place === '' && !layout.public) layout.public = source;
    else if (isFolder) layout.mounts[source] = place || '/';
    else
      for (const file of files)
        layout.mounts[file] = /\.\w+$/.test(file) ? placeOf(file) : nameOf(placeOf(file), '..') || '/';
  }
  // A format that is no template language is copied.
  const copied = formats.filter((format) =>
    /^(css|txt|xml|pdf|ico|svg|png|jpe?g|gif|webp|avif|woff2?|mp[34])$/.test(format),
  );
  for (const file of site.filesIn(input))
    if (
      copied.some((format) => file.endsWith(`.${format}`)) &&
      !settings.others.some((folder) => isWithin(file, folder))
    )
      copies.set(file, usual(file));
  return copies;
}

function pairsOf(site: OldSite, { calls, file }: Settings): [source: string, target: string | undefined][] {
  return calls('addPassthroughCopy').flatMap(([value]): [string, string | undefined][] => {
    if (isCode(value)) noteSetting(site, file, 'A passthrough copy');
    if (typeof value === 'string') return [[value, undefined]];
    return isJsonObject(value) && !isCode(value) ? Object.entries(value).map(([from, to]) => [from, textAt(to)]) : [];
  });
}

/**
 * The pictures and downloads that these texts name, which a plugin or another build step published. If they name most of
 * a large folder, all of it is taken to be public.
 */
export function mediaNamedIn(texts: string[], files: string[], input: string): string[] {
  const names = new Set(
    texts
      .flatMap((text) => text.split(/[/"'()<>=,\n?#]|: /).flatMap((part) => [part.trim(), ...part.split(/\s/)]))
      .map(decodeLeniently),
  );
  // A template joins a name to such a folder.
  const joined = new Set(texts.flatMap((text) => text.match(/(?<=\/)[\w-]+(?=\/(?:["'] *[+~]|\{\{))/g) ?? []));
  const media = files.filter(isMedia);
  return [...Map.groupBy(media, (file) => nameBelow(input, file).split('/', 1).join()).values()].flatMap((group) => {
    const named = group.filter((file) => names.has(baseOf(file)) || joined.has(baseOf(parentOf(file))));
    return named.length > MANY && named.length * 2 > group.length ? group : named;
  });
}
