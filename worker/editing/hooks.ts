import { entryMembership, pageLocation } from '../../core/build/link/page-location.ts';
import { formatOf } from '../../core/build/link/read-entry.ts';
import type { Actor } from '../../core/edit/protocol.ts';
import { readSourceFile, writeSourceFile } from '../../core/edit/source-file.ts';
import { locateFile } from '../../core/foundation/files/location.ts';
import { isJsonObject } from '../../core/foundation/json/json.ts';
import { inHook } from '../../core/foundation/plugins/hook.ts';
import type { SavedEntry } from '../../core/foundation/plugins/plugin.ts';
import { inFile } from '../../core/foundation/problems/problem.ts';
import type { Root } from '../../core/foundation/release/release.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { log } from '../platform/log.ts';
import { site } from '../platform/plugins.ts';
import type { EditingContext } from './context.ts';
import type { PendingChange } from './save.ts';

type Change = Omit<PendingChange, 'hash'>;

const EVENTS = { Create: 'entry.created', Update: 'entry.updated', Delete: 'entry.deleted' } as const;

/** Asks the plugins, and gives the bytes to save. */
export async function beforeSave(change: Change, actor: Actor, root: Root): Promise<Bytes | null> {
  const hook = `before${kindOf(change)}` as const;
  let { bytes } = change;
  for (const plugin of site.plugins.filter((each) => each[hook])) {
    const found = entryOf({ ...change, bytes }, actor.name, root);
    const fields: unknown = found && (await inHook(plugin, hook, async () => plugin[hook]?.(found.entry), change.file));
    if (found && bytes && isJsonObject(fields)) bytes = writeSourceFile(bytes, found.format, fields);
  }
  return bytes;
}

/** Tells webhooks and plugins of an entry that is being saved. The save does not wait for either. */
export function afterSave(change: Change, by: string, release: string, context: EditingContext): void {
  const { root } = context.live();
  const kind = kindOf(change);
  const { entry } = entryOf(change, by, root) ?? {};
  if (!entry) return;
  context.webhooks.add(root.config, EVENTS[kind], { file: entry.file, collection: entry.collection, by, release });
  context.wake('webhooks');
  const runHooks = async () => {
    // Queues behind the save, so that the hooks run once it is live.
    await context.change(async () => undefined);
    for (const plugin of site.plugins)
      await inHook(plugin, `after${kind}`, () => plugin[`after${kind}`]?.(entry), entry.file);
  };
  if (site.plugins.length > 0) context.waitUntil(runHooks().catch((error) => log('error', 'hook-failed', { error })));
}

function kindOf({ bytes, old }: Change): keyof typeof EVENTS {
  if (bytes === null) return 'Delete';
  return old ? 'Update' : 'Create';
}

function entryOf({ file, bytes: given, old }: Change, by: string, { config }: Root) {
  const bytes = given ?? old?.bytes;
  const location = locateFile(file, config.dirs, config.collections);
  const format = bytes && location && formatOf({ location, size: bytes.length }, config);
  const source = bytes && format && inFile(file, () => readSourceFile(bytes, format));
  if (!source || !location || !format) return undefined;
  const { fields, body } = source;
  const entry: SavedEntry = {
    file,
    collection: entryMembership(pageLocation(location.name, fields, config))?.name,
    fields,
    body,
    by,
  };
  return { entry, format };
}
