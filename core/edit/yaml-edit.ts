import { Document, isScalar, parseDocument, type Scalar, stringify } from 'yaml';
import { isJsonObject, isSameJson, type Json, type JsonObject } from '../foundation/json/json.ts';

// When the `yaml` package writes a document it keeps comments, but not always spacing, long lines or quotes, and it
// cannot write a document that has a syntax error. So this module edits lines, and uses the package only to write the
// values that changed.

const KEY = /^("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|[^\s#"'{[\0-](?:[^\n]*?\S)??|-\S+?)[ \t]*:(?=\s|$)/;
const ITEM = /^-(?=\s|$)/;
/** Marks a comment or a blank line that was indented less than its block, and so is not to be indented again. */
const NO_INDENT = '\0';
const STYLE = { lineWidth: 0 };

/** Gives YAML for `next`, with every line that does not have to change as it is in `text`, which holds `old`. */
export function editYaml(text: string, old: JsonObject, next: JsonObject): string {
  const lines = text === '' ? [] : text.replace(/\n$/, '').split('\n');
  const edited = editBlock(lines, old, next) ?? toLines(next);
  if (edited.length === 0) return '';
  const endsInLineBreak = text === '' || text.endsWith('\n');
  return edited.join('\n') + (endsInLineBreak ? '\n' : '');
}

function editBlock(lines: string[], old: Json, next: Json): string[] | undefined {
  if (isSameJson(old, next)) return lines;
  const first = lines.find(isContent);
  if (isJsonObject(old) && isJsonObject(next) && (first === undefined || KEY.test(first)))
    return editMapping(lines, old, next);
  return Array.isArray(old) && Array.isArray(next) && ITEM.test(first ?? '')
    ? editSequence(lines, old, next)
    : undefined;
}

function editMapping(lines: string[], old: JsonObject, next: JsonObject): string[] {
  const result: string[] = [];
  const unwritten = new Set(Object.keys(next));
  let end = 0;
  for (const chunk of chunksOf(lines, KEY)) {
    const typed = KEY.exec(chunk.lines[0] ?? '')?.[1] ?? '';
    const key = /^["']/.test(typed) ? String(parseDocument(typed).toJS()) : typed;
    result.push(...lines.slice(end, chunk.start));
    end = chunk.start + chunk.lines.length;
    unwritten.delete(key);
    if (!Object.hasOwn(old, key)) result.push(...chunk.lines);
    else if (Object.hasOwn(next, key)) result.push(...editPair(chunk.lines, key, old[key] ?? null, next[key] ?? null));
  }
  // A value that a merge key gives is written only if it changes.
  const added = [...unwritten]
    .filter((key) => !isSameJson(old[key], next[key]))
    .flatMap((key) => toLines({ [key]: next[key] ?? null }));
  return end === 0 ? [...lines, ...added] : [...result, ...added, ...lines.slice(end)];
}

function editPair(lines: string[], key: string, old: Json, next: Json): string[] {
  if (isSameJson(old, next)) return lines;
  const [first = '', ...below] = lines;
  const head = KEY.exec(first)?.[0] ?? '';
  const rest = first.slice(head.length);
  if (below.length > 0 && /^\s*(&\S+\s*)?(#.*)?$/.test(rest) && Object.keys(next ?? {}).length > 0) {
    const margin = /^[ \t]*/.exec(below.find(isContent) ?? '')?.[0] ?? '';
    const block = editBlock(outdent(below, margin), old, next);
    if (block) return [first, ...indent(block, margin)];
  }
  const value = below.length === 0 ? editInline(rest, next) : undefined;
  return value === undefined ? toLines({ [key]: next }) : [head + value];
}

function editSequence(lines: string[], old: Json[], next: Json[]): string[] | undefined {
  const chunks = chunksOf(lines, ITEM);
  if (chunks.length !== old.length) return undefined;
  const endOf = (index: number) => (chunks[index] ? chunks[index].start + chunks[index].lines.length : 0);
  const unused = new Set(old.keys());
  const take = (index: number | undefined) => {
    if (index === undefined || !unused.has(index)) return undefined;
    unused.delete(index);
    return index;
  };
  const same = next.map((item) => take([...unused].find((index) => isSameJson(old[index], item))));
  const items = next.flatMap((item, position) => {
    const index = same[position] ?? take(position);
    const chunk = index === undefined ? undefined : chunks[index];
    if (index === undefined || !chunk) return toLines([item]);
    // An item's comments go with it.
    return [...lines.slice(endOf(index - 1), chunk.start), ...editItem(chunk.lines, old[index] ?? null, item)];
  });
  return [...items, ...lines.slice(endOf(chunks.length - 1))];
}

function editItem(lines: string[], old: Json, next: Json): string[] {
  if (isSameJson(old, next)) return lines;
  const [first = '', ...below] = lines;
  const dash = /^- */.exec(first)?.[0] ?? '';
  const margin = ' '.repeat(dash.length);
  const [opening, ...rest] = editBlock([first.slice(dash.length), ...outdent(below, margin)], old, next) ?? [];
  if (opening !== undefined && isContent(opening) && dash.length > 1) return [dash + opening, ...indent(rest, margin)];
  const value =
    below.length === 0 && !KEY.test(first.slice(dash.length)) ? editInline(first.slice(1), next) : undefined;
  return value === undefined ? toLines([next]) : [`-${value}`];
}

/** The rest of a line after a key or a dash, with its spacing, its kind of quotes or brackets, and its comment. */
function editInline(rest: string, next: Json): string | undefined {
  const { contents, errors } = parseDocument(rest.trimStart());
  const isFlow = /^\s*[[{]/.test(rest);
  if (typeof next === 'object' && next !== null && !isFlow) return undefined;
  const type = isScalar(contents) && typeof next === 'string' ? contents.type : undefined;
  const value = new Document(next, { flow: true })
    .toString({
      ...STYLE,
      defaultStringType: (type?.startsWith('QUOTE') ? type : 'PLAIN') as Scalar.Type,
      flowCollectionPadding: /^\s*[[{] /.test(rest),
    })
    .trimEnd();
  if (value.includes('\n')) return undefined;
  const afterValue = contents ? rest.trimStart().slice(contents.range[1]) : rest;
  const comment = errors.length === 0 ? /\s+#.*$/.exec(afterValue)?.[0] : undefined;
  const spacing = contents ? /^\s+/.exec(rest)?.[0] : undefined;
  return `${spacing ?? ' '}${value}${comment ?? ''}`;
}

/** Each line that `opens` a key or an item, with the lines that continue it. Comments after it are not part of it. */
function chunksOf(lines: string[], opens: RegExp): { start: number; lines: string[] }[] {
  const starts = [...lines.keys()].filter((index) => opens.test(lines[index] ?? ''));
  return starts.map((start, order) => {
    const all = lines.slice(start, starts[order + 1]);
    const last = all.findLastIndex((line, index) => index === 0 || isContent(line) || /^[ \t]+#/.test(line));
    const isBlockScalar = /:\s+[|>]/.test(all[0] ?? '');
    const end = isBlockScalar ? last : Math.max(0, all.findLastIndex(isContent));
    return { start, lines: all.slice(0, end + 1) };
  });
}

function isContent(line: string): boolean {
  return /^\s*[^\s#\0]/.test(line) && !/^(---|\.\.\.)\s*$/.test(line);
}

function outdent(lines: string[], margin: string): string[] {
  return lines.map((line) => (line.startsWith(margin) && line !== '' ? line.slice(margin.length) : NO_INDENT + line));
}

function indent(lines: string[], margin: string): string[] {
  return lines.map((line) => (line.startsWith(NO_INDENT) ? line.slice(1) : line && margin + line));
}

function toLines(value: Json): string[] {
  return isJsonObject(value) && Object.keys(value).length === 0
    ? []
    : stringify(value, STYLE).replace(/\n$/, '').split('\n');
}
