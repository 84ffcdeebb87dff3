import { baseOf, extensionOf } from '../../../foundation/files/names.ts';
import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { fenced } from '../text/fence.ts';
import { namesOf } from './file-names.ts';

const IMPORT = /^([ \t>]*)<<< +(\S.{0,500})$/gm;
const TARGET = /^(.+?)(?:#([\w.-]+))? ?(?:\{([\d,-]*) ?([^{}]*)\})? ?(?:\[(.*)\])?$/;

/** The option by which a code group learns a block's file, which is its tab's label if it has no title. */
export const FILE_LABEL = 'tab-label';

/** Turns `<<< file#region{lines language} [title]` into a fenced block with that text. */
export function withCodeFiles(source: SourceText, page: DialectPage): SourceText {
  return replaceInProse(source, IMPORT, ({ 1: prefix = '', 2: target = '', index }) => {
    const [, path = '', part, lines, language, title] = TARGET.exec(target.trim()) ?? [];
    const text = page.include(namesOf(path, '', page), { line: source.lineAt(index), part })?.text;
    if (text === undefined) return prefix;
    const info = [
      language?.trim() || extensionOf(path) || 'txt',
      lines && `{${lines}}`,
      title ? `[${title}]` : `${FILE_LABEL}="${baseOf(path)}"`,
    ];
    return fenced(info.filter(Boolean).join(' ').replaceAll('`', ''), text).replace(/^/gm, prefix);
  });
}
