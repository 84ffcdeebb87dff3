import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { unescapedTex } from '../text/escapes.ts';

const FORMULA = /\$\$[^$]+\$\$|(?<!\\)\$[^$\n]+\$|(?<!\\)\\\\[([](?:(?!\\\\[([]|\n\n)[^$])+?\\\\[)\]]/g;
const DOUBLED = /^\\\\|\\{4}/;
const DOUBLED_COMMAND = /\\\\[a-z]{2}/i;
const DOUBLED_PUNCTUATION = /\\\\[{}&%#|,;:!]/;
const DOUBLED_DELIMITER = /\\(?:left|right)\\\\/;
/** In these, two backslashes end a row, and the next row may start with punctuation. */
const ROWS = /\\(?:begin|substack|displaylines)\b/;
const PLAIN_COMMAND = /(?<!\\)\\[a-z]/i;

/**
 * Without the passthrough extension a formula goes through Markdown first, so its writer doubles backslashes. This undoes
 * that in a formula which makes no sense as TeX otherwise.
 */
export function withPlainMath(source: SourceText): SourceText {
  if (!source.text.includes('\\\\')) return source;
  return replaceInProse(source, FORMULA, ([typed]) => {
    const isEscaped =
      DOUBLED.test(typed) ||
      DOUBLED_DELIMITER.test(typed) ||
      (DOUBLED_PUNCTUATION.test(typed) && !ROWS.test(typed)) ||
      (DOUBLED_COMMAND.test(typed) && !PLAIN_COMMAND.test(typed));
    return isEscaped ? unescapedTex(typed) : undefined;
  });
}
