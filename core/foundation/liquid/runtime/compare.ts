import { Drop as Keyword, Tokenizer } from 'liquidjs';
import { Html } from '../../html/html.ts';
import type { Render } from './context.ts';
import { instantFrom } from './instant.ts';
import { decode, isMapping, lengthOf, textOf } from './values.ts';

const BLANK = new Tokenizer('blank').readLiteral()?.content;

export function equals(left: unknown, right: unknown, render: Render): boolean {
  if (left instanceof Keyword) return !(right instanceof Keyword) && matchesKeyword(right, left);
  if (right instanceof Keyword) return matchesKeyword(left, right);
  if (left === right) return true;
  if (left === undefined || left === null) return right === undefined || right === null;
  if (left instanceof Date || right instanceof Date) return order(left, right, render) === 0;
  if (Array.isArray(left) && Array.isArray(right)) {
    render.budget.spend(left.length);
    return left.length === right.length && left.every((item, index) => equals(item, right[index], render));
  }
  return (left instanceof Html || right instanceof Html) && plain(left, render) === plain(right, render);
}

function matchesKeyword(value: unknown, keyword: Keyword): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isMapping(value)) return Object.keys(value).length === 0;
  const string = value instanceof Html ? value.markup : value;
  if (keyword !== BLANK) return string === '';
  if (typeof string === 'string') return !/\S/.test(string);
  return string === undefined || string === null || string === false;
}

/** Negative, zero or positive, or NaN when the two have no order. */
export function order(left: unknown, right: unknown, render: Render): number {
  if (left instanceof Date || right instanceof Date) {
    return (instantFrom(left, render.host) ?? Number.NaN) - (instantFrom(right, render.host) ?? Number.NaN);
  }
  const a = plain(left, render);
  const b = plain(right, render);
  if (!isScalar(a) || !isScalar(b)) return Number.NaN;
  if (a < b) return -1;
  if (a > b) return 1;
  return a <= b ? 0 : Number.NaN;
}

export function contains(whole: unknown, part: unknown, render: Render): boolean {
  if (Array.isArray(whole)) {
    render.budget.handle(whole.length * 4);
    return whole.some((item) => equals(item, part, render));
  }
  if (part === undefined || part === null) return false;
  const text = textOf(part);
  render.budget.handle(lengthOf(whole) + text.length);
  if (whole instanceof Html) return whole.markup.includes(text) || decode(whole.markup).includes(text);
  if (typeof whole === 'string') return whole.includes(text);
  return isMapping(whole) && Object.hasOwn(whole, text);
}

/** A key for a `Map` or a `Set` that is the same for values that are equal. */
export function identityOf(value: unknown): unknown {
  if (value instanceof Date) return BigInt(value.getTime() || 0);
  return value instanceof Html ? textOf(value) : (value ?? null);
}

function plain(value: unknown, render: Render): unknown {
  if (!(value instanceof Html)) return value;
  render.budget.handle(value.markup.length);
  return textOf(value);
}

function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}
