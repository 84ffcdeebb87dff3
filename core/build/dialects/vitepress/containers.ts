import { codeTest, type FencedRange, fencedRanges } from '../../compile/markdown/code-ranges.ts';
import type { SourceText, TextEdit } from '../../compile/markdown/source-text.ts';
import { tabOpening } from '../text/component-calls.ts';
import { FILE_LABEL } from './code-files.ts';

const CONTAINER_LINE = /^([ \t>]*)(:{3,})[ \t]*([\w-]*).*$/gm;
const TITLE = /\[((?:[^[\]]|\[[^[\]]*\])*)\]/;

/** Turns code groups into tabs, and takes away the containers that show nothing of their own. */
export function withContainers(source: SourceText, hasHtml: boolean): SourceText {
  const { text } = source;
  if (!/:[ \t]*(code-group|raw|v-pre)/.test(text)) return source;
  const isCode = codeTest(text);
  const fences = fencedRanges(text).reverse();
  const edits: TextEdit[] = [];
  const open: string[] = [];
  function passFencesBefore(offset: number): void {
    for (let fence = fences.at(-1); fence && fence.start < offset; fence = fences.at(-1)) {
      fences.pop();
      if (open.at(-1) === 'code-group') edits.push(...asTab(fence));
    }
  }
  for (const { 0: line, 1: prefix = '', 2: colons = '', 3: name = '', index } of text.matchAll(CONTAINER_LINE)) {
    if (isCode(index)) continue;
    passFencesBefore(index);
    const range = { start: index, end: index + line.length };
    if (name) open.push(name);
    if (name === 'code-group') edits.push({ ...range, text: `${prefix}${colons}tabs` });
    const container = name || open.pop();
    if (container === 'raw' || (container === 'v-pre' && !hasHtml)) edits.push({ ...range, text: prefix });
    else if (container === 'v-pre')
      edits.push({
        ...range,
        text: name ? `${prefix}<div v-pre>\n${prefix}` : `${prefix}\n${prefix}</div>\n${prefix}`,
      });
  }
  passFencesBefore(text.length);
  return source.edit(edits);
}

function asTab({ start, end, prefix, marker, info }: FencedRange): TextEdit[] {
  const title = TITLE.exec(info)?.[1] ?? new RegExp(`${FILE_LABEL}="(.*)"`).exec(info)?.[1];
  // Between tildes stands the name of an icon.
  const label = title?.replace(/\s?~[^~\s]+~/, '') ?? /[\w+#-]+/.exec(info)?.[0] ?? 'txt';
  const opening = `${prefix}${tabOpening(label)}\n${prefix}${marker}${info.replace(TITLE, '')}`;
  return [
    { start, end: start + prefix.length + marker.length + info.length, text: opening },
    { start: end, end, text: `\n${prefix}:::` },
  ];
}
