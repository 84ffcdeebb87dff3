import { addAttribute, decodeEntities, type HtmlToken, isClose, isOpen } from '../../../foundation/html/tokens.ts';
import { highlight } from './highlight.ts';

/** The language in an info string such as `ts{1,3}`, `js:line-numbers`, `rust,ignore` or `{.python}`. */
const LANGUAGE = /^language-\{?\.?([\w+#-]*)/;

/** Colours fenced code, and lets the keyboard reach every block, since a long line scrolls. */
export function highlightCodeBlocks(tokens: readonly HtmlToken[]): void {
  tokens.forEach((pre, index) => {
    if (!isOpen(pre, 'pre')) return;
    if (!pre.attributes?.has('tabindex')) addAttribute(pre, 'tabindex', '0');
    const [code, text, closing] = tokens.slice(index + 1, index + 4);
    if (!isOpen(code, 'code') || !/^<code class="language-[^" ]*">$/.test(code.html)) return;

    const language = LANGUAGE.exec(code.attributes?.get('class') ?? '')?.[1]?.toLowerCase();
    code.html = language ? `<code class="language-${language}">` : '<code>';
    if (!language || text?.kind !== 'text' || !isClose(closing, 'code')) return;
    const html = highlight(decodeEntities(text.html), language);
    if (html) text.output = [html];
  });
}
