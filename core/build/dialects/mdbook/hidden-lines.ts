import { encode } from 'micromark-util-encode';
import { decodeEntities, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import type { TransformedPage } from '../../compile/markdown/dialect.ts';
import { FENCE_OPTIONS } from '../../compile/markdown/fence-marks.ts';

/** Leaves out the lines of code that mdBook hides: in Rust those after `# `, and elsewhere those after a chosen prefix. */
export function dropHiddenLines(tokens: readonly HtmlToken[], { options }: TransformedPage): void {
  const prefixes = isJsonObject(options.site?.hidelines) ? options.site.hidelines : {};
  tokens.forEach((code, index) => {
    const text = tokens[index + 1];
    if (!isOpen(code, 'code') || !isOpen(tokens[index - 1], 'pre') || text?.kind !== 'text') return;
    const info = `${code.attributes?.get('class')?.slice('language-'.length)} ${code.attributes?.get(FENCE_OPTIONS) ?? ''}`;
    const [language = '', ...words] = info.split(/[,\s]+/);
    const prefix =
      words.find((word) => word.startsWith('hidelines='))?.slice('hidelines='.length) ?? prefixes[language];
    const lines = decodeEntities(text.html).split(/(?<=\n)/);
    if (typeof prefix === 'string' && prefix !== '')
      text.html = encode(lines.filter((line) => !line.trimStart().startsWith(prefix)).join(''));
    else if (language === 'rust') text.html = encode(lines.map(shownInRust).join(''));
  });
}

function shownInRust(line: string): string {
  return /^\s*#(?: |\n|$)/.test(line) ? '' : line.replace(/^(\s*)##/, '$1#');
}
