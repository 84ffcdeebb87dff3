import { filesNamed } from '../../core/foundation/files/location.ts';
import { parentOf } from '../../core/foundation/files/names.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import { refusedField } from '../http/refusals.ts';
import type { EditingContext } from './context.ts';
import { hasPrefix } from './new-names.ts';

/** Where to write a new file that is to have this name in the content. Of several mounts, one that has its folder is best. */
export async function newFileNamed(name: string, context: EditingContext): Promise<string> {
  const { root } = context.live();
  const files = filesNamed(name, root.config.dirs);
  const sources = tableOf(root, 'sources', context.nodes);
  for (const file of files.length > 1 ? files : []) if (await hasPrefix(sources, `${parentOf(file)}/`)) return file;
  if (files[0] !== undefined) return files[0];
  throw refusedField(
    'folder',
    `No folder of the site is mounted where ${name} would be`,
    'Choose a folder under mounts.',
  );
}
