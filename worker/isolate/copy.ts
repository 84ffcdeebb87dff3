import type { Cached } from '../../core/cache/purge.ts';
import { cacheTagHeader } from '../../core/cache/tags.ts';
import type { Answer } from '../../core/site/answer.ts';
import { objectId } from '../../core/tree/objects.ts';

/** An answer made ready to send. It holds only finished bytes, so any request may use it. */
export interface Copy extends Cached {
  answer: Answer;
  bytes?: Uint8Array;
  etag?: string;
  tagHeader: string;
  /** Its templates have changed since. It is kept only in case the new ones fail. */
  retired?: true;
}

export async function copyOf(path: string, answer: Answer): Promise<Copy> {
  const { body, tags, lifetime } = answer;
  const copy = { path, tags, madeAt: lifetime.madeAt, answer, tagHeader: cacheTagHeader(tags) };
  if (body.kind === 'file') return { ...copy, etag: etagOf(body.file.hash) };
  if (body.kind === 'image') return { ...copy, etag: etagOf(`${body.width}-${body.file.hash}`) };
  if (body.kind !== 'text') return copy;
  const bytes = new TextEncoder().encode(body.text) as Uint8Array<ArrayBuffer>;
  return { ...copy, answer: { ...answer, body: { ...body, text: '' } }, bytes, etag: etagOf(await objectId(bytes)) };
}

export function isNotFound({ answer: { body } }: Copy): boolean {
  return body.kind === 'text' && body.status === 404;
}

function etagOf(hash: string): string {
  return `"${hash.slice(0, 24)}"`;
}
