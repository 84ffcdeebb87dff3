import type { Config } from '../config/config.ts';
import { baseOf, extensionOf, isWithin, join, nameBelow } from './names.ts';

type Dirs = Config['dirs'];

/** A folder, or one file, that is read as if it lay at `place` in the content. */
export interface Mount {
  /** Relative to the site folder. */
  source: string;
  place: string;
}

const MOUNT_KEY = /^mount \d+ (.*)$/s;
const known = new WeakMap<Dirs, Mount[]>();

/** `dirs` has each path that a site is read from under the part that it plays, which for a mount is its place. */
export function mountsAsDirs(mounts: Record<string, string> = {}): Record<`mount ${string}`, string> {
  return Object.fromEntries(
    Object.entries(mounts).map(([source, place], index) => [`mount ${index} ${place}`, source]),
  );
}

/** The site's mounts, innermost first. */
export function mountsOf(dirs: Dirs): Mount[] {
  let mounts = known.get(dirs);
  if (!mounts) {
    mounts = Object.entries(dirs).flatMap(([key, source]) => {
      const place = MOUNT_KEY.exec(key)?.[1];
      return place === undefined ? [] : { source, place };
    });
    known.set(
      dirs,
      mounts.sort((a, b) => b.source.length - a.source.length),
    );
  }
  return mounts;
}

/** The name in the content of a path that lies within a mount. A mounted file may be given just a folder as its place. */
export function mountedName(path: string, { source, place }: Mount, isFile: boolean): string {
  if (path !== source) return join(place, nameBelow(source, path));
  return isFile && extensionOf(place) === '' ? join(place, baseOf(source)) : place;
}

/**
 * The paths, from the site folder, at which a file or folder might have this name in the content. The mount with the
 * deepest place comes first. An inner mount may give one of them another name, which `filesNamed` allows for.
 */
export function sourcesOfName(name: string, dirs: Dirs): string[] {
  const mounts = [{ source: dirs.content, place: '' }, ...mountsOf(dirs)];
  return mounts
    .filter(({ place }) => isWithin(name, place))
    .sort((a, b) => b.place.length - a.place.length)
    .flatMap((mount) =>
      extensionOf(mount.source) !== '' && mountedName(mount.source, mount, true) === name
        ? mount.source
        : join(mount.source, nameBelow(mount.place, name)),
    );
}
