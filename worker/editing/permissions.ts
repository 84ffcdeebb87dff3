import { type Entry, storedEntry } from '../../core/build/link/entry.ts';
import { concernsVisitors } from '../../core/edit/content.ts';
import { hazardsInData, hazardsOf, isHarmlessFile, newHazards } from '../../core/edit/hazards.ts';
import { type AccessScope, type Actor, hasScope } from '../../core/edit/protocol.ts';
import { locateFile } from '../../core/foundation/files/location.ts';
import { withoutExtension } from '../../core/foundation/files/names.ts';
import { throwIfAny } from '../../core/foundation/problems/problem.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import { lacksScope } from '../http/requests.ts';
import type { Relinked } from '../linking/relink.ts';
import type { EditingContext } from './context.ts';
import { isVisibleChange } from './visible-change.ts';

const MAX_SHOWN = 5;

export function requireScope(actor: Actor, scope: AccessScope, why?: string): void {
  if (!hasScope(actor, scope)) throw lacksScope(scope, why);
}

export function isContent(file: string, { config }: Root): boolean {
  return ['content', 'data', 'public'].includes(locateFile(file, config.dirs, config.collections)?.area ?? '');
}

export function requireAccess(actor: Actor, file: string, root: Root): void {
  if (!isContent(file, root)) requireScope(actor, 'admin', `${file} is not content`);
}

/** Only what visitors cannot see, and new uploads that nothing lists, may change without `publish`. */
export async function requirePublishIfSeen(
  actor: Actor,
  { entries, release, nodes }: Relinked,
  context: EditingContext,
): Promise<void> {
  if (hasScope(actor, 'publish')) return;
  const live = context.live();
  for (const [file, entry] of entries) {
    const isSeen = (each: Entry) => !each.page || concernsVisitors(file, each.page.fields, live.root);
    const old = (await storedEntry(live.root, file, context.nodes))?.entry;
    if ((old && isSeen(old)) || (entry && isSeen(entry) && (old || !entry.blob)))
      requireScope(
        actor,
        'publish',
        'This changes a published file or a hidden section, and is not a save with ?draft=1',
      );
  }
  // `dev --drafts` shows every draft, but to no visitor.
  if (live.root.drafts && context.env.EDGEFOLD_DEV) return;
  if (await isVisibleChange(live, release, nodes))
    requireScope(actor, 'publish', 'This changes a page, a list or an address that visitors see');
}

/** What an admin put in a page may stay when somebody else edits it or `basedOn` it. No model counts as an admin. */
export async function requireHarmless(
  actor: Actor,
  file: string,
  entry: Entry,
  basedOn: string,
  context: EditingContext,
): Promise<void> {
  if (hasScope(actor, 'admin') && !actor.model) return;
  const { root } = context.live();
  const hazardsIn = (each: Entry | undefined) => (each?.page ? hazardsOf(each.page) : hazardsInData(each?.data));
  const old = (await storedEntry(root, basedOn, context.nodes))?.entry;
  const name = entry.data === undefined ? undefined : locateFile(file, root.config.dirs, root.config.collections)?.name;
  const data =
    name === undefined ? undefined : (await tableOf(root, 'data', context.nodes).get(withoutExtension(name)))?.value;
  const found =
    entry.blob && !isHarmlessFile(file)
      ? ['A file of this type']
      : newHazards(hazardsIn(entry), hazardsIn(old && { ...old, data }));
  throwIfAny(
    [...new Set(found)].slice(0, MAX_SHOWN).map((hazard) => ({
      code: 'SCRIPT_REFUSED',
      message: `${hazard.trim().slice(0, 100)} could run script on the site`,
      remedy: entry.blob
        ? 'Upload a PNG, JPEG, PDF or the like, or ask an admin.'
        : 'Take it out, put it in backticks to show it as code, or ask an admin.',
      file,
    })),
  );
}
