import { datedName } from '../../../foundation/files/dated-name.ts';
import { contentNameOf } from '../../../foundation/files/location.ts';
import { baseOf, extensionOf, parentOf, resolveName, withoutExtension } from '../../../foundation/files/names.ts';
import { SOURCE_LINK } from '../../../foundation/urls/link-key.ts';
import type { LinkReader } from '../../compile/markdown/dialect.ts';

/** What a link means first for Jekyll and Eleventy. */
export const liquidLinks: LinkReader = (path, from, config) => {
  if (path.startsWith(SOURCE_LINK)) {
    // A post's dated name is enough to find it, in whatever folder it lies.
    const pageNames = datedName(baseOf(path)) ? [withoutExtension(baseOf(path))] : [];
    return { before: [contentNameOf(path.slice(SOURCE_LINK.length), config.dirs)], pageNames };
  }
  // These tools leave links to the browser, for which a page at `/guide/a/` has its neighbour at `../b/`.
  const stem = withoutExtension(from);
  const isFromUrl = path.startsWith('../') && extensionOf(path) === '' && baseOf(stem) !== 'index';
  const name = isFromUrl ? resolveName(stem, path) : undefined;
  return { before: name && name !== parentOf(stem) ? [name] : [] };
};
