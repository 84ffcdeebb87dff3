import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { unescapedTex } from '../text/escapes.ts';

/** Neither kind runs past a blank line or the start of another. */
const FORMULA =
  /(?<!\\)\\\\(?:\(((?:(?!\\\\[()]|\n[ \t]*\n)[^`])+)\\\\\)|\[((?:(?!\\\\\]|(?<!\\)\\\\\[|\n[ \t]*\n)[^`])+)\\\\\])/g;

/** MathJax reads a page after Markdown has, so its formulas are written with Markdown's escapes: `\\(`, `\\\\`, `\_`. */
export function withFormulasUnescaped(source: SourceText): SourceText {
  return replaceInProse(source, FORMULA, ([, inline, display = '']) =>
    inline === undefined ? `$$${unescapedTex(display)}$$` : `$\`${unescapedTex(inline).trim()}\`$`,
  );
}
