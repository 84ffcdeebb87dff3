import { mediaTypeOf } from '../files/media-type.ts';
import { extensionOf } from '../files/names.ts';
import type { FieldOf } from './field.ts';

export type FileField = FieldOf<'image' | 'video' | 'file'>;

const SCHEME = /^([a-z][a-z\d+.-]*):/i;
const UNSAFE_SCHEME = /^(javascript|vbscript|data|blob|file)$/i;
/** Browsers drop control characters from a URL and read `\` as `/`, so either can disguise a scheme or a host. */
const DISGUISE = /\p{Cc}|\\|^\/\//u;

export function isUrl(text: string): boolean {
  if (DISGUISE.test(text)) return false;
  const scheme = SCHEME.exec(text)?.[1];
  // `example.com/x` would silently become a path under the page.
  if (!scheme) return /^([/#?]|\.\.?\/)/.test(text);
  if (/^https?$/i.test(scheme)) return isWebUrl(text);
  const isHost = /\.|^localhost$/i.test(scheme);
  return !isHost && !UNSAFE_SCHEME.test(scheme) && /^[^:]+:\S/.test(text) && URL.canParse(text);
}

function isWebUrl(text: string): boolean {
  return /^https?:\/\/[^/]/i.test(text) && URL.canParse(text);
}

/** Judges by the name alone. The caller checks whether the file exists, and its size. */
export function isFileOf(text: string, { type, accept }: FileField): boolean {
  const remote = SCHEME.test(text);
  if (DISGUISE.test(text) || (remote && !isWebUrl(text))) return false;
  // In a path, `#` and `?` may be part of the name or start a suffix.
  const names = remote ? [new URL(text).pathname] : [text, text.replace(/[?#].*/s, '')];
  // Image services and video sites have addresses that say nothing of the type.
  if (remote && (!accept || !names.some(extensionOf))) return true;
  const allowed = accept ?? (type === 'file' ? undefined : [`${type}/*`]);
  return !allowed || names.some((name) => allowed.some((kind) => isKind(name, kind)));
}

function isKind(name: string, kind: string): boolean {
  if (kind.startsWith('.')) return name.toLowerCase().endsWith(kind);
  const [type = ''] = mediaTypeOf(name).split(';');
  return kind === '*/*' || (kind.endsWith('/*') ? type.startsWith(kind.slice(0, -1)) : type === kind);
}
