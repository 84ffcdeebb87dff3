import type { Config } from '../../../foundation/config/config.ts';
import { filesNamed } from '../../../foundation/files/location.ts';
import { mountsOf } from '../../../foundation/files/mounts.ts';
import { isWithin, parentOf, resolveName } from '../../../foundation/files/names.ts';
import { publicFileNames } from '../mdx/links.ts';

/** The place in the content of the plugin's folder that holds this file. */
export function placeOf(file: string, { dirs }: Config): string {
  return mountsOf(dirs).find(({ source }) => isWithin(file, source))?.place ?? '';
}

/** A link to a Markdown file may start at the folder of the page's plugin, unless it starts with a dot. */
export function docusaurusLinkNames(path: string, from: string, config: Config): (string | undefined)[] {
  if (!/^[^.].*\.mdx?$/.test(path)) return publicFileNames(path, from, config);
  const [file = ''] = filesNamed(from, config.dirs);
  const beside = path.startsWith('/') ? undefined : resolveName(parentOf(from), path);
  return [beside, resolveName(placeOf(file, config), path.replace(/^\//, ''))];
}
