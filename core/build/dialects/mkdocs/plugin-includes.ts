import { extensionOf } from '../../../foundation/files/names.ts';
import { codeTest } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { fenced } from '../text/fence.ts';
import { withoutFrontMatter } from '../text/front-matter.ts';
import { includedText, indented, namesInDirs } from './included-text.ts';

/** markdown-include and mdx_include. */
const BANGS = /^([ \t]*)\{![+>-]? *([^\s!{}]+)(?: +\[ln:([\d, -]+)\])? *!(?:lines=([\d -]+))?\} *$/gm;
/** markdown-include-variants. */
const STARS = /^([ \t]*)\{\* +([^\s*{}]+)( [^*\n]{0,500})\*\} *$/gm;
/** The include-markdown plugin, and macros. */
const TAG = /^([ \t]*)\{%-?\s*include(?:-markdown)?\s+(["'])([^"'\n]+)\2([^%]{0,500})%\}/gm;

/** Fills in the includes of MkDocs' other extensions and plugins. Each must start its line. */
export function withPluginIncludes(source: SourceText, page: DialectPage): SourceText {
  const read = (file: string, part: string, line: number) =>
    includedText(
      file.startsWith('.') ? [file, ...namesInDirs(file, page)] : [...namesInDirs(file, page), file],
      part,
      line,
      page,
    );

  const withBangs = source.replace(BANGS, ({ 1: indent = '', 2: file = '', 3: ln, 4: lines, index }) => {
    const ranges = (ln ?? lines)?.trim().split(/[ ,]+/).join(',');
    return indented(read(file, ranges ? `L${ranges}` : '', source.lineAt(index)) ?? '', indent);
  });
  const withStars = outsideCode(withBangs, STARS, ([, indent = '', file = '', options = ''], line) => {
    const shown = rangesIn(options, 'ln');
    const code = read(file, shown.length > 0 ? `L${shown.map((range) => range.join('-')).join(',')}` : '', line);
    return code === undefined ? '' : indented(codeBlock(file, code, options, shown), indent);
  });
  return outsideCode(withStars, TAG, ([, indent = '', , file = '', options = ''], line) => {
    const [start, end] = ['start', 'end'].map((key) => new RegExp(`\\b${key}=(["'])(.+?)\\1`).exec(options)?.[2]);
    const text = withoutFrontMatter(read(file, '', line) ?? '');
    const after = start ? text.split(start).slice(1) : [text];
    return indented(after.map((each) => (end ? each.split(end, 1).join() : each)).join(''), indent);
  });
}

function outsideCode(source: SourceText, pattern: RegExp, fill: (match: RegExpExecArray, line: number) => string) {
  const isCode = codeTest(source.text);
  return source.replace(pattern, (match) =>
    isCode(match.index) ? undefined : fill(match, source.lineAt(match.index)),
  );
}

type Range = [first: number, last: number];

/** Reads an option such as `hl[1,3:5]`. */
function rangesIn(options: string, key: string): Range[] {
  const typed = new RegExp(`\\b${key}\\[([\\d:, ]+)\\]`).exec(options)?.[1];
  return [...(typed ?? '').matchAll(/(\d+)(?::(\d+))?/g)].map(([, first, last]) => [
    Number(first),
    Number(last ?? first),
  ]);
}

function codeBlock(file: string, code: string, options: string, shown: Range[]): string {
  // `hl` counts the lines of the file, and a fence counts those that it shows.
  const amongShown = (line: number) =>
    shown.length === 0
      ? line
      : shown.reduce((sum, [first, last]) => sum + Math.max(0, Math.min(line, last) - first + 1), 0);
  const marks = rangesIn(options, 'hl').map((range) => range.map(amongShown).join('-'));
  const title = /\btitle\["([^"`]*)"\]/.exec(options)?.[1];
  const info = `${extensionOf(file)}${marks.length > 0 ? ` {${marks.join(',')}}` : ''}${title ? ` title="${title}"` : ''}`;
  return fenced(info, `${code}\n`);
}
