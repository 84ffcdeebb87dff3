import { z } from 'zod';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { listFiles } from '../editing/listings.ts';
import { requireAccess } from '../editing/permissions.ts';
import { save } from '../editing/save.ts';
import { upload } from '../editing/upload.ts';
import { notFound } from '../http/refusals.ts';
import { etagOf, readFile, requireVersion, sourceOf } from '../linking/files.ts';
import { readFile as streamFile } from '../serve/file.ts';
import { type ApiRoute, paging, type RouteInput, route } from './route.ts';

/** The Worker has already limited the body's length, in `forward`. */
export async function bytesOfBody(request: Request): Promise<Bytes> {
  return new Uint8Array(await request.arrayBuffer());
}

/** A file is never sent with its real type, since a browser might then run it on this origin. */
export function download(body: BodyInit | null, etag?: string): Response {
  const headers = {
    'content-type': 'application/octet-stream',
    'content-disposition': 'attachment',
    'x-content-type-options': 'nosniff',
  };
  return new Response(body, { headers: { ...headers, ...(etag && { etag }) } });
}

async function requireFile({
  param,
  actor,
  context,
}: RouteInput<unknown, unknown>): Promise<{ file: string; source: SourceRow }> {
  const file = param('path');
  const { root } = context.live();
  requireAccess(actor, file, root);
  const source = await sourceOf(root, file, context);
  if (!source || source.generated || file.startsWith('edgefold:')) throw notFound(`file ${file}`);
  return { file, source };
}

export const fileRoutes: ApiRoute[] = [
  route('GET', '/files', 'read', 'What a folder holds, or the files under it that match', {
    query: z.object({
      ...paging,
      folder: z.string().default(''),
      search: z.string().optional(),
      kind: z.enum(['page', 'text', 'media']).optional(),
    }),
    handle: ({ query, actor, context }) => listFiles(query, actor, context),
  }),
  route('GET', '/files/:path{.+}', 'read', 'A source file’s bytes', {
    async handle(input) {
      const { file, source } = await requireFile(input);
      const { context } = input;
      const { blob, hash } = source;
      const etag = await etagOf(file, context);
      const body = blob
        ? await streamFile({ ...blob, hash, path: file, type: '' }, { start: 0, end: blob.size }, context)
        : await readFile(context.live().root, file, context);
      return download(body ?? null, etag);
    },
  }),
  route('PUT', '/files/:path{.+}', 'write', 'Create or replace a source file', {
    body: 'bytes',
    needsVersion: true,
    async handle({ param, request, ifMatch, actor, context }) {
      const file = param('path');
      const bytes = await bytesOfBody(request);
      requireAccess(actor, file, context.live().root);
      return context.change(async () => {
        await requireVersion(file, ifMatch, context);
        const saved = await save(context, actor, [{ file, bytes }], { note: ifMatch ? 'saved' : 'created' });
        return { file, etag: await etagOf(file, context), warnings: saved?.warnings ?? [] };
      });
    },
  }),
  route('DELETE', '/files/:path{.+}', 'write', 'Delete a source file', {
    needsVersion: true,
    handle: (input) =>
      input.context.change(async () => {
        const { file } = await requireFile(input);
        await requireVersion(file, input.ifMatch, input.context);
        await save(input.context, input.actor, [{ file, bytes: null }], { note: 'deleted' });
      }),
  }),
  route('POST', '/media', 'write', 'Upload a file under a free name', {
    query: z.object({ name: z.string().min(1), folder: z.string().optional() }),
    body: 'bytes',
    status: 201,
    shownWithoutRead: ['kind', 'url', 'size', 'type'],
    handle: async ({ query, request, actor, context }) => upload(query, await bytesOfBody(request), actor, context),
  }),
];
