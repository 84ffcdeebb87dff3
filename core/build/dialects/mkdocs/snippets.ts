import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import { includedText, indented, namesInDirs } from './included-text.ts';

const MAX_DEPTH = 8;
/** A file may be included many times by files that are included many times. */
const MAX_CHARACTERS = 2_000_000;
const MAX_NAME_LENGTH = 500;
const SCISSORS = /^([ \t]*)(;*)-+8<-+(?:[ \t]+(["'])(.+)\3)?$/;
const SECTION = /(?<![;-])(;*)-+8<-+[ \t]+\[ *(?:start|end) *: *[\w-]+ *\]/;
const LINES = /^(.+?):(-?\d*(?::-?\d*)?(?:,-?\d*(?::-?\d*)?)*)$/;

/** Fills in `--8<-- "file"` and its block form, in code as in prose, and adds the files of `markdown.append`. */
export function withSnippets(source: SourceText, page: DialectPage): SourceText {
  const appended = source.text.trim() ? (page.options.append ?? []) : [];
  if (!source.text.includes('8<-') && appended.length === 0) return source;
  let characters = 0;

  function snippet(typed: string, line: number, above: string[]): string {
    if (above.includes(typed)) return '';
    const text = textOf(typed, line, page) ?? '';
    characters += text.length + 1;
    if (above.length < MAX_DEPTH && characters < MAX_CHARACTERS)
      return filled(new SourceText(text), () => line, [...above, typed]).text;
    const message = 'Snippets include too many others, so some were left out.';
    page.warn({ code: 'INCLUDE_REFUSED', message, remedy: 'Include fewer levels of files.', line });
    return '';
  }

  function filled(text: SourceText, lineAt: (offset: number) => number, above: string[]): SourceText {
    let isInBlock = false;
    return text.replace(/^(.*)(\n|$)/gm, ({ 0: whole, 1: line = '', 2: lineEnd, index }) => {
      const hasScissors = line.includes('8<-');
      const [scissors, indent = '', semicolons, , quoted] = (hasScissors && SCISSORS.exec(line.trimEnd())) || [];
      const section = hasScissors ? SECTION.exec(line) : null;
      if (semicolons || section?.[1]) return whole.replace(/;(?=-+8<)/, '');
      if (section) return '';
      if (scissors && !quoted) isInBlock = !isInBlock;
      const name = quoted ?? (isInBlock && !scissors ? line.trim() : undefined);
      if (!name) return scissors ? '' : undefined;
      if (name.startsWith(';')) return '';
      const included = snippet(name.trim(), lineAt(index), above);
      return included && indented(included, quoted ? indent : line.slice(0, line.indexOf(name))) + lineEnd;
    });
  }

  const own = filled(source, (offset) => source.lineAt(offset), []);
  const end = own.text.length;
  const more = appended
    .map((file) => page.include([`/${file}`], { line: 1 })?.text ?? '')
    .map((text) => `\n\n${filled(new SourceText(text), () => 1, []).text}`)
    .join('');
  return more ? own.edit([{ start: end, end, text: more }]) : own;
}

/** `typed` is a file, with perhaps `:section` or lines such as `:3:5,8:` after it. */
function textOf(typed: string, line: number, page: DialectPage): string | undefined {
  const [, ofLines, ranges] = LINES.exec(typed.slice(0, MAX_NAME_LENGTH)) ?? [];
  if (ofLines === undefined || !ranges) {
    const [, file = typed, section = ''] = /^(.+):([a-z][\w-]*)$/i.exec(typed) ?? [];
    return includedText(namesInDirs(ofLines ?? file, page), section, line, page);
  }
  const names = namesInDirs(ofLines, page);
  const pairs = ranges.split(',').map((range) => range.split(':').map(Number));
  if (!ranges.includes('-'))
    return includedText(names, `L${pairs.map(([first, last]) => `${first || 1}-${last || ''}`).join(',')}`, line, page);
  const all = includedText(names, '', line, page)?.split('\n') ?? [];
  return pairs.flatMap(([first = 0, last]) => all.slice(first > 0 ? first - 1 : first, last || undefined)).join('\n');
}
