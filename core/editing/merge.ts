import { diff3Merge } from 'node-diff3';
import { decodeText } from '../compile/decode.ts';
import { editText } from './text-edit.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** A three-way merge by lines, in the line ends of `ours`. Nothing if both changed the same lines, or one is not text. */
export function mergeTexts(ours: Bytes, ancestor: Uint8Array, theirs: Uint8Array): Bytes | undefined {
  const [own = [], old = [], other = []] = [ours, ancestor, theirs].map((bytes) => decodeText(bytes).text.split('\n'));
  if ([own, old, other].some((lines) => lines.some((line) => line.includes('\0')))) return undefined;
  const regions = diff3Merge(own, old, other, { excludeFalseConflicts: true });
  if (regions.some(({ conflict }) => conflict)) return undefined;
  return editText(ours, () => regions.flatMap(({ ok = [] }) => ok).join('\n'));
}

/** Whether `text` already has all that `theirs` changed. */
export function containsChange(text: Bytes, ancestor: Uint8Array, theirs: Uint8Array): boolean {
  return mergeTexts(text, ancestor, theirs) === text;
}
