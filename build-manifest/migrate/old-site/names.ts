import { posix } from 'node:path';
import { baseOf, upwardFrom } from '../../../core/foundation/files/names.ts';

/** Joins the parts of a file's name, with no `./` before it and no slash after it. The site's folder is the empty name. */
export function nameOf(...parts: string[]): string {
  return posix.join('.', ...parts.map((part) => part.replaceAll('\\', '/'))).replace(/^\.\/?$|\/$/g, '');
}

/** The file itself and the folders above it, as far as their names start with `_`. The innermost comes first. */
export function underscoredPaths(name: string): string[] {
  return upwardFrom(name).filter((path) => baseOf(path).startsWith('_'));
}
