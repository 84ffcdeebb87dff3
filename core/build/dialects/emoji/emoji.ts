import { nameToEmoji } from 'gemoji';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';

/** Turns short codes such as `:tada:` in prose into their characters. */
export function withEmoji(tokens: HtmlToken[]): HtmlToken[] {
  for (const token of tokens) {
    if (token.kind !== 'text' || token.context || !token.html.includes(':')) continue;
    token.html = token.html.replace(/:([\w+-]{1,60}):/g, (typed, name: string) =>
      Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? typed) : typed,
    );
  }
  return tokens;
}
