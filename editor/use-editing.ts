import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Clash, changesBetween, rebase, withValue } from '../core/edit/rebase.ts';
import { isSameJson, type Json, type JsonObject } from '../core/foundation/json/json.ts';
import { unsavedWorkStore } from './unsaved.ts';

interface Work {
  base: JsonObject;
  values: JsonObject;
  clashes: Clash[];
}

export interface Editing extends Work {
  changes: JsonObject;
  isDirty: boolean;
  set(key: string, value: Json | undefined): void;
  /** Says that the site now has `saved`. What differs from `sent`, or else from the base, is laid over it. */
  moveTo(saved: JsonObject, sent?: JsonObject): void;
  settle(key: string, value: Json | undefined): void;
  /** Drops the unsaved work. */
  forget(): void;
}

/** Values being edited. They outlive a reload, and follow what others save meanwhile without losing either's text. */
export function useEditing(name: string, saved: JsonObject): Editing {
  const kept = unsavedWorkStore<Work>(name);
  const rebased = (work: Work, next: JsonObject, from = work.base): Work => {
    const { values, clashes } = rebase(work.values, from, next);
    return {
      base: next,
      values,
      clashes: [...work.clashes.filter(({ key }) => !clashes.some((each) => each.key === key)), ...clashes],
    };
  };
  const [work, setWork] = useState(() => rebased(kept.read() ?? { base: saved, values: saved, clashes: [] }, saved));
  const isDirty = !isSameJson(work.base, work.values) || work.clashes.length > 0;
  const isForgotten = useRef(false);
  useLayoutEffect(() => {
    kept.write(isDirty && !isForgotten.current ? work : undefined);
  }, [work]);
  const change = (next: (last: Work) => Work) => {
    isForgotten.current = false;
    setWork(next);
  };
  return {
    ...work,
    isDirty,
    changes: changesBetween(work.base, work.values),
    set: (key, value) => change((last) => ({ ...last, values: withValue(last.values, key, value) })),
    moveTo: (next, sent) => setWork((last) => rebased(last, next, sent)),
    settle: (key, value) =>
      change((last) => ({
        ...last,
        values: withValue(last.values, key, value),
        clashes: last.clashes.filter((each) => each.key !== key),
      })),
    forget() {
      isForgotten.current = true;
      kept.write(undefined);
      setWork((last) => ({ ...last, values: last.base, clashes: [] }));
    },
  };
}
