import { useState } from 'preact/hooks';
import type { Change, Document, Saved } from '../../core/edit/protocol.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { ApiError, entryPath, get, send } from '../api.ts';
import type { Choices } from '../parts/diff.tsx';
import { goTo } from '../route.ts';
import { type Editing, useEditing } from '../use-editing.ts';
import { type Action, useAction } from '../work.ts';
import { changeOf, valuesOf } from './entry-fields.ts';
import { useDraftClashes } from './use-draft-clashes.ts';

/** Where a new entry is to go. */
export interface NewEntryQuery {
  collection?: string;
  folder?: string;
}

export interface EntryState {
  /** Nothing until a new entry is saved. */
  document: Document | undefined;
  editing: Editing;
  draftClashes: Choices;
  action: Action;
  warnings: Problem[];
  adopt(saved: Document): void;
  /** Sends the form's changes, and `more`. */
  save(as: 'draft' | 'publish' | 'live', more?: Change): Promise<void>;
  /** Sends a change to the entry that the form has no part in. */
  change(method: string, suffix: string, body: Change | undefined, done: string): Promise<void>;
}

const MERGED = {
  code: 'STALE',
  message: 'Somebody else has saved this meanwhile',
  remedy: 'Their changes are now in the form, with yours. Look it over, and save again.',
};

export function useEntry(loaded: Document | undefined, where: NewEntryQuery): EntryState {
  const [document, setDocument] = useState(loaded);
  const [warnings, setWarnings] = useState<Problem[]>([]);
  const editing = useEditing(loaded?.file ?? `new ${JSON.stringify(where)}`, valuesOf(loaded?.draft ?? loaded));
  const draftClashes = useDraftClashes(document, editing);
  const action = useAction();

  const adopt = (saved: Document, sent?: Editing['values']) => {
    setDocument(saved);
    editing.moveTo(valuesOf(saved.draft ?? saved), sent);
  };
  const sendChange = async (method: string, suffix: string, body: object | undefined): Promise<Saved> => {
    const path = entryPath(document?.file ?? '');
    try {
      return await send<Saved>(method, path + suffix, { body, etag: document?.etag });
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 412)) throw error;
      const latest = await get<Document>(path);
      if (latest.etag === document?.etag) throw error;
      adopt(latest);
      throw new ApiError(412, [MERGED]);
    }
  };
  const create = (body: Change) =>
    send<Saved>('POST', where.collection ? `api/content/${encodeURIComponent(where.collection)}` : 'api/entries', {
      body: { ...body, folder: where.folder },
    });

  return {
    document,
    editing,
    draftClashes,
    action,
    warnings,
    adopt,
    save: (as, more) =>
      action.run(async () => {
        const sent = editing.values;
        const isResolved = document?.draft?.clash !== undefined && draftClashes.clashes.length === 0;
        const body = { ...changeOf(editing.changes), ...(isResolved && { resolved: true }), ...more };
        let saved: Saved;
        if (!document) saved = await create({ ...body, status: as === 'publish' ? 'published' : 'draft' });
        else if (as === 'publish') saved = await sendChange('POST', '/publish', body);
        else saved = await sendChange('PATCH', as === 'draft' ? '?draft=1' : '', body);
        setWarnings(saved.warnings);
        if (saved.file === document?.file) adopt(saved, sent);
        else {
          editing.forget();
          goTo('entry', { file: saved.file }, { replace: true });
        }
        if (as !== 'publish') return 'Saved.';
        return saved.live ? 'Published.' : 'Scheduled.';
      }),
    change: (method, suffix, body, done) =>
      action.run(async () => {
        const saved = await sendChange(method, suffix, body);
        if (saved) adopt(saved);
        else {
          editing.forget();
          goTo(document?.collection ? 'collection' : 'files', { name: document?.collection });
        }
        return done;
      }),
  };
}
