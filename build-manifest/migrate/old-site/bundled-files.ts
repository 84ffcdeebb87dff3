import { mediaTypeOf } from '../../../core/foundation/files/media-type.ts';
import { baseOf } from '../../../core/foundation/files/names.ts';
import { decodeLeniently } from '../../../core/foundation/urls/address.ts';
import type { OldSite } from './old-site.ts';

const MEDIA = /^(image|video|audio)\/|^application\/pdf/;
const LINKED = /(?:\]\(|\]: |(?:href|src)=\{?(?:require\()?["'])(?![^\s"')]*raw-loader)([^\s"')#?]+)/g;

export const isMarkdown = (file: string) => /\.(mdx?|markdown)$/i.test(file);
export const isMedia = (file: string) => MEDIA.test(mediaTypeOf(file));

/** A glob for this very file or folder. */
export const globOf = (file: string) => `/${file.replace(/[{}]/g, '*')}`;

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
    return isWholeKind ? `${globOf(folder).replace(/\/$/, '')}/**/*${ending}` : unused.map(globOf);
  });
}
