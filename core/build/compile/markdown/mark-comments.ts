import type { Fence, LineKind } from './fence.ts';

const KINDS = new Map<string, LineKind>([
  ['++', 'ins'],
  ['--', 'del'],
  ['highlight', 'mark'],
  ['hl', 'mark'],
  ['focus', 'mark'],
  ['info', 'mark'],
  ['error', 'error'],
  ['warning', 'warning'],
]);
const NOTATION = /\[!code (?:(\+\+|--|highlight|hl|focus|info|error|warning)(?::(\d{1,9}))?|word:[^[\]]+)\]/g;
const DIRECTIVE = /highlight-(next-line|start|end|line)$/;
/** Where one ends as another does, the longer comes first. */
const OPENERS = String.raw`\{ ?\/\*|<!--|<%#|\{#|\{-|\(\*|\/\*{1,2}|\/{2,3}|#|--|;{1,3}|%{1,2}|(?<!\S)(?:['"!]|REM)`;
const ENDS_IN_OPENER = new RegExp(`(?:${OPENERS})$`);
const OPENER = new RegExp(OPENERS);
const CLOSER = /(?:\*\/ ?\}|\*\/|-->|%>|#\}|-\}|\*\))$/;

interface MarkedLine {
  /** The line without its marks. Nothing if they were all that it had. */
  text: string | undefined;
  marks: { kind: LineKind; count: number }[];
  directive?: string;
}

/** Takes out comments such as `// [!code ++]` and `# highlight-next-line`, and gives the lines that they mark. */
export function readMarkComments(code: string): { code: string; marks: Fence['marks'] } {
  if (!/!code |highlight-/.test(code)) return { code, marks: [] };
  const shown: string[] = [];
  const found: { kind: LineKind; first: number; last: number }[] = [];
  let isInRange = false;
  for (const line of code.replace(/\n$/, '').split('\n')) {
    const { text, marks, directive } = readLine(line);
    // A comment on a line of its own vanishes with that line, and so marks from the next one on.
    const first = shown.length + 1;
    if (directive === 'start' || directive === 'end') isInRange = directive === 'start';
    else if (directive || (isInRange && text !== undefined)) found.push({ kind: 'mark', first, last: first });
    for (const { kind, count } of marks) found.push({ kind, first, last: first + count - 1 });
    if (text !== undefined) shown.push(text.replaceAll('[\\!code ', '[!code '));
  }
  return {
    code: shown.map((line) => `${line}\n`).join(''),
    marks: found.map(({ kind, first, last }) => ({ kind, ranges: [[first, last]] })),
  };
}

function readLine(line: string): MarkedLine {
  const unmarked = { text: line, marks: [] };
  const trimmed = line.trimEnd();
  const closer = CLOSER.exec(trimmed)?.[0] ?? '';
  const inside = trimmed.slice(0, trimmed.length - closer.length).trimEnd();

  const directive = DIRECTIVE.exec(inside);
  if (directive) {
    const before = withoutOpener(inside.slice(0, directive.index));
    const isInPlace = before !== undefined && (before === '') !== (directive[1] === 'line');
    return isInPlace ? { text: before || undefined, marks: [], directive: directive[1] } : unmarked;
  }

  const marks: MarkedLine['marks'] = [];
  let rest = inside;
  let hasComment = false;
  for (const { 0: typed, 1: name = '', 2: count, index } of [...inside.matchAll(NOTATION)].reverse()) {
    if (index + typed.length !== rest.length) break;
    const kind = KINDS.get(name);
    if (kind) marks.push({ kind, count: Math.max(1, Number(count ?? 1)) });
    const before = withoutOpener(rest.slice(0, index));
    hasComment = before === undefined;
    rest = before ?? rest.slice(0, index).trimEnd();
  }
  if (rest === inside || (hasComment && !OPENER.test(rest))) return unmarked;
  // A comment that says something besides its marks stays.
  return { text: hasComment ? `${rest} ${closer}`.trimEnd() : rest || undefined, marks };
}

/** The text before the comment that `text` ends by opening, if it does. */
function withoutOpener(text: string): string | undefined {
  const trimmed = text.trimEnd();
  const opener = ENDS_IN_OPENER.exec(trimmed.slice(-8))?.[0];
  return opener === undefined ? undefined : trimmed.slice(0, -opener.length).trimEnd();
}
