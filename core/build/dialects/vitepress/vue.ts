import { escapeUTF8 } from 'entities/escape';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { characterReference } from '../text/escapes.ts';
import { valuePrinter } from '../text/printed-values.ts';
import { textAt } from '../values/values.ts';

/** A page's own script, and styles that need Vue's compiler. One that is never closed takes the rest of the page. */
const BLOCK = /^<(script|style(?=[^<>]{0,200}\b(?:scoped|module|lang)\b))\b[\s\S]*?(?:<\/\1>|(?![\s\S]))/gm;
const WRAPPER = /<\/?ClientOnly>/g;
const FIELD = /\{\{ *\$?frontmatter\.([\w-]+) *\}\}/g;

/** Leaves out what only Vue could run, and prints the fields that a page names. */
export function withoutVue(source: SourceText, page: DialectPage): SourceText {
  const withoutBlocks = replaceInProse(source, BLOCK, ({ 0: block, 1: name, index }) => {
    if (!block.endsWith(`</${name}>`)) return undefined;
    const message = `The page’s <${name}> is for Vue, which is not run; it was left out.`;
    const remedy = 'If the page needs it, move the part into a component, which may have a script and styles.';
    page.warn({ code: 'PAGE_CODE_LEFT_OUT', message, remedy, line: source.lineAt(index) });
    return '';
  });
  const print = valuePrinter();
  return replaceInProse(
    replaceInProse(withoutBlocks, WRAPPER, () => ''),
    FIELD,
    ([, key = '']) => {
      const value = print(textAt(page.fields, key));
      return value && escapeUTF8(value).replace(/[\\`*_[\]~$]/g, characterReference);
    },
  );
}

/** Braces in an element with `v-pre` are meant to be seen. */
export function vouchForLiteralText(tokens: HtmlToken[]): HtmlToken[] {
  let literalIn: string | undefined;
  for (const token of tokens) {
    if (token.attributes?.has('v-pre')) literalIn ??= token.name;
    else if (token.kind === 'close' && token.name === literalIn) literalIn = undefined;
    else if (literalIn && token.kind === 'text' && !token.context && token.html.includes('{{'))
      token.output = [token.html];
  }
  return tokens;
}
