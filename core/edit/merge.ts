import { diff3Merge } from 'node-diff3';
import { decodeText } from '../foundation/formats/decode.ts';
import type { Bytes } from '../foundation/release/stored-text.ts';
import { asUtf8, bytesOf } from '../foundation/release/stored-text.ts';
import { objectId } from '../foundation/tree/objects.ts';
import { editText } from './text-edit.ts';

/** More than any page or template may have. Decoding a larger file to find that it is no text would take much memory. */
const MAX_MERGED_BYTES = 5_000_000;

/** A three-way merge by lines, in the line ends of `ours`. Nothing if both changed the same lines, or one is not text. */
export function mergeTexts(ours: Bytes, ancestor: Uint8Array, theirs: Uint8Array): Bytes | undefined {
  if (![ours, ancestor, theirs].every(mayBeText)) return undefined;
  const ourLines = linesOf(ours);
  const ancestorLines = linesOf(ancestor);
  const theirLines = linesOf(theirs);
  if ([ourLines, ancestorLines, theirLines].some((lines) => lines.some((line) => line.includes('\0'))))
    return undefined;
  const regions = diff3Merge(ourLines, ancestorLines, theirLines, { excludeFalseConflicts: true });
  if (regions.some(({ conflict }) => conflict)) return undefined;
  return editText(ours, () => regions.flatMap(({ ok = [] }) => ok).join('\n'));
}

/** Whether `text` already has all that `theirs` changed. */
export function containsChange(text: Bytes, ancestor: Uint8Array, theirs: Uint8Array): boolean {
  return mergeTexts(text, ancestor, theirs) === text;
}

/** The hashes of a file as it is, with LF line ends and with CRLF, since git converts them from machine to machine. */
export async function hashesOf(bytes: Bytes | undefined): Promise<(string | null)[]> {
  if (!bytes) return [null];
  const text = mayBeText(bytes) ? asUtf8(bytes) : undefined;
  const converted = text === undefined ? [] : ['\n', '\r\n'].map((end) => bytesOf(text.replace(/\r?\n/g, end)));
  return Promise.all([bytes, ...converted].map((each) => objectId(each)));
}

/** The share of their lines that two texts have in common, from 0 to 1. Longer lines count for more. */
export function similarityOf(first: Uint8Array, second: Uint8Array): number {
  if (!mayBeText(first) || !mayBeText(second)) return 0;
  const sizeOf = (lines: Iterable<string>) => [...lines].reduce((sum, line) => sum + line.length, 0);
  const firstLines = new Set(linesOf(first));
  const secondLines = new Set(linesOf(second));
  const shared = [...firstLines].filter((line) => secondLines.has(line));
  return sizeOf(shared) / Math.max(1, sizeOf(firstLines), sizeOf(secondLines));
}

/** Of text, only UTF-16 and UTF-32 have zero bytes, and those start with a byte-order mark. */
export function mayBeText(bytes: Uint8Array): boolean {
  const hasMark = (bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] === 0xfe && bytes[1] === 0xff);
  return bytes.length <= MAX_MERGED_BYTES && (hasMark || !bytes.includes(0));
}

function linesOf(bytes: Uint8Array): string[] {
  return decodeText(bytes).text.split('\n');
}
