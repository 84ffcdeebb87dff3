import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';

/** Its text may hold links, and so two levels of brackets. `[[Note#^[` and `x^[1](url)` are no footnotes. */
const INLINE_FOOTNOTE = /(?<![\\[#])\^\[(?!\[?\^)((?:[^[\]\n]|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\])+)\](?!\()/g;

/** Turns each `^[text]` into a footnote's mark, and puts its text at the end. */
export function withInlineFootnotes(source: SourceText): SourceText {
  if (!source.text.includes('^[')) return source;
  const notes: string[] = [];
  const marked = replaceInProse(source, INLINE_FOOTNOTE, ({ 1: text = '', index }) => {
    if (isInFormula(source.text, index)) return undefined;
    const label = `[^inline-${notes.length + 1}]`;
    notes.push(`${label}: ${text}\n`);
    return label;
  });
  const end = marked.text.length;
  return notes.length > 0 ? marked.edit([{ start: end, end, text: `\n\n${notes.join('\n')}` }]) : source;
}

function isInFormula(text: string, offset: number): boolean {
  return /(?:^|\s)\$[^\s\d$][^$\n]*$/.test(text.slice(Math.max(0, offset - 100), offset));
}
