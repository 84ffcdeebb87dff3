import { THEME } from '../../foundation/files/location.ts';
import { storedText } from '../../foundation/release/stored-text.ts';
import type { LinkPlan } from './plan.ts';
import { type ReleaseWriter, tableRow } from './release-writer.ts';

/** Stores the bytes of the site's own files that have no blob, so that the live site can edit them. */
export async function linkTexts(
  writer: ReleaseWriter,
  before: LinkPlan['before'],
  after: LinkPlan['after'],
): Promise<void> {
  const textual = (file: string, versions: LinkPlan['before']) => {
    const entry = versions.get(file)?.entry;
    return entry && !entry.blob && !entry.generated && !file.startsWith(THEME) ? entry : undefined;
  };
  for (const file of [...new Set([...before.keys(), ...after.keys()])].sort()) {
    const old = textual(file, before);
    const entry = textual(file, after);
    if (old?.hash === entry?.hash) continue;
    const bytes = await entry?.bytes?.();
    writer.edits('texts').set(file, bytes ? tableRow('texts', file, storedText(bytes))[1] : null);
    await writer.flushIfLarge('texts');
  }
}
