import type { Config } from '../../../foundation/config/config.ts';
import { filesNamed } from '../../../foundation/files/location.ts';
import { isWithin, nameBelow, parentOf, resolveName } from '../../../foundation/files/names.ts';

/** A bundler follows a path on disk, also into the public folder, as in `../../static/a.png`. */
export function publicFileNames(path: string, from: string, { dirs }: Config): string[] {
  if (!path.startsWith('../')) return [];
  return filesNamed(from, dirs).flatMap((page) => {
    const file = resolveName(parentOf(page), path);
    return file !== undefined && isWithin(file, dirs.public) ? nameBelow(dirs.public, file) : [];
  });
}
