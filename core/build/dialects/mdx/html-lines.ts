import { markdownLineEnding } from 'micromark-util-character';
import type { Extension, HtmlExtension, State, Tokenizer } from 'micromark-util-types';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    htmlLine: 'htmlLine';
  }
}

const LESS_THAN = 60;
const BLOCK =
  /^<\/?(?:article|aside|blockquote|caption|center|col|colgroup|dd|details|div|dl|dt|figcaption|figure|footer|form|h[1-6]|header|hr|iframe|li|main|nav|ol|p|section|summary|table|tbody|td|tfoot|th|thead|tr|ul)(?:[\s/][^<>]*)?>/;
const TAG = /<\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?>/g;
/** Markdown is not read within these. */
const RAW = /<(?:pre|script|style|textarea)[\s>]/;

// CommonMark takes all up to the next blank line for HTML. In MDX the Markdown goes on within and after a tag.
const tokenize: Tokenizer = function (effects, ok, nok) {
  let line = '';
  const inside: State = (code) => {
    if (code !== null && !markdownLineEnding(code)) {
      line += code < 0 ? ' ' : String.fromCharCode(code);
      effects.consume(code);
      return inside;
    }
    effects.exit('chunkText');
    effects.exit('htmlLine');
    const isOnlyTags = !this.interrupt && line.replace(TAG, '').trim() === '';
    return (BLOCK.test(line) || isOnlyTags) && !RAW.test(line) ? ok(code) : nok(code);
  };
  return (code) => {
    effects.enter('htmlLine');
    effects.enter('chunkText', { contentType: 'text' });
    return inside(code);
  };
};

export const htmlLineSyntax: Extension = { flow: { [LESS_THAN]: { name: 'htmlLine', tokenize } } };

export const htmlLineHtml: HtmlExtension = {
  enter: {
    htmlLine() {
      this.lineEndingIfNeeded();
    },
  },
};
