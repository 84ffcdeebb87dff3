import { LRUCache } from 'lru-cache';
import type { Actor, Change } from '../../core/edit/protocol.ts';
import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import { throwIfAny } from '../../core/foundation/problems/problem.ts';
import { canonicalPath } from '../../core/foundation/urls/address.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import { notFound } from '../http/refusals.ts';
import type { Relinked } from '../linking/relink.ts';
import { siteRenderer } from '../platform/plugins.ts';
import type { EditingContext } from './context.ts';
import { type EntryDestination, newEntry } from './create.ts';
import { describeStoredEntry, openEntry } from './entries.ts';
import { save } from './save.ts';
import { changedBytes } from './update.ts';

/** Allows styles and images, but no script or form, because the editor's cookie is valid on this origin. */
const POLICY = "sandbox allow-same-origin; script-src 'none'; form-action 'none'; frame-ancestors 'self'";

const pages = new LRUCache<string, string>({ maxSize: 5_000_000, sizeCalculation: (html) => html.length + 1 });

/** Renders an entry with a change that is not saved, through the site's own templates. Gives the id of the page. */
export async function preview(
  subject: { file: string } | EntryDestination,
  change: Change,
  actor: Actor,
  context: EditingContext,
): Promise<string> {
  const write = { actor, change, anySlug: true };
  const changedFile = async () => {
    if (!('file' in subject)) return newEntry(subject, write, context);
    const entry = await openEntry(subject.file, context);
    return { file: subject.file, ...(await changedBytes(entry, { ...write, as: 'draft' }, context)) };
  };
  const { file, bytes } = await changedFile();
  const { release, nodes } = (await save(context, actor, [{ file, bytes }], { note: '', as: 'dry' })) as Relinked;
  const summary = (await describeStoredEntry(release.root, file, nodes))?.route.card;
  // An entry with no page of its own is shown where it most likely appears.
  const path = canonicalPath(
    summary && !isUnrouted(summary)
      ? summary
      : { locale: summary?.locale ?? release.root.config.locales.default, path: '' },
    release.root.config,
  );
  const { body, failure } = await answer(
    { path, preview: true },
    { ...offlineSite({ release, nodes, renderer: siteRenderer(), now: Date.now() }), origin: context.origin() },
  );
  throwIfAny(failure ? [failure] : []);
  const id = crypto.randomUUID();
  pages.set(id, body.kind === 'text' ? body.text : '');
  return id;
}

export function previewPage(id: string): Response {
  const html = pages.get(id);
  if (html === undefined) throw notFound('such preview any more');
  return new Response(html, {
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY },
  });
}
