import { otherKeysFor } from '../../../../core/build/compile/fields/other-tools.ts';
import { isMarkedPublic } from '../../../../core/build/dialects/obsidian/fields.ts';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { isWithinAny, SITE_OPTIONS, type Vault } from './vault.ts';

export interface Published {
  notes: string[];
  /** The rule that keeps the other notes hidden, those written later too. */
  defaults: NonNullable<NewConfig['defaults']>;
}

/** Which notes were public. Obsidian keeps that list on its server, so this errs on the side of hiding, and says so. */
export function publishedNotes(site: OldSite, notes: string[], { included, excluded, options }: Vault): Published {
  const isMarked = (note: string) => isMarkedPublic(site.page(note).fields);
  const home = textAt(options, 'indexFile');
  const shown = [...(home ? [`${home}.md`] : []), ...textsAt(options, 'navigationOrdering')];
  const open = [
    ...included,
    ...shown.filter(
      (name) =>
        !isWithinAny(
          name,
          shown.filter((other) => other !== name),
        ),
    ),
  ];
  const isOptIn = open.length > 0 || notes.some(isMarked);
  const isOpen = (note: string) => (!isOptIn || isWithinAny(note, open)) && !isWithinAny(note, excluded);
  const allowed = notes.filter((note) => otherKeysFor('draft', site.page(note).fields).length === 0);
  const published = allowed.filter((note) => isMarked(note) || isOpen(note));

  const unmarked = published.filter((note) => !isMarked(note) && !isWithinAny(note, included));
  if (unmarked[0] !== undefined) {
    const reason = isOptIn ? `${SITE_OPTIONS} names them or their folders` : 'no note has publish: true';
    site.note({
      code: 'MAYBE_PRIVATE',
      message: `${counted(unmarked)} with no publish: true will be public, since ${reason}`,
      remedy: 'Before you publish, give each private note publish: false, or list it under exclude in edgefold.yaml.',
      file: unmarked[0],
    });
  }
  const publicSet = new Set(published);
  const hidden = allowed.filter((note) => !publicSet.has(note));
  if (hidden[0] !== undefined)
    site.note({
      code: 'PAGE_KEPT_OUT',
      message: `${counted(hidden)} with no publish: true will be hidden, since only marked notes are known to have been public`,
      remedy: 'Add publish: true to a note, or remove requirePublish from defaults in edgefold.yaml to publish all.',
      file: hidden[0],
    });

  const rule = (files: string[], requirePublish: boolean) =>
    files.length > 0 ? [{ files, fields: { requirePublish } }] : [];
  return {
    notes: published,
    defaults: [
      ...rule(isOptIn ? ['**'] : [], true),
      ...rule(open.map(globOf), false),
      ...rule(excluded.map(globOf), true),
    ],
  };
}

function counted({ length }: string[]): string {
  return length === 1 ? '1 note' : `${length} notes`;
}
