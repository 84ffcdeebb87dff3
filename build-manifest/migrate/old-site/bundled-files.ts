import { baseOf, nameBelow } from '../../../core/foundation/files/names.ts';
import { decodeLeniently } from '../../../core/foundation/urls/address.ts';
import { isMarkdown, isMedia } from './file-kinds.ts';
import { globIn, globOf } from './globs.ts';
import { nameOf } from './names.ts';
import type { OldSite } from './old-site.ts';

const LINKED = /(?:\]\(|\]: |(?:href|src)=\{?(?:require\()?["'])(?![^\s"')]*raw-loader)([^\s"')#?]+)/g;

/**
 * A tool that bundles its pages serves only the files that they use. This gives globs for the rest of a folder's files,
 * such as components and style sheets, apart from pictures and other media.
 */
export function sourceGlobs(site: OldSite, folder: string): string[] {
  const files = site.filesIn(folder);
  const others = files.filter((file) => !isMarkdown(file) && !isMedia(file) && !baseOf(file).startsWith('_'));
  if (others.length === 0) return [];
  const targets = files.filter(isMarkdown).flatMap((file) => [...site.page(file).body.matchAll(LINKED)]);
  const linked = new Set(targets.map(([, url = '']) => baseOf(decodeLeniently(url))));
  return [...Map.groupBy(others, (file) => /\.\w+$/.exec(file)?.[0] ?? '')].flatMap(([ending, group]) => {
    const unused = group.filter((file) => !linked.has(baseOf(file)));
    const isWholeKind = unused.length === group.length && ending !== '';
    return isWholeKind ? globIn(folder, `**/*${ending}`) : unused.map(globOf);
  });
}

/** The files of a folder that, mounted at `place`, would have the URL of a file in the public folder. */
export function shadowedBy(publicFolder: string, folder: string, place: string, site: OldSite): string[] {
  return site
    .filesIn(folder)
    .filter((file) => !isMarkdown(file) && site.hasFile(nameOf(publicFolder, place, nameBelow(folder, file))));
}

/** Mounts for the pictures whose paths have a `_`, which Edgefold otherwise leaves out. */
export function underscoredMedia(folder: string, place: string, site: OldSite): [string, string][] {
  const names = site.filesIn(folder).map((file) => nameBelow(folder, file));
  const groups = Map.groupBy(names, (name) => /^(?:[^_/][^/]*\/)*_[^/]*/.exec(name)?.[0]);
  return [...groups]
    .flatMap(([top, group]) => (top === undefined ? [] : group.every(isMedia) ? top : group.filter(isMedia)))
    .map((name) => [nameOf(folder, name), nameOf(place, name)]);
}
