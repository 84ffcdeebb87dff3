import { useState } from 'preact/hooks';
import type { Document } from '../../core/edit/protocol.ts';
import { changesBetween } from '../../core/edit/rebase.ts';
import type { Choices } from '../parts/diff.tsx';
import type { Editing } from '../use-editing.ts';
import { valuesOf } from './entry-fields.ts';

/** The values that both a draft and the live page have changed, less those that the writer has chosen between. */
export function useDraftClashes(document: Document | undefined, editing: Editing): Choices {
  const [chosen, setChosen] = useState<{ etag?: string; keys: string[] }>({ keys: [] });
  const chosenKeys = chosen.etag === document?.etag ? chosen.keys : [];
  const live = valuesOf(document?.draft?.clash);
  const keys = document?.draft?.clash ? Object.keys(changesBetween(valuesOf(document.draft), live)) : [];
  return {
    values: editing.values,
    clashes: keys.filter((key) => !chosenKeys.includes(key)).map((key) => ({ key, theirs: live[key] })),
    settle(key, value) {
      editing.set(key, value);
      setChosen({ etag: document?.etag, keys: [...chosenKeys, key] });
    },
  };
}
