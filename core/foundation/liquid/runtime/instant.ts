import { parseDate } from '../../dates/parse-date.ts';
import { Html } from '../../html/html.ts';
import { EdgefoldError } from '../../problems/problem.ts';
import type { Host } from './template.ts';
import { textOf } from './values.ts';

/** Milliseconds since 1970 for a value that a template uses as a date. Numbers are seconds, as `%s` writes them. */
export function instantFrom(value: unknown, host: Host, timeZone = host.timeZone): number | undefined {
  if (value instanceof Date) return ifInRange(value.getTime());
  if (typeof value === 'number') return ifInRange(value * 1000);
  if (typeof value !== 'string' && !(value instanceof Html)) return undefined;
  const text = textOf(value).trim();
  if (text === 'now' || text === 'today') return host.now;
  return parseUnlessAmbiguous(text, timeZone) ?? (/^-?\d+$/.test(text) ? ifInRange(Number(text) * 1000) : undefined);
}

function parseUnlessAmbiguous(text: string, timeZone: string): number | undefined {
  try {
    return parseDate(text, timeZone);
  } catch (error) {
    // An ambiguous date in someone's data is shown as typed rather than failing the page.
    if (error instanceof EdgefoldError) return undefined;
    throw error;
  }
}

function ifInRange(instant: number): number | undefined {
  // A little inside the range of `Date`, to leave room for an offset.
  return Math.abs(instant) <= 8e15 ? instant : undefined;
}
