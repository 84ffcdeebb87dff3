import type { Piece } from '../liquid/pieces.ts';

const TAGS = new Map([
  ['elif', 'elsif'],
  ['elseif', 'elsif'],
  ['endset', 'endcapture'],
]);
const QUOTED_OR_WORD = /"[^"]*"|'[^']*'|\|\s*\w+\((?:"[^"]*"|'[^']*'|[^()"'])*\)|(?<![\w.])loop\.\w+|[!=]==/g;
const LOOP = new Map([
  ['revindex', 'rindex'],
  ['revindex0', 'rindex0'],
]);

/** Respells Nunjucks's tags and calls as Liquid's. No Liquid is spelled this way, so it does no harm there. */
export function asLiquid(piece: Piece): Piece {
  if (piece.kind === 'text') return piece;
  const text = piece.text.replace(QUOTED_OR_WORD, (found) => {
    if (found.startsWith('|')) return found.replace(/\(\s*\)$/, '').replace(/\((.*)\)$/s, ': $1');
    if (found.startsWith('loop.')) return `forloop.${LOOP.get(found.slice(5)) ?? found.slice(5)}`;
    return found.endsWith('==') ? found.slice(0, 2) : found;
  });
  if (piece.name === 'set') return { ...piece, text, name: text.includes('=') ? 'assign' : 'capture' };
  const name = TAGS.get(piece.name) ?? piece.name;
  // LiquidJS would read the start of such an expression, and ignore the rest. An empty one is refused instead.
  return /^(?:if|elsif|for|)$/.test(name) && isBeyondLiquid(name, text)
    ? { ...piece, name, text: `| ${text}` }
    : { ...piece, name, text };
}

function isBeyondLiquid(name: string, text: string): boolean {
  const bare = text.replace(/"[^"]*"|'[^']*'/g, '""');
  return /[\w\]]\(| [-+*/%~] |\s(?:if|is)\s/.test(bare) || (name === 'for' ? /^\w+\s*,|\|/ : /\sin\s/).test(bare);
}
