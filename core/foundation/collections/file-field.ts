import { parentOf, resolveName } from '../files/names.ts';
import { isJsonObject, type Json } from '../json/json.ts';
import { decodeLeniently } from '../urls/address.ts';
import { splitTarget } from '../urls/link-key.ts';

/** The value of an image, video or file field is a path, or has one as `src`. */
export function sourceOf(value: Json): string {
  return String((isJsonObject(value) ? value.src : value) ?? '');
}

/**
 * The URL path that a file field's `source` refers to from the content file `from`. Nothing if it is on another site.
 */
export function filePathOf(source: string, from: string): string | undefined {
  if (source === '' || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(source)) return undefined;
  const path = decodeLeniently(splitTarget(source)[0]);
  const name = resolveName(path.startsWith('/') ? '' : parentOf(from), path);
  return name === undefined ? undefined : `/${name}`;
}
