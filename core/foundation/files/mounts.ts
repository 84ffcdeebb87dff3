import type { Config } from '../config/config.ts';
import { baseOf, extensionOf, isWithin, join, nameBelow } from './names.ts';

type Dirs = Config['dirs'];

/** A folder, or one file, that is read as if it lay at `place` in the content. */
export interface Mount {
  /** Relative to the site folder. */
  source: string;
  place: string;
}

/** The config's `mounts`, as `dirs` holds them. */
export function mountList(mounts: Record<string, string>): Mount[] {
  return Object.entries(mounts)
    .map(([source, place]) => ({ source, place }))
    .sort((a, b) => b.source.length - a.source.length);
}

/** The site's mounts, innermost first. */
export function mountsOf(dirs: Dirs): Mount[] {
  return dirs.mounts ?? [];
}

/** Every folder and mounted file that a site is read from. */
export function sourcePathsOf({ mounts = [], ...folders }: Dirs): string[] {
  return [...Object.values(folders), ...mounts.map(({ source }) => source)];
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
