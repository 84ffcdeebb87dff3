import { type FileHistory, isSave, lineageOf, type Version } from '../../../core/edit/file-history.ts';
import type { Problem } from '../../../core/foundation/problems/problem.ts';
import type { PendingDraft } from '../../state/edits.ts';

/** What a publish or a rollback says of the writers' work. */

export const BOTH_CHANGED = 'It was changed both on the live site and in the files';
export const REMOVED_BUT_EDITED = 'It was edited on the live site, and removed or renamed in the files';

const IN_HISTORY = 'The text is kept under History in the editor, where it can be restored.';

export function editKept(history: FileHistory): Problem {
  const saves = lineageOf(history);
  const unpublished = saves.slice(saves.findIndex(({ id }) => id === history.published) + 1).filter(isSave);
  return {
    code: 'EDIT_KEPT',
    message: `These files lack ${describe(unpublished)}, so the live version stays`,
    remedy: 'Run `git pull` if they are behind, or else `edgefold pull` or `edgefold sync`.',
    file: history.file,
  };
}

export function editInConflict({ file, conflict = BOTH_CHANGED }: FileHistory, renamedFrom?: string): Problem {
  const remedy = renamedFrom
    ? `It seems to be ${renamedFrom}, renamed and changed. Run \`edgefold sync\`, or \`edgefold pull\` to merge the two by hand.`
    : 'Run `git pull` if these files are behind. Then run `edgefold pull`, which merges the two, and publish again.';
  return { code: 'EDIT_CONFLICT', message: conflict, remedy, file };
}

export function editRemoved(file: string, saves: Version[], cause: 'publish' | 'rollback'): Problem {
  return {
    code: 'EDIT_REMOVED',
    message: `This ${cause} takes ${describe(saves)} off the site`,
    remedy:
      cause === 'rollback' ? `Publish again, or go back to the newer release, to undo that. ${IN_HISTORY}` : IN_HISTORY,
    file,
  };
}

export function editDoesNotFit(history: FileHistory): Problem {
  return {
    code: 'EDIT_NOT_SHOWN',
    message: `The site no longer shows ${describe(lineageOf(history).filter(isSave).slice(-1))}. ${history.conflict}`,
    remedy: 'The edit is kept. Run `edgefold pull`, correct the file, and publish.',
    file: history.file,
  };
}

export function workMoved(from: string, to: string, what: 'edit' | 'draft'): Problem {
  return {
    code: 'EDIT_MOVED',
    message: `It is ${from} renamed, so the ${what} from the live site has moved with it`,
    remedy: 'Nothing more is needed.',
    file: to,
  };
}

export function draftOrphaned(file: string, { who, at }: PendingDraft): Problem {
  return {
    code: 'DRAFT_ORPHANED',
    message: `This file is gone, and ${who} has a draft of it from ${new Date(at).toISOString()}`,
    remedy: `The draft returns if the file does. ${IN_HISTORY}`,
    file,
  };
}

function describe(saves: Version[]): string {
  const people = new Intl.ListFormat('en').format(new Set(saves.map(({ by }) => by ?? '')));
  const last = new Date(saves.at(-1)?.at ?? 0).toISOString();
  return saves.length > 1
    ? `${saves.length} saves by ${people} (the last at ${last})`
    : `the save by ${people} at ${last}`;
}
