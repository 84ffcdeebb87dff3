import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { linesOf } from './code-html.ts';
import { lineBeyond, readLineRanges } from './line-ranges.ts';
import { AS_WRITTEN, linesAsWritten } from './written-part.ts';

/** A marker is alone on its line, after whatever starts a comment there. */
const COMMENT = /^[^\p{L}\p{N}"`]*(?:(?:rem|pragma)\b[^\p{L}\p{N}"`]*|8<-+ *)?/iu;
const NAME = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{N}_. -]*[\p{L}\p{N}_])?`;
/** Each is tried on what follows `COMMENT`. */
const MARKERS = [
  new RegExp(String.raw`^(?<end>[Ee]nd ?)?[Rr]egion\b(?:[ \t"]+(?<name>${NAME}))?`, 'u'),
  new RegExp(String.raw`^ANCHOR(?<end>_END)?:\s*(?<name>${NAME})`, 'u'),
  new RegExp(String.raw`^\[?(?:start|(?<end>end)) *: *(?<name>${NAME}) *\]`, 'u'),
];
const MAX_MARKER_LENGTH = 300;
const MAX_OPEN_REGIONS = 100;
const MAX_LISTED = 10;

interface Marker {
  /** Which of `MARKERS` it is. */
  style: number;
  isEnd: boolean;
  name?: string;
}

/** The part of a file's text that an include names: all of it, lines such as `L3-5`, or a region. */
export function partOfFile(text: string, part: string, file: string): string {
  const lines = linesOf(text);
  if (part === '') return joined(lines);
  if (part.startsWith(AS_WRITTEN)) return joined(linesAsWritten(lines, part, file));
  return joined(dedented(/^L\d/.test(part) ? linesIn(lines, part, file) : regionIn(lines, part, file)));
}

function joined(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

function linesIn(lines: string[], part: string, file: string): string[] {
  const ranges = readLineRanges(part);
  if (!ranges) throw noSuchPart(`${part} is not a list of lines`, 'List lines and ranges, as in #L1,3-5.');
  const beyond = lineBeyond(ranges, lines.length);
  if (beyond !== undefined)
    throw noSuchPart(`${file} ends at line ${lines.length}, before line ${beyond}`, 'Correct the lines.');
  const isWanted = new Array<boolean>(lines.length);
  for (const [first, last] of ranges) isWanted.fill(true, first - 1, last);
  return lines.filter((_, index) => isWanted[index]);
}

/** The lines of every region of this name, without the lines of any markers. */
function regionIn(lines: string[], name: string, file: string): string[] {
  const open: Marker[] = [];
  const names = new Set<string>();
  const found: string[] = [];
  let isInside = false;
  for (const line of lines) {
    const marker = markerOn(line);
    if (!marker) {
      if (isInside) found.push(line);
      continue;
    }
    if (marker.isEnd) {
      // Regions may overlap. An end with no name ends the innermost.
      const at = open.findLastIndex((each) => each.style === marker.style && (marker.name ?? each.name) === each.name);
      if (at !== -1) open.splice(at, 1);
    } else {
      open.push(marker);
      if (marker.name) names.add(marker.name);
    }
    if (open.length > MAX_OPEN_REGIONS)
      throw noSuchPart(`${file} has over ${MAX_OPEN_REGIONS} regions open at once`, 'Add their end markers.');
    isInside = open.some((each) => each.name === name);
  }
  if (isInside) throw noSuchPart(`The region "${name}" of ${file} never ends`, 'Add its end marker.');
  if (names.has(name)) return found;
  const remedy =
    names.size > 0
      ? `Use one of its regions: ${[...names].slice(0, MAX_LISTED).join(', ')}.`
      : `Put the lines between the comments "#region ${name}" and "#endregion".`;
  throw noSuchPart(`${file} has no region "${name}"`, remedy);
}

function markerOn(line: string): Marker | undefined {
  if (line.length > MAX_MARKER_LENGTH) return undefined;
  const comment = COMMENT.exec(line)?.[0] ?? '';
  // `region` is an ordinary word, and `[start:end]` an ordinary slice.
  const isPossible = [/#(?:pragma)? *$/.test(comment), /\S/.test(comment), /[^\s[].*\[$|8<-+ *$/.test(comment)];
  for (const [style, pattern] of MARKERS.entries()) {
    const match = isPossible[style] ? pattern.exec(line.slice(comment.length)) : null;
    if (match) return { style, isEnd: Boolean(match.groups?.end), name: match.groups?.name };
  }
  return undefined;
}

/** Takes off the indent that all lines share. */
function dedented(lines: string[]): string[] {
  let shared: string | undefined;
  for (const line of lines.filter((each) => each.trim() !== '')) {
    shared ??= /^[ \t]*/.exec(line)?.[0] ?? '';
    while (!line.startsWith(shared)) shared = shared.slice(0, -1);
  }
  return lines.map((line) => line.slice(shared?.length));
}

function noSuchPart(message: string, remedy: string): EdgefoldError {
  return new EdgefoldError({ code: 'INCLUDE_PART_MISSING', message, remedy });
}
