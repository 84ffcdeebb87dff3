import { lineAt } from '../../../foundation/formats/line-at.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';

/** Warns of a `<title>`, `<script>` or the like that is never closed: a browser hides all that follows it. */
export function findUnclosed(tokens: readonly HtmlToken[], markdown: string): Problem[] {
  if (tokens.at(-1)?.context !== 'hidden') return [];
  const opening = tokens.findLast((token) => token.kind === 'open');
  if (!opening) return [];
  return [
    {
      code: 'HTML_UNCLOSED',
      message: `<${opening.name}> is never closed, so the rest of the page will not be shown.`,
      remedy: `Add </${opening.name}>, or put the tag in backticks to show it as text.`,
      line: lineAt(markdown, markdown.lastIndexOf(opening.html)),
    },
  ];
}
