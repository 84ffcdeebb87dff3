import { nameToEmoji } from 'gemoji';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';

/** As jemoji does, in prose only. */
export function fillEmoji(tokens: readonly HtmlToken[]): void {
  for (const token of tokens.filter(({ kind, context }) => kind === 'text' && !context))
    token.html = token.html.replace(/:([\w+-]{1,50}):/g, (typed, name: string) =>
      Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? typed) : typed,
    );
}
