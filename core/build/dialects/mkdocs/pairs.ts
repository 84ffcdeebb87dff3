import { decodeEntities, type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { isEmptyElement, textToken, WrittenTokens } from '../attributes/written-tokens.ts';

/** Holds a mark such as `==` in the HTML, until its partner is known. */
export const PAIR_TAG = 'edgefold-pair';

/** By its opening mark, the closing mark of each pair and the element that it makes. */
const PAIRS = new Map<string, [closing: string, tag: string]>([
  ['==', ['==', 'mark']],
  ['^^', ['^^', 'ins']],
  ['{==', ['==}', 'mark']],
  ['{++', ['++}', 'ins']],
  ['{--', ['--}', 'del']],
  ['{~~', ['~>', 'del']],
  ['~>', ['~~}', 'ins']],
  ['{>>', ['<<}', 'small']],
]);

interface OpenMark {
  index: number;
  tag: string;
}

/** Makes an element of each pair of marks that lie in the same element. A mark with no partner is text. */
export function pairMarks(tokens: HtmlToken[]): HtmlToken[] {
  if (!tokens.some(({ name }) => name === PAIR_TAG)) return tokens;
  const replaced = new Map<number, string>();
  const outer: Map<string, OpenMark>[] = [];
  let open = new Map<string, OpenMark>();
  tokens.forEach((token, index) => {
    if (token.name !== PAIR_TAG) {
      if (token.kind === 'open' && !isEmptyElement(token)) {
        outer.push(open);
        open = new Map();
      } else if (token.kind === 'close') open = outer.pop() ?? new Map();
    } else if (token.kind === 'open' && !token.context) {
      const mark = decodeEntities(tokens[index + 1]?.html ?? '');
      const { opens, closes } = sidesOf(mark, tokens[index - 1], tokens[index + 3]);
      const partner = closes ? open.get(mark) : undefined;
      if (partner) {
        for (const [key, each] of open) if (each.index >= partner.index) open.delete(key);
        replaced.set(partner.index, `${replaced.get(partner.index) ?? ''}<${partner.tag}>`);
        replaced.set(index, `</${partner.tag}>`);
      }
      const [closing, tag = ''] = PAIRS.get(mark) ?? [];
      if (closing && opens && (mark === '~>') === Boolean(partner)) open.set(closing, { index, tag });
    }
  });
  const written = new WrittenTokens();
  tokens.forEach((token, index) => {
    const html = replaced.get(index);
    if (html) written.addAll(tokenizeHtml(html));
    else if (token.name !== PAIR_TAG && !replaced.has(index - 1)) written.add(token);
  });
  return written.tokens;
}

/** `==` and `^^` must touch their text, and must not stand within a word, as they do in `a==b`. */
function sidesOf(mark: string, before = textToken(''), after = textToken('')): { opens: boolean; closes: boolean } {
  if (mark !== '==' && mark !== '^^') return { opens: true, closes: true };
  const left = before.kind === 'text' ? before.html.slice(-1) : '';
  const right = after.kind === 'text' ? after.html.slice(0, 1) : '';
  return {
    opens: !/\s/.test(right) && !/[A-Za-z\d]/.test(left),
    closes: !/\s/.test(left) && !/[A-Za-z\d]/.test(right),
  };
}
