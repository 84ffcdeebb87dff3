import { EdgefoldError } from '../../../foundation/problems/problem.ts';

/** Starts a part whose lines keep their indent: `=3-5`, where either number may be missing, or `=#anchor`. */
export const AS_WRITTEN = '=';

const ANCHOR = /ANCHOR(_END)?:\s*([\p{L}\p{N}_-]+)/u;

/** A range may run past the end of the file, and an anchor need not end. */
export function linesAsWritten(lines: string[], part: string, file: string): string[] {
  const [range, first, last] = /^=(\d*)-(\d*)$/.exec(part) ?? [];
  if (range) return lines.slice(Math.max(0, Number(first) - 1), last ? Number(last) : undefined);
  const name = part.slice('=#'.length);
  const markers = lines.map((line) => ANCHOR.exec(line));
  const start = markers.findIndex((marker) => marker?.[2] === name && !marker[1]);
  if (start === -1) {
    const remedy = `Put the lines between the comments "ANCHOR: ${name}" and "ANCHOR_END: ${name}".`;
    throw new EdgefoldError({ code: 'INCLUDE_PART_MISSING', message: `${file} has no anchor "${name}"`, remedy });
  }
  const end = markers.findIndex((marker, index) => index > start && marker?.[2] === name && marker[1]);
  return lines.filter((_, index) => index > start && (end === -1 || index < end) && !markers[index]);
}
