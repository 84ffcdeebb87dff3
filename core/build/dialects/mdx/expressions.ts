import { decodeHTML } from 'entities/decode';
import type { Expression, Piece } from './pieces.ts';
import type { Scope } from './scope.ts';

const PLAINLY_CODE = /=>|^[\s(]*<[A-Za-z>]|^\s*[\w$.]+\(.*\)\s*$|(?:&&|\?)[\s(]*<[A-Za-z>]|^\s*`/s;

/** What an expression in the text shows. It is `code` if that cannot be known, and `prose` if it is only braces. */
export function readExpression({ code }: Expression, scope: Scope): { text: string } | 'code' | 'prose' {
  // A number in braces is more often a part of a formula or a pattern.
  if (/^\s*[\d[]/.test(code) && !code.includes('=>')) return 'prose';
  const value = scope.valueOf(code);
  if (typeof value === 'string' || typeof value === 'number') return { text: String(value) };
  if (value === null) return { text: '' };
  return PLAINLY_CODE.test(code) || scope.has(/[\w$]+/.exec(code)?.[0] ?? '') ? 'code' : 'prose';
}

/** The text between two tags, which is where a component has its code. Nothing if an expression in it is not literal. */
export function textBetween(text: string, pieces: Piece[], scope: Scope): string | undefined {
  const [opening, ...rest] = pieces;
  const typed = (start: number, end: number) => decodeHTML(text.slice(start, end).trim());
  let copied = opening?.end ?? 0;
  let result = '';
  for (const piece of rest) {
    if (piece.kind !== 'expression') continue;
    const read = readExpression(piece, scope);
    if (read === 'code') return undefined;
    if (read === 'prose') continue;
    result += typed(copied, piece.start) + read.text;
    copied = piece.end;
  }
  return result + typed(copied, rest.at(-1)?.start ?? copied);
}
