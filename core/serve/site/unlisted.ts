import { upwardFrom } from '../../foundation/files/names.ts';
import { isInUploads } from '../../foundation/files/uploads.ts';
import { lists } from '../../foundation/release/lists.ts';
import type { ReleaseReader } from './release-reader.ts';

/**
 * Whether a folder's files are kept out of every list. Uploads are, since they may belong to drafts, unless the site
 * asks for a list with an index page in their folder or above it. This is decided at each request, so that it also
 * holds for a release that an earlier version linked.
 */
export async function hasUnlistedFiles(node: string, reader: ReleaseReader): Promise<boolean> {
  if (!isInUploads(node)) return false;
  const folders = upwardFrom(node).slice(0, -1);
  const summariesAtFolders = await Promise.all(
    reader.config.locales.supported.flatMap((locale) =>
      folders.map((each) => reader.list(lists.node(locale, each), 1)),
    ),
  );
  return !summariesAtFolders.some(([summary]) => summary?.kind === 'index');
}
