import { withoutLocation } from '../../core/build/images/gps/gps.ts';
import type { Actor, FileRecord } from '../../core/edit/protocol.ts';
import { filesNamed } from '../../core/foundation/files/location.ts';
import { extensionOf, join, parentOf, withoutExtension } from '../../core/foundation/files/names.ts';
import { portableSlug } from '../../core/foundation/files/portable-name.ts';
import { UPLOADS } from '../../core/foundation/files/uploads.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import { slugify } from '../../core/foundation/urls/slug.ts';
import { invalid } from '../http/requests.ts';
import { sourceOf } from '../linking/files.ts';
import type { EditingContext } from './context.ts';
import { recordOf } from './listings.ts';
import { newFileNamed } from './new-file.ts';
import { namesakesOf } from './new-names.ts';
import { save } from './save.ts';

/** Saves a media file under a free name. The same file sent again keeps the name that it got. */
export async function upload(
  { name, folder }: { name: string; folder?: string },
  uploaded: Bytes,
  actor: Actor,
  context: EditingContext,
): Promise<FileRecord> {
  const extension = extensionOf(name);
  if (!/^[a-z\d]+$/.test(extension) || /^(md|markdown|mdx)$/.test(extension))
    throw invalid(`${name} is not the name of a media file`, 'Give it with its extension, as in cat.jpg.');
  // The save would remove the location too, but the hash must be that of what is stored.
  const bytes = await withoutLocation(uploaded);
  const hash = await objectId(bytes);
  const slug = portableSlug(slugify(withoutExtension(name)).slice(0, 80)) || 'file';
  return context.change(async () => {
    const { root } = context.live();
    const sources = tableOf(root, 'sources', context.nodes);
    const path =
      folder === undefined
        ? await uploadsFolder(context)
        : parentOf(await newFileNamed(join(folder.normalize('NFC'), `${slug}.${extension}`), context));
    for (let number = 1; ; number++) {
      const file = join(path, `${slug}${number > 1 ? `-${number}` : ''}.${extension}`);
      const isSame = (await sourceOf(root, file, context))?.hash === hash;
      if (!isSame && (await namesakesOf(file, sources)).length > 0) continue;
      await save(context, actor, [{ file, bytes }], { note: 'uploaded' });
      const live = context.live().root;
      return recordOf(file, (await sourceOf(live, file, context)) as SourceRow, live);
    }
  });
}

/** Uses the site's existing spelling of the folder, since a new `media` would collide with its `Media`. */
async function uploadsFolder(context: EditingContext): Promise<string> {
  const { root } = context.live();
  const { dirs } = root.config;
  // Where mounts leave the top of the content with no folder, the public folder gives the same URLs.
  const [usual = join(dirs.public, UPLOADS)] = filesNamed(UPLOADS, dirs, false);
  const folders = (await namesakesOf(usual, tableOf(root, 'sources', context.nodes))).filter((each) =>
    each.endsWith('/'),
  );
  return folders.includes(`${usual}/`) ? usual : (folders[0]?.slice(0, -1) ?? usual);
}
