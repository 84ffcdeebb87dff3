import type { YAMLError } from 'yaml';

interface Advice {
  message: string;
  remedy: string;
}

const FIELD = /^(\s*(?:- +)?([\p{L}\p{N}_][\p{L}\p{N}_ .-]*):[ \t]+)(\S.*)$/u;
const UNSPACED_FIELD = /^(\s*([\p{L}_][\p{L}\p{N}_-]*):)(?!\/\/)[\u00a0\u3000]*([^\s:].*)$/u;
const CLOSED_THEN_MORE = /^(?:"[^"]*"|'[^']*'|\[[^\]]*\]):?\s+[^\s#]/;
const UNCLOSED_QUOTE = /^(\s*(?:- +)?(?:[^\s"'#][^:]*:\s+)?)(?:"(?:[^"\\]|\\.)*|'(?:[^']|'')*)$/;

/** The lines with the mistake on line `index` corrected, if there is only one thing that it can mean. */
export function repairYaml(lines: string[], index: number): { lines: string[]; advice: Advice } | undefined {
  const line = lines[index] ?? '';
  if (line.startsWith('\t')) return repairTabs(lines, index);

  const [, head, key, rest] = FIELD.exec(line) ?? [];
  const value = rest?.trimEnd();
  if (value && isEvidentlyText(value)) {
    const quoted = JSON.stringify(value);
    const message = `The value of "${key}" is not valid YAML without quotes; it was read as text.`;
    return { lines: lines.with(index, head + quoted), advice: { message, remedy: `Write ${key}: ${quoted}` } };
  }

  const [, bareHead, bareKey, bareValue] = UNSPACED_FIELD.exec(line) ?? [];
  if (!bareValue) return undefined;
  const advice = { message: `A plain space is missing after "${bareKey}:".`, remedy: `Write ${bareKey}: ${bareValue}` };
  return { lines: lines.with(index, `${bareHead} ${bareValue}`), advice };
}

function isEvidentlyText(value: string): boolean {
  if (/^(?:[@`%]|![^!])/.test(value)) return true;
  if (/^["'[]/.test(value)) return CLOSED_THEN_MORE.test(value);
  return !/^[{|>&*#!]/.test(value) && /:(?:\s|$)/.test(value.replace(/\s#.*/, ''));
}

/** If a block mixes tabs and spaces, its structure depends on the width of a tab, so that stays an error. */
function repairTabs(lines: string[], index: number): ReturnType<typeof repairYaml> {
  const isTopLevel = (line: string) => /^[^\s#]/.test(line);
  const start = lines.slice(0, index).findLastIndex(isTopLevel) + 1;
  const length = lines.slice(start).findIndex(isTopLevel);
  const block = lines.slice(start, length === -1 ? undefined : start + length);
  if (block.some((line) => /^ +\S/.test(line))) return undefined;
  const spaced = block.map((line) => line.replace(/^\t+/, (tabs) => '    '.repeat(tabs.length)));
  const advice = { message: 'YAML is indented with spaces; tabs were read as such.', remedy: 'Indent with spaces.' };
  return { lines: lines.toSpliced(start, block.length, ...spaced), advice };
}

/** What to tell the user, and at which line. The parser often notices a mistake only further down. */
export function explainYamlError(
  error: YAMLError,
  lines: string[],
  index: number,
): Advice & { index: number; column?: number } {
  if (/closing .?quote/.test(error.message)) {
    const opened = lines.slice(0, index + 1).findLastIndex((line) => UNCLOSED_QUOTE.test(line));
    const before = UNCLOSED_QUOTE.exec(lines[opened] ?? '')?.[1];
    const advice = { message: 'This quote is never closed.', remedy: 'Add the closing quote at the end of the value.' };
    return before === undefined ? { ...advice, index } : { ...advice, index: opened, column: before.length + 1 };
  }
  if (/end with a [\]}]/.test(error.message)) {
    const opened = lines.slice(0, index + 1).findLastIndex((line) => /[[{][^\]}]*$/.test(line));
    const advice = { message: 'This bracket is never closed.', remedy: 'Close it, or put the value in quotes.' };
    const column = (lines[opened] ?? '').search(/[[{]/) + 1;
    return opened === -1 ? { ...advice, index } : { ...advice, index: opened, column };
  }
  if (error.code === 'MULTIPLE_DOCS') {
    return { message: 'A second YAML document starts here.', remedy: 'Remove the "---" line.', index };
  }
  return { message: `This is not valid YAML: ${error.message}.`, remedy: REMEDIES[error.code] ?? REMEDY, index };
}

const REMEDY = 'Write one "key: value" a line, and put a value with special characters in double quotes.';
const ALIGN = 'Start keys of the same level in the same column, on this line and the next.';
const REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'Indent with spaces only.',
  BAD_INDENT: ALIGN,
  BLOCK_AS_IMPLICIT_KEY: ALIGN,
  BAD_DQ_ESCAPE: 'Write a backslash as \\\\, or use single quotes.',
};
