import { z } from 'zod';
import { liveVersionOf } from '../../core/edit/file-history.ts';
import { SCOPES } from '../../core/edit/protocol.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import { type ConfigSection, readSection, SECTIONS, schemaOf, writeSection } from '../editing/settings.ts';
import { deleteSubmission, listSubmissions, submissionsCsv } from '../forms/submissions.ts';
import { conflict, notFound } from '../http/refusals.ts';
import { randomSecret } from '../platform/secret.ts';
import { type ApiRoute, object, paging, route } from './route.ts';

function sectionOf(name: string): ConfigSection {
  const section = SECTIONS.find((each) => each === name);
  if (!section) throw notFound(`section ${name}; there are ${SECTIONS.join(', ')}`);
  return section;
}

export const siteRoutes: ApiRoute[] = [
  route('GET', '/schema', 'read', 'The site’s collections, blocks and locales', {
    handle: ({ context }) => schemaOf(context),
  }),
  route('GET', '/config/:section', 'admin', 'Collections, blocks, agents or workflows, as edgefold.yaml has them', {
    handle: ({ param, context }) => readSection(sectionOf(param('section')), context),
  }),
  route('PUT', '/config/:section/:name', 'admin', 'Set one of them', {
    body: object,
    needsVersion: true,
    handle: ({ param, body, ifMatch, actor, context }) =>
      writeSection(sectionOf(param('section')), param('name'), body, ifMatch, actor, context),
  }),
  route('DELETE', '/config/:section/:name', 'admin', 'Remove one of them', {
    needsVersion: true,
    handle: ({ param, ifMatch, actor, context }) =>
      writeSection(sectionOf(param('section')), param('name'), undefined, ifMatch, actor, context),
  }),

  route('GET', '/edits', 'read', 'The saves that no publish has contained yet', {
    handle: ({ context }) => ({
      edits: context.edits.list(),
      sync: context.syncTrigger.statusOf(context.live().root.config),
    }),
  }),
  route('POST', '/edits/to-pull', 'admin', 'The saves that a checkout lacks, given the ids of those it has pulled', {
    body: z.object({ ids: z.array(z.string()).default([]), merged: z.array(z.string()).default([]) }),
    handle: ({ body, context }) => ({ edits: context.edits.toPull(body) }),
  }),
  route(
    'POST',
    '/edits/accept',
    'admin',
    'Say that an edit is merged into a version of its file, so that a publish of that version settles it',
    {
      body: z.object({ file: z.string(), edit: z.string().nullable(), merged: z.string().nullable() }),
      handle: ({ body: { file, edit: hash, merged }, context }) =>
        context.change(async () => {
          const history = context.edits.histories.get(file);
          if (!history || liveVersionOf(history).hash !== hash)
            throw conflict(`${file} has been saved again meanwhile`, 'Pull again.');
          context.edits.histories.set({ ...history, accepted: merged });
        }),
    },
  ),

  route('GET', '/keys', 'admin', 'The keys', { handle: ({ context }) => ({ keys: context.keys.list() }) }),
  route('POST', '/keys', 'admin', 'Create a key, which is shown this once', {
    body: z.object({
      name: z
        .string()
        .trim()
        .regex(/^[^\p{Cc}/]{1,60}$/u, 'Use up to 60 characters'),
      scopes: z.array(z.enum(SCOPES)).min(1),
    }),
    status: 201,
    async handle({ body: { name, scopes }, context }) {
      const key = `efk_${randomSecret()}`;
      context.keys.add(name.normalize('NFC'), [...new Set(scopes)], await objectId(key));
      return { name, scopes, key };
    },
  }),
  route('DELETE', '/keys/:name', 'admin', 'Revoke a key, and end its sessions', {
    handle({ param, context }) {
      if (!context.keys.revoke(param('name'))) throw notFound(`key ${param('name')}`);
    },
  }),
  route('GET', '/audit', 'admin', 'Who changed what, newest first', {
    query: z.object(paging),
    handle: ({ query, context }) => ({ lines: context.keys.auditLog(query.limit, query.offset) }),
  }),

  route('GET', '/forms/:name', 'read', 'A form’s submissions, newest first', {
    query: z.object(paging),
    handle: ({ param, query, context }) => listSubmissions(param('name'), query, context),
  }),
  route('GET', '/forms/:name/export.csv', 'read', 'All of them as CSV', {
    handle: ({ param, context }) =>
      new Response(submissionsCsv(param('name'), context), {
        headers: { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': 'attachment' },
      }),
  }),
  route('DELETE', '/forms/:name/:id', 'write', 'Delete a submission', {
    handle: ({ param, context }) => deleteSubmission(param('name'), Number(param('id')), context),
  }),
];
