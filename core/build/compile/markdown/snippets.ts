import { lineAt } from '../../../foundation/formats/line-at.ts';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Part } from '../../../foundation/release/compiled.ts';

const SNIPPET = /(\{\{\s*snippet:\s*[^\s{}]+\s*\}\})/;

/** Gives each `{{snippet:name}}` in prose a token of its own, which holds its insert and no text. */
export function withSnippets(tokens: HtmlToken[], markdown: string): HtmlToken[] {
  if (!markdown.includes('snippet:')) return tokens;
  const lines = new Map<string, number>();
  const insertOf = (typed: string, block: boolean): Part[] => {
    const text = decodeEntities(typed);
    const line = lines.get(text) ?? lineAt(markdown, markdown.indexOf(text));
    lines.set(text, line);
    const name = text.replace(/^[^:]*:|\}\}$/g, '').trim();
    return [{ slot: 'snippet', name: name.normalize(), block, line }];
  };
  return tokens.flatMap((token, index) => {
    if (token.kind !== 'text' || token.context || token.output || !SNIPPET.test(token.html)) return token;
    const pieces = token.html.split(SNIPPET);
    const before = tokens[index - 1];
    const after = tokens[index + 1];
    const isAlone = pieces.every((piece, at) => at % 2 === 1 || /^\n?$/.test(piece));
    const isBlock = isAlone && before?.html === '<p>' && after?.html === '</p>';
    if (isBlock) {
      before.output = [];
      after.output = [];
    }
    return pieces.map((html, at) =>
      at % 2 === 0 ? { ...token, html } : { ...token, html: '', output: insertOf(html, isBlock) },
    );
  });
}
