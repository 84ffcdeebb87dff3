import { type LineRange, readLineRanges } from './line-ranges.ts';

export type LineKind = 'mark' | 'error' | 'warning' | 'ins' | 'del';

/** Added to a fence's options under `markComments`, so that it holds for a file that is included later too. */
export const MARK_COMMENTS = 'edgefold-mark-comments';

/** What the first line of a fenced block asks for. */
export interface Fence {
  /** In lower case. Empty if there is none. */
  language: string;
  title?: string;
  marks: { kind: LineKind; ranges: LineRange[] }[];
  /** The number shown beside the first line, if lines are numbered. */
  firstNumber?: number;
  /** The code is in `language`, and a `+` or `-` before a line says that it was added or removed. */
  isDiff: boolean;
  /** Comments in the code may mark lines. */
  hasMarkComments: boolean;
  file?: string;
  /** The part of `file`: a region's name, or lines such as `L3-5`. Empty for all of it. */
  part: string;
  /** Options, as typed, that should list lines and do not. */
  unreadable: string[];
}

/** The language in an info string such as `ts{1,3}`, `js:line-numbers`, `rust,ignore` or `{#id .python}`. */
const LANGUAGE = /^(?:\{(?!\s*\d):?\s*(?:#[\w-]+\s+)?)?\.?([\w+#-]+)(?![\w+#=-])/;
const OPTION = new RegExp(
  [
    /(?<key>[\w-]+)=(?:"(?<double>[^"]*)"|'(?<single>[^']*)'|[{[](?<list>[^{}[\]]*)[}\]]|(?<bare>(?:[^\s,{}]|,(?=L?\d))+))/,
    /showLineNumbers\{(?<start>\d+)\}/,
    /\{(?<lines>\s*\d[\d\s,-]*)\}/,
    /\[(?<label>(?:[^[\]]|\[[^[\]]*\])+)\]/,
    // Other tools mark words with these. What is inside them is no option.
    /"[^"]*"|'[^']*'|\/[^/\s]+\//,
    /(?<flag>[\w-]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const MAX_LENGTH = 2000;

const LINE_KINDS = new Map<string, LineKind>([
  ['mark', 'mark'],
  ['highlight', 'mark'],
  ['hl_lines', 'mark'],
  ['ins', 'ins'],
  ['del', 'del'],
]);
const NUMBERING = ['showlinenumbers', 'linenums', 'linenos', 'line-numbers'];
const FIRST_NUMBER = ['startlinenumber', 'linenostart'];

/** Reads the text after a fence's backticks. Options that it does not know are meant for other tools, and ignored. */
export function readFence(info: string): Fence {
  const [typed = '', word = ''] = LANGUAGE.exec(info) ?? [];
  const language = word.toLowerCase();
  const isOption = NUMBERING.includes(language);
  const options = optionsIn(info.slice(isOption ? 0 : typed.length, MAX_LENGTH));
  const option = (...keys: string[]) => options.findLast(({ key }) => keys.includes(key))?.value;

  const marks: Fence['marks'] = [];
  const unreadable: string[] = [];
  for (const { key, value, typed } of options) {
    const kind = value ? LINE_KINDS.get(key) : undefined;
    const ranges = kind && readLineRanges(value);
    if (kind && ranges) marks.push({ kind, ranges });
    else if (kind) unreadable.push(typed);
  }
  const changedLanguage = language === 'diff' ? option('lang')?.toLowerCase() : /^diff-(.+)/.exec(language)?.[1];
  const [, file, fragment = ''] = /^(.+?)(?:#([^#/]*))?$/.exec(option('file') ?? '') ?? [];
  const lines = option('lines');
  return {
    language: isOption ? '' : (changedLanguage ?? language).replace(/[^\w+#-]/g, ''),
    title: option('title', 'filename') || undefined,
    marks,
    firstNumber: firstNumberOf(option(...NUMBERING), option(...FIRST_NUMBER)),
    isDiff: changedLanguage !== undefined || (language !== 'diff' && option('diff') === ''),
    hasMarkComments: info.endsWith(MARK_COMMENTS),
    file,
    part: option('region') || (lines ? `L${lines.replace(/^L/, '').replace(/^-/, '1-')}` : fragment),
    unreadable,
  };
}

/** Each option with its key in lower case. One that is only a word has an empty value. */
function optionsIn(text: string): { key: string; value: string; typed: string }[] {
  return [...text.matchAll(OPTION)].flatMap(({ 0: typed, groups = {} }) => {
    const { key, double, single, list, bare, start, lines, label, flag } = groups;
    if (key) return { key: key.toLowerCase(), value: double ?? single ?? list ?? bare ?? '', typed };
    if (start) return { key: 'showlinenumbers', value: start, typed };
    if (lines) return { key: 'mark', value: lines, typed };
    if (label) return { key: 'title', value: label, typed };
    return flag ? { key: flag.toLowerCase(), value: '', typed } : [];
  });
}

function firstNumberOf(numbering: string | undefined, start: string | undefined): number | undefined {
  if ((numbering ?? start) === undefined || /^(false|0)$/i.test(numbering ?? '')) return undefined;
  return Number(/^\d{1,9}/.exec(start ?? numbering ?? '')?.[0] ?? 1);
}
