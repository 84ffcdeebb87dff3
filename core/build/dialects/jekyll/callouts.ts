import { elements, type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { CALLOUT_KINDS, calloutOpening, defaultTitleMark } from '../../compile/markdown/callouts.ts';

/** The classes of Just the Docs, Chirpy and Minimal Mistakes. */
const CALLOUT_CLASS = /^(?:prompt-|notice--)?([a-z]+)(?:-title)?$/;

/** A paragraph or a quote with a class such as `warning` becomes a callout, as the usual themes show it. */
export function withCallouts(tokens: HtmlToken[]): HtmlToken[] {
  const replaced = new Map<number, HtmlToken[]>();
  for (const name of ['p', 'blockquote'])
    for (const [start, end] of elements(tokens, name)) {
      const [opening, closing] = [tokens[start], tokens[end]];
      const kind = kindOf(opening?.attributes?.get('class'));
      if (!opening || !closing || !kind || opening.attributes?.has('id')) continue;
      const head = `${calloutOpening(kind)}${defaultTitleMark(kind)}</p>`;
      replaced.set(start, tokenizeHtml(name === 'p' ? `${head}<p>` : head));
      replaced.set(end, tokenizeHtml(name === 'p' ? '</p></div>' : '</div>'));
    }
  return replaced.size === 0 ? tokens : tokens.flatMap((token, index) => replaced.get(index) ?? token);
}

function kindOf(classes = ''): string | undefined {
  const kinds = classes.split(' ').map((each) => (each === 'notice' ? 'note' : CALLOUT_CLASS.exec(each)?.[1]));
  return kinds.findLast((kind) => kind !== undefined && CALLOUT_KINDS.has(kind));
}
