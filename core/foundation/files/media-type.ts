import mime from 'mime';
import { extensionOf } from './names.ts';

/** The registry gives `.ts` to MPEG streams, but in a site it is nearly always source code. */
const OVERRIDES = new Map([['ts', 'text/plain']]);

export function mediaTypeOf(name: string): string {
  const extension = extensionOf(name);
  const type = OVERRIDES.get(extension) ?? mime.getType(extension) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}
