import type { CachedPage } from '../../core/foundation/cache/purge.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import type { PageResult } from '../../core/serve/answer/answer.ts';

/** A page result made ready to send. It holds only finished bytes, so any request may use it. */
export interface CachedResponse extends CachedPage {
  answer: PageResult;
  bytes?: Uint8Array;
  etag?: string;
  /** The page's templates have changed. This response is kept only in case the new templates fail. */
  retired?: true;
  /** The status and headers for a hit. They are reused until the response's `Age` or remaining lifetime changes. */
  hit?: { until: number; init: ResponseInit };
}

export async function toCachedResponse(path: string, answer: PageResult): Promise<CachedResponse> {
  const { body, tags, lifetime } = answer;
  const cached = { path, tags, madeAt: lifetime.madeAt, answer };
  if (body.kind === 'file') return { ...cached, etag: etagOf(body.file.hash) };
  if (body.kind === 'image') return { ...cached, etag: etagOf(`${body.width}-${body.file.hash}`) };
  if (body.kind !== 'text') return cached;
  const bytes = new TextEncoder().encode(body.text) as Uint8Array<ArrayBuffer>;
  return { ...cached, answer: { ...answer, body: { ...body, text: '' } }, bytes, etag: etagOf(await objectId(bytes)) };
}

export function isNotFound({ answer: { body } }: CachedResponse): boolean {
  return body.kind === 'text' && body.status === 404;
}

function etagOf(hash: string): string {
  return `"${hash.slice(0, 24)}"`;
}
