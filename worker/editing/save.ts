import { withoutLocation } from '../../core/build/images/gps/gps.ts';
import type { Actor } from '../../core/edit/protocol.ts';
import { EdgefoldError, throwIfAny } from '../../core/foundation/problems/problem.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { toBase64 } from '../../core/foundation/release/stored-text.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import { conflict } from '../http/refusals.ts';
import { MAX_FILE_BYTES, readFile, sourceOf } from '../linking/files.ts';
import { type Relinked, relink } from '../linking/relink.ts';
import type { NewObject } from '../state/site-objects.ts';
import type { EditingContext } from './context.ts';
import { afterSave, beforeSave } from './hooks.ts';
import { includeGuard } from './include-guard.ts';
import { requirePortableNames } from './new-names.ts';
import { requireAccess, requireHarmless, requirePublishIfSeen, requireScope } from './permissions.ts';

export interface FileChange {
  file: string;
  /** Null deletes it. */
  bytes: Bytes | null;
  /** The file that it is a translation or a renaming of. */
  basedOn?: string;
}

/** A change, with the file as it is before it. */
export interface PendingChange extends FileChange {
  hash: string | null;
  old: { hash: string; bytes: Bytes | undefined } | undefined;
}

export interface SaveOptions {
  /** What the revision says. */
  note: string;
  /** `draft` keeps it from visitors, beside the live version. `dry` keeps nothing. */
  as?: 'live' | 'draft' | 'dry';
  /** More to store in the same transaction. */
  inTransaction?(): void;
}

/**
 * The one way in which anything is written on the live site: by a person, an import or a model. It checks scopes, runs
 * the hooks, compiles, links, keeps a revision and switches. Call it within `context.change`, unless it is a dry run.
 */
export async function save(
  context: EditingContext,
  actor: Actor,
  requested: FileChange[],
  { note, as = 'live', inTransaction }: SaveOptions,
): Promise<Relinked | undefined> {
  const { root } = context.live();
  requireScope(actor, 'write');
  const changes = await pendingOf(requested, actor, as, context);
  if (changes.length === 0 && as !== 'dry') {
    context.storage.transactionSync(() => inTransaction?.());
    return undefined;
  }

  const files = new Map(changes.map(({ file, bytes }) => [file, bytes]));
  const relinked = await relink(root, files, context, undefined, includeGuard(actor, changes, context));
  throwIfAny(relinked.errors);
  await requirePortableNames(
    changes.filter(({ bytes, old }) => bytes && !old).map(({ file }) => file),
    tableOf(root, 'sources', context.nodes),
    tableOf(relinked.release.root, 'sources', relinked.nodes),
  );
  for (const { file, basedOn = file } of changes) {
    const entry = relinked.entries.get(file);
    if (entry) await requireHarmless(actor, file, entry, basedOn, context);
  }
  // The text of a saved file becomes markup in the pages that include it.
  for (const [file, entry] of relinked.entries)
    if (!files.has(file) && entry?.page?.textIncludes) await requireHarmless(actor, file, entry, file, context);
  if (as === 'live') await requirePublishIfSeen(actor, relinked, context);
  if (as === 'dry') return relinked;

  const by = actor.model ? `${actor.name} (${actor.model})` : actor.name;
  const versions = changes.flatMap(({ hash, bytes, old }) => [
    { id: hash, bytes },
    { id: old?.hash, bytes: old?.bytes },
  ]);
  const releaseObjects = as === 'live' ? await relinked.newObjects() : [];
  const versionObjects = versions.flatMap(({ id, bytes }): NewObject[] =>
    id && bytes ? [{ id, bytes, kind: 'internal' }] : [],
  );
  await context.objects.store([...versionObjects, ...releaseObjects]);
  if (as === 'draft') {
    context.storage.transactionSync(() => {
      for (const { file, hash, old } of changes) {
        context.edits.setDraft(
          file,
          hash && old && hash !== old.hash ? { hash, base: old.hash, who: by, at: Date.now() } : undefined,
        );
        context.edits.addRevision(file, hash, by, note);
      }
      inTransaction?.();
    });
    return relinked;
  }

  await writeToDisk(changes, context);
  await context.publisher.edit(relinked, () => {
    for (const change of changes) {
      const { file, hash, old, basedOn } = change;
      if (basedOn && changes.some((each) => each.file === basedOn && each.hash === null))
        context.edits.copyRevisions(basedOn, file);
      context.edits.record(file, old?.hash ?? null, hash, by, note, old?.bytes !== undefined);
      if (hash === null) context.edits.setDraft(file, undefined);
      afterSave(change, by, relinked.release.id, context);
    }
    inTransaction?.();
  });
  return relinked;
}

/** Leaves out what changes nothing. */
async function pendingOf(
  requested: FileChange[],
  actor: Actor,
  as: SaveOptions['as'],
  context: EditingContext,
): Promise<PendingChange[]> {
  const { root } = context.live();
  const changes: PendingChange[] = [];
  for (const change of requested) {
    const { file } = change;
    requireAccess(actor, file, root);
    if ((change.bytes?.length ?? 0) > MAX_FILE_BYTES) {
      throw new EdgefoldError({
        code: 'REQUEST_TOO_LARGE',
        message: `A saved file may have ${MAX_FILE_BYTES} bytes`,
        remedy: 'Add it to the files, and publish.',
        file,
      });
    }
    const source = await sourceOf(root, file, context);
    if (source?.generated)
      throw conflict(`${file} is made by the build`, 'Edit the data file or the plugin that it comes from.');
    const old = source && { hash: source.hash, bytes: await readFile(root, file, context) };
    const hashOf = async (bytes: Bytes | null) => bytes && objectId(bytes);
    const current = (as === 'draft' ? context.edits.draftOf(file)?.hash : undefined) ?? old?.hash ?? null;
    const sent = change.bytes && (await withoutLocation(change.bytes));
    if ((await hashOf(sent)) === current) continue;
    const bytes = as === 'live' ? await beforeSave({ ...change, bytes: sent, old }, actor, root) : sent;
    changes.push({ ...change, bytes, hash: await hashOf(bytes), old });
  }
  return changes;
}

/** Under `dev` the files are at hand, so a save is written to them. */
async function writeToDisk(changes: PendingChange[], { env }: EditingContext): Promise<void> {
  if (!env.EDGEFOLD_DEV) return;
  const files = changes.map(({ file, bytes, old }) => ({
    file,
    from: old?.hash ?? null,
    base64: bytes && toBase64(bytes),
  }));
  const response = await env.EDGEFOLD_DEV.fetch('https://dev.invalid/files', {
    method: 'PUT',
    body: JSON.stringify(files),
  });
  if (!response.ok) throw new EdgefoldError(await response.json());
}
