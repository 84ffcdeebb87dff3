import { describePage } from '../../core/build/link/describe-page.ts';
import type { Saved } from '../../core/edit/protocol.ts';
import { writeSourceFile } from '../../core/edit/source-file.ts';
import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import { baseOf, extensionOf, join, parentOf } from '../../core/foundation/files/names.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import { canonicalPath } from '../../core/foundation/urls/address.ts';
import { conflict } from '../http/refusals.ts';
import { requireVersion, sourceOf } from '../linking/files.ts';
import { DRAFT_PUBLISHED } from '../state/edits.ts';
import { applyChange, type EntryWrite, requireSlug } from './apply-change.ts';
import type { EditingContext } from './context.ts';
import {
  contentOfEntry,
  documentOf,
  draftBytes,
  type OpenedEntry,
  openEntry,
  originalHashOf,
  sourceOfEntry,
  versionsOf,
} from './entries.ts';
import { addReview } from './reviews.ts';
import { type FileChange, save } from './save.ts';

export interface Update extends EntryWrite {
  ifMatch: string | undefined;
  /**
   * `live` changes the entry itself. `draft` changes its draft, and starts one if visitors may see the entry.
   * `publish` applies this change to the draft, and replaces the entry with the result.
   */
  as: 'live' | 'draft' | 'publish';
  inTransaction?(): void;
}

export function updateEntry(file: string, update: Update, context: EditingContext): Promise<Saved> {
  return context.change(async () => {
    const entry = await openEntry(file, context);
    await requireVersion(file, update.ifMatch, context);
    const { actor } = update;
    const isHidden = entry.schedule.length === 0 && !context.edits.draftOf(file);
    const as = update.as === 'draft' && !isHidden ? 'draft' : 'live';
    const { bytes, skipped, held, isMerged } = await changedBytes(entry, update, context);
    if (!isMerged && as === 'live') {
      throw conflict(
        'The page has changed since this draft was made, in the same lines',
        'Open it in the editor and choose between the two, or send "resolved": true with the values that are to stand.',
      );
    }
    const changes = as === 'draft' ? [{ file, bytes }] : await changesWithMove(entry, bytes, context);
    const base = context.edits.draftOf(file)?.base;
    const queued = Object.keys(held);
    const liveNote = update.as === 'publish' ? DRAFT_PUBLISHED : 'saved';
    const saved = await save(context, actor, changes, {
      as,
      note: as === 'draft' ? 'saved a draft' : liveNote,
      inTransaction() {
        const draft = context.edits.draftOf(file);
        if (update.as === 'publish') context.edits.setDraft(file, undefined);
        // An unresolved draft keeps its older base, so that the clash is still reported.
        else if (draft && base && as === 'draft')
          context.edits.setDraft(file, { ...draft, base: isMerged ? entry.hash : base });
        if (queued.length > 0)
          addReview(
            { file, collection: entry.route.entry?.collection, data: held, model: actor.model ?? '', cost: 0 },
            context,
          );
        update.inTransaction?.();
      },
    });
    return {
      ...(await documentOf(changes.at(-1)?.file ?? file, context)),
      warnings: saved?.warnings ?? [],
      ...(actor.model && { skipped, queued }),
    };
  });
}

/** The entry's file, or its draft, with a change made. */
export async function changedBytes(entry: OpenedEntry, update: Omit<Update, 'ifMatch'>, context: EditingContext) {
  if (!entry.bytes)
    throw conflict(`${entry.file} is made by the build`, 'Edit the data file or the plugin that it comes from.');
  const draft = update.as === 'live' ? undefined : await draftBytes(entry, context);
  const bytes = draft?.bytes ?? entry.bytes;
  const isMerged = !draft?.clash || update.change.resolved === true;
  const change = update.as === 'publish' ? { ...update.change, status: 'published' as const } : update.change;
  const sourceHash = change.translated
    ? await originalHashOf(await versionsOf(entry.route, context), context)
    : undefined;
  const target = { ...entry, bytes, slug: contentOfEntry(entry, bytes).slug };
  return {
    ...applyChange(
      target,
      { ...update, change, bookkeeping: sourceHash ? { sourceHash } : {} },
      context.live().root.config,
    ),
    isMerged,
  };
}

/** A page whose URL changes keeps the old one as an alias, and a record whose slug changes gets a file of that name. */
async function changesWithMove(entry: OpenedEntry, edited: Bytes, context: EditingContext): Promise<FileChange[]> {
  const { file, route, format } = entry;
  const { root } = context.live();
  const { fields } = sourceOfEntry(entry, edited);
  const oldPath =
    isUnrouted(route.card) || !new Moment(Date.now()).sees(entry.schedule)
      ? undefined
      : canonicalPath(route.card, root.config);
  const newPath = oldPath && pathWith(entry, fields, context);
  const aliases = [fields.aliases ?? []].flat().filter((alias) => alias !== newPath && alias !== oldPath);
  const bytes =
    oldPath && newPath && newPath !== oldPath
      ? writeSourceFile(edited, format, { aliases: [...aliases, oldPath] })
      : edited;

  const oldSlug = contentOfEntry(entry, entry.bytes).slug;
  const { slug } = contentOfEntry(entry, bytes);
  const isNamedBySlug = ['json', 'yaml', 'yml'].includes(extensionOf(file)) && baseOf(file).startsWith(`${oldSlug}.`);
  if (slug === oldSlug || !isNamedBySlug) return [{ file, bytes }];
  const renamed = join(parentOf(file), requireSlug(slug) + baseOf(file).slice(oldSlug.length));
  if (await sourceOf(root, renamed, context))
    throw conflict(`There is a file ${renamed} already`, 'Choose another slug.');
  return [
    { file, bytes: null },
    { file: renamed, bytes, basedOn: file },
  ];
}

function pathWith(
  { file, route, compiled }: OpenedEntry,
  fields: OpenedEntry['compiled']['fields'],
  context: EditingContext,
): string | undefined {
  const { root } = context.live();
  // What plugins set stays, unless the file now sets it.
  const added = Object.entries(compiled.fields).filter(
    ([key]) => !Object.hasOwn(compiled.ownFields ?? compiled.fields, key),
  );
  try {
    const page = { file, name: route.name, isIndex: route.card.kind === 'index' };
    return canonicalPath(
      describePage(page, { ...compiled, fields: { ...Object.fromEntries(added), ...fields } }, root).route.card,
      root.config,
    );
  } catch (error) {
    // The save that follows reports this error.
    if (error instanceof EdgefoldError) return undefined;
    throw error;
  }
}
