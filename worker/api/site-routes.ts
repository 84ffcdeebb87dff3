import { z } from 'zod';
import { liveVersionOf } from '../../core/edit/file-history.ts';
import { SCOPES } from '../../core/edit/protocol.ts';
import { objectId } from '../../core/shared/tree/objects.ts';
import { readSection, SECTIONS, type Section, schemaOf, writeSection } from '../editing/settings.ts';
import { deleteSubmission, listSubmissions, submissionsCsv } from '../forms/submissions.ts';
import { conflict, notFound } from '../http/refusals.ts';
import { randomSecret } from '../platform/secret.ts';
import { object, paging, type Route, route } from './route.ts';

function sectionOf(name: string): Section {
  const section = SECTIONS.find((each) => each === name);
  if (!section) throw notFound(`section ${name}; there are ${SECTIONS.join(', ')}`);
  return section;
}

export const siteRoutes: Route[] = [
  route('GET', '/schema', 'read', 'The site’s collections, blocks and locales', {
    handle: ({ desk }) => schemaOf(desk),
  }),
  route('GET', '/config/:section', 'admin', 'Collections, blocks, agents or workflows, as edgefold.yaml has them', {
    handle: ({ param, desk }) => readSection(sectionOf(param('section')), desk),
  }),
  route('PUT', '/config/:section/:name', 'admin', 'Set one of them', {
    body: object,
    needsVersion: true,
    handle: ({ param, body, ifMatch, actor, desk }) =>
      writeSection(sectionOf(param('section')), param('name'), body, ifMatch, actor, desk),
  }),
  route('DELETE', '/config/:section/:name', 'admin', 'Remove one of them', {
    needsVersion: true,
    handle: ({ param, ifMatch, actor, desk }) =>
      writeSection(sectionOf(param('section')), param('name'), undefined, ifMatch, actor, desk),
  }),

  route('GET', '/edits', 'read', 'The saves that no publish has contained yet', {
    handle: ({ desk }) => ({ edits: desk.edits.list(), sync: desk.syncTrigger.statusOf(desk.live().root.config) }),
  }),
  route('POST', '/edits/to-pull', 'admin', 'The saves that a checkout lacks, given the ids of those it has pulled', {
    body: z.object({ ids: z.array(z.string()).default([]), merged: z.array(z.string()).default([]) }),
    handle: ({ body, desk }) => ({ edits: desk.edits.toPull(body) }),
  }),
  route(
    'POST',
    '/edits/accept',
    'admin',
    'Say that an edit is merged into a version of its file, so that a publish of that version settles it',
    {
      body: z.object({ file: z.string(), edit: z.string().nullable(), merged: z.string().nullable() }),
      handle: ({ body: { file, edit: hash, merged }, desk }) =>
        desk.change(async () => {
          const history = desk.edits.histories.get(file);
          if (!history || liveVersionOf(history).hash !== hash)
            throw conflict(`${file} has been saved again meanwhile`, 'Pull again.');
          desk.edits.histories.set({ ...history, accepted: merged });
        }),
    },
  ),

  route('GET', '/keys', 'admin', 'The keys', { handle: ({ desk }) => ({ keys: desk.keys.list() }) }),
  route('POST', '/keys', 'admin', 'Create a key, which is shown this once', {
    body: z.object({
      name: z
        .string()
        .trim()
        .regex(/^[^\p{Cc}/]{1,60}$/u, 'Use up to 60 characters'),
      scopes: z.array(z.enum(SCOPES)).min(1),
    }),
    status: 201,
    async handle({ body: { name, scopes }, desk }) {
      const key = `efk_${randomSecret()}`;
      desk.keys.add(name.normalize('NFC'), [...new Set(scopes)], await objectId(key));
      return { name, scopes, key };
    },
  }),
  route('DELETE', '/keys/:name', 'admin', 'Revoke a key, and end its sessions', {
    handle({ param, desk }) {
      if (!desk.keys.revoke(param('name'))) throw notFound(`key ${param('name')}`);
    },
  }),
  route('GET', '/audit', 'admin', 'Who changed what, newest first', {
    query: z.object(paging),
    handle: ({ query, desk }) => ({ lines: desk.keys.auditLog(query.limit, query.offset) }),
  }),

  route('GET', '/forms/:name', 'read', 'A form’s submissions, newest first', {
    query: z.object(paging),
    handle: ({ param, query, desk }) => listSubmissions(param('name'), query, desk),
  }),
  route('GET', '/forms/:name/export.csv', 'read', 'All of them as CSV', {
    handle: ({ param, desk }) =>
      new Response(submissionsCsv(param('name'), desk), {
        headers: { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': 'attachment' },
      }),
  }),
  route('DELETE', '/forms/:name/:id', 'write', 'Delete a submission', {
    handle: ({ param, desk }) => deleteSubmission(param('name'), Number(param('id')), desk),
  }),
];
