import type { Config } from '../config/config.ts';
import { mountsOf } from '../files/mounts.ts';
import { baseOf, isWithin, join, nameBelow, readableName } from '../files/names.ts';
import { splitLocaleFolder } from '../locales/locales.ts';
import { respell } from '../urls/respell.ts';
import { membershipOf, mountedPath, typedMountPoint } from './collection.ts';

/** The path of what lies at a node, unless it has a path of its own. A start that the config spells out is not respelled. */
export function pathOfNode(node: string, config: Config): string {
  if (node === '' || !config.urls) return node && `/${node}`;
  const typed = [
    ...Object.values(config.collections).map((collection) => typedMountPoint(collection) ?? ''),
    ...mountsOf(config.dirs).map(({ place }) => mountedPath(splitLocaleFolder(place, config.locales).rest, config)),
  ];
  const [start = ''] = typed.filter((each) => isWithin(node, each)).sort((a, b) => b.length - a.length);
  return `/${join(start, respell(nameBelow(start, node), config.urls))}`;
}

/** The title of what has no other. A number that the URL drops is dropped here too. */
export function titleOfNode(node: string, config: Config): string {
  const name = baseOf(node).replace(/^:/, '');
  const isNumberDropped = config.urls?.dropNumbers && baseOf(pathOfNode(node, config)) !== name;
  return readableName(isNumberDropped ? respell(name, { dropNumbers: true }) : name);
}

/** The node of a folder that somebody names, by its place in the content or by where its collection's URLs begin. */
export function nodeOfFolder(folder: string, config: Pick<Config, 'collections'>): string {
  const collection = membershipOf(folder, config)?.collection;
  if (collection?.kind !== 'page' || folder === '') return folder;
  const mountPoint = mountedPath(collection.path, config);
  const isNodeAlready = mountPoint.length > collection.path.length && isWithin(folder, mountPoint);
  return isNodeAlready ? folder : mountedPath(folder, config);
}
