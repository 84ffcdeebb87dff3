import type { JsonObject } from '../foundation/json/json.ts';
import type { PageFormat } from '../foundation/release/compiled.ts';
import type { Bytes } from '../foundation/release/stored-text.ts';
import { mergeTexts } from './merge.ts';
import { changesBetween, rebase, withValue } from './rebase.ts';
import { readSourceFile, writeSourceFile } from './source-file.ts';

/** No field can have this name. */
const BODY = '\0body';

export interface MergedDraft {
  /** The merged file. Where the draft and the live page conflict, the draft wins. */
  bytes: Bytes;
  /** Set only if there are conflicts: the same merge, with the live page winning them. */
  clash?: Bytes;
}

/** Merges the live page's changes since `base` into a draft: line by line if that works, else field by field. */
export function mergeDraft(draft: Bytes, base: Bytes, live: Bytes, format: PageFormat): MergedDraft {
  const byLines = mergeTexts(draft, base, live);
  if (byLines) return { bytes: byLines };
  const liveValues = valuesOf(live, format);
  const { values, clashes } = rebase(valuesOf(draft, format), valuesOf(base, format), liveValues);
  const write = (wanted: JsonObject) => {
    const changed = Object.keys(changesBetween(liveValues, wanted));
    const fields = Object.fromEntries(changed.filter((key) => key !== BODY).map((key) => [key, wanted[key]]));
    return writeSourceFile(live, format, fields, changed.includes(BODY) ? String(wanted[BODY] ?? '') : undefined);
  };
  // A conflict in `_fieldMeta` is only bookkeeping, so the user is not asked to resolve it.
  const choices = clashes.filter(({ key }) => key !== '_fieldMeta');
  if (choices.length === 0) return { bytes: write(values) };
  return {
    bytes: write(values),
    clash: write(choices.reduce((all, { key, theirs }) => withValue(all, key, theirs), values)),
  };
}

function valuesOf(bytes: Bytes, format: PageFormat): JsonObject {
  const { fields = {}, body } = readSourceFile(bytes, format) ?? {};
  return body === undefined ? fields : { ...fields, [BODY]: body };
}
