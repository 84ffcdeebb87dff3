import { EdgefoldError } from '../problems/problem.ts';
import { DAY_MS } from './units.ts';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?(?:, ?| )/;

/** Midnight UTC of the day that lower-case `text` names. */
export function parseDay(text: string): number | undefined {
  const day = text.replace(WEEKDAY, '');
  let match =
    /^(\d{4})(?:[-/.](\d\d?)(?:[-/.](\d\d?))?)?$/.exec(day) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(day) ??
    /^(\d{4})年(\d\d?)月(\d\d?)日$/.exec(day);
  if (match) return midnight(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));

  match = /^([a-z]+)\.?[ -](?:(\d\d?)(?:st|nd|rd|th)?(?:, ?|[ -]))?(\d{4})$/.exec(day);
  if (match) return midnight(Number(match[3]), monthOf(match[1]), Number(match[2] ?? 1));

  match = /^(\d\d?)(?:st|nd|rd|th|\.)?[ /-](?:of )?([a-z]+)\.?,?[ /-](\d{4}|\d\d)$/.exec(day);
  if (match) return midnight(fullYear(match[3]), monthOf(match[2]), Number(match[1]));

  match = /^(\d{4})[ -]([a-z]+)[ -](\d\d?)$/.exec(day);
  if (match) return midnight(Number(match[1]), monthOf(match[2]), Number(match[3]));

  match = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(day);
  if (match) return yearLast(day, Number(match[1]), Number(match[3]), match[4] ?? '');

  match = /^(\d{4})-?w(\d\d)-?([1-7])$/.exec(day);
  if (match) return weekDate(Number(match[1]), Number(match[2]), Number(match[3]));

  match = /^(\d{4})-(\d{3})$/.exec(day);
  return match ? ordinalDate(Number(match[1]), Number(match[2])) : undefined;
}

function midnight(year: number, month: number, day: number): number | undefined {
  // `Date.UTC` would put the years 0 to 99 in the 1900s.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

function monthOf(name = ''): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

/** Two digits are read as RFC 2822 says. */
function fullYear(digits = ''): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  return year + (year < 50 ? 2000 : 1900);
}

function yearLast(typed: string, first: number, second: number, last: string): number | undefined {
  const readings = [midnight(fullYear(last), second, first), midnight(fullYear(last), first, second)];
  if (last.length === 2) readings.push(midnight(fullYear(String(first)), second, Number(last)));
  const possible = [...new Set(readings)].filter((reading) => reading !== undefined);
  if (possible.length < 2) return possible[0];
  const choices = possible.map((reading) => new Date(reading).toISOString().slice(0, 10)).join(' or ');
  throw new EdgefoldError({
    code: 'DATE_AMBIGUOUS',
    message: `The date ${typed} is ambiguous: countries put the day and the month in different orders.`,
    remedy: `Write it as year-month-day: ${choices}.`,
  });
}

function weekDate(year: number, week: number, weekday: number): number | undefined {
  // In ISO 8601, week 1 is the week that contains 4 January.
  const january4 = new Date(midnight(year, 1, 4) ?? Number.NaN);
  const daysSinceMonday = (january4.getUTCDay() + 6) % 7;
  const monday = january4.getTime() + ((week - 1) * 7 - daysSinceMonday) * DAY_MS;
  // A week belongs to the year of its Thursday.
  return new Date(monday + 3 * DAY_MS).getUTCFullYear() === year ? monday + (weekday - 1) * DAY_MS : undefined;
}

function ordinalDate(year: number, ordinal: number): number | undefined {
  const day = (midnight(year, 1, 1) ?? Number.NaN) + (ordinal - 1) * DAY_MS;
  return new Date(day).getUTCFullYear() === year ? day : undefined;
}
