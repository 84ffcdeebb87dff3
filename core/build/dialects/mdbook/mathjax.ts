import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';

/** Neither kind runs past a blank line or the start of another. */
const FORMULA =
  /(?<!\\)\\\\(?:\(((?:(?!\\\\[()]|\n[ \t]*\n)[^`])+)\\\\\)|\[((?:(?!\\\\\]|(?<!\\)\\\\\[|\n[ \t]*\n)[^`])+)\\\\\])/g;

/** MathJax reads a page after Markdown has, so its formulas are written with Markdown's escapes: `\\(`, `\\\\`, `\_`. */
export function withFormulasUnescaped(source: SourceText): SourceText {
  const unescaped = (tex: string) => tex.replace(/\\([\\_*[\]])/g, '$1');
  return replaceInProse(source, FORMULA, ([, inline, display = '']) =>
    inline === undefined ? `$$${unescaped(display)}$$` : `$\`${unescaped(inline).trim()}\`$`,
  );
}
