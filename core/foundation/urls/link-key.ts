import type { Slot } from '../release/compiled.ts';

/** A link's path, and its query and fragment. */
export function splitTarget(target: string): [path: string, rest: string] {
  const end = target.search(/[?#]|$/);
  return [target.slice(0, end), target.slice(end)];
}

/** A slot's key in its page's `links`. */
export function linkKey(slot: Slot): string {
  if (slot.slot === 'wiki' ? slot.embed : slot.slot === 'image' && slot.isWiki) return `embed:${slot.target}`;
  return `${slot.slot}:${slot.slot === 'wiki' ? slot.target : splitTarget(slot.target)[0]}`;
}

/** A link that starts so names a source file, whatever its extension, and is not taken for a URL. */
export const SOURCE_LINK = '/./';
