import type { Sign } from './dialect.ts';

const remedy = 'Correct it, or put it in backticks to show it as code.';

/** Markdown that is not read as it was meant, often because another tool was less strict, or supplied a part of it. */
export const UNREAD_MARKDOWN: Sign[] = [
  {
    mark: '](',
    // A piece of text ends after the bracket where the address has become a link of its own.
    pattern: /\]\((?:$|https?:\/\/|mailto:|\.{0,2}\/|#|[\w-]{1,100}\.(?:md|html)\b)[^\s)]{0,20}/,
    name: () => 'A link that is not well formed',
    code: 'MARKDOWN_SHOWN',
    remedy,
  },
  {
    mark: '][',
    // Not `table[row][column]`, or the numbers of sources, as in `[1][2]`.
    pattern: /(?:^|(?<![\w\]])\[(?=[^[\]\n]{0,100}\p{L}{2})[^[\]\n]{1,100})\]\[[^[\]\n]{0,100}\](?![[\w])/u,
    name: () => 'A link whose reference is not defined',
    code: 'MARKDOWN_SHOWN',
    remedy,
  },
  {
    mark: '**',
    pattern: /(?<![\w*/])\*\*\p{L}[^*\n]{0,100}[ :]\*\*(?![*/])/u,
    name: () => 'Bold text that ends in a space or a colon',
    code: 'MARKDOWN_SHOWN',
    remedy,
  },
];
