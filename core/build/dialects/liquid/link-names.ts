import type { Config } from '../../../foundation/config/config.ts';
import { contentNameOf } from '../../../foundation/files/location.ts';
import { baseOf, extensionOf, parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';

/** A link that starts so names a source file, whatever its extension, and is not taken for a URL. */
export const SOURCE_LINK = '/./';

/** The names in the content that a link means first for Jekyll and Eleventy. `from` is the linking page's name. */
export function liquidLinkNames(path: string, from: string, config: Config): string[] {
  if (!config.markdown.dialects?.some((name) => name === 'jekyll' || name === 'eleventy')) return [];
  if (path.startsWith(SOURCE_LINK)) return [contentNameOf(path.slice(SOURCE_LINK.length), config.dirs) ?? []].flat();
  // These tools leave links to the browser, for which a page at `/guide/a/` has its neighbour at `../b/`.
  const stem = withoutExtension(from);
  const isFromUrl = path.startsWith('../') && extensionOf(path) === '' && baseOf(stem) !== 'index';
  const name = isFromUrl ? resolveName(stem, path) : undefined;
  return name && name !== parentOf(stem) ? [name] : [];
}
