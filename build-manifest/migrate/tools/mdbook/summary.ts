import { markdownToHtml } from '../../../../core/build/compile/markdown/markdown-to-html.ts';
import { inlineEnd, plainText } from '../../../../core/foundation/html/plain-text.ts';
import {
  decodeEntities,
  type HtmlToken,
  isClose,
  isOpen,
  tokenizeHtml,
} from '../../../../core/foundation/html/tokens.ts';
import { decodeLeniently } from '../../../../core/foundation/urls/address.ts';

/** A part or a draft chapter has no `path`. */
export interface Chapter {
  title: string;
  path?: string;
  children: Chapter[];
}

/** The parts and chapters of a SUMMARY.md. */
export function readSummary(markdown: string): Chapter[] {
  const tokens = tokenizeHtml(markdownToHtml(markdown));
  const top: Chapter[] = [];
  /** The list that each open list's chapters go into. */
  const lists: Chapter[][] = [];
  let part: Chapter | undefined;
  let isAtStart = true;
  tokens.forEach((token, index) => {
    if (isOpen(token, 'h1')) {
      // The heading that opens the file is its title.
      part = isAtStart
        ? undefined
        : { title: plainText(tokens.slice(index, inlineEnd(tokens, index + 1))), children: [] };
      if (part) top.push(part);
    } else if (/^[ou]l$/.test(token.name)) {
      const outer = lists.at(-1);
      if (token.kind === 'close') lists.pop();
      else lists.push(outer ? (outer.at(-1)?.children ?? outer) : (part?.children ?? top));
    } else if (isOpen(token, 'a')) (lists.at(-1) ?? top).push(chapterAt(tokens, index));
    if (token.kind === 'open') isAtStart = false;
  });
  return top;
}

function chapterAt(tokens: HtmlToken[], index: number): Chapter {
  const end = tokens.findIndex((token, at) => at > index && isClose(token, 'a'));
  const path = decodeLeniently(tokens[index]?.attributes?.get('href') ?? '');
  // A title such as `Box<T>` has been read as a tag.
  const title = tokens
    .slice(index + 1, end)
    .map(({ kind, name, html }) =>
      kind === 'text' ? decodeEntities(html) : /^(code|em|strong|del)$/.test(name) ? '' : html,
    )
    .join('');
  return { title: title.replace(/\s+/g, ' ').trim(), path: path || undefined, children: [] };
}
