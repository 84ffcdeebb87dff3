import { DAY_MS } from '../../dates/units.ts';
import { formatter, monthName, weekdayName } from './date-names.ts';

export interface ZonedTime {
  instant: number;
  /** Milliseconds ahead of UTC. */
  offset: number;
  /** The local time, stored in this date's UTC fields. */
  clock: Date;
  timeZone: string | undefined;
  locale: string;
}

/** A width has at most three digits, so that it cannot be used to fill memory. */
const DIRECTIVE = /%([-_0^#:]*)([1-9]\d{0,2})?[EO]?(.)/gs;
const SHORTHANDS: Record<string, string> = {
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
};

const hour12 = (clock: Date) => clock.getUTCHours() % 12 || 12;
const weekday = (clock: Date) => clock.getUTCDay() || 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Date) => new Date(clock.getTime() + (4 - weekday(clock)) * DAY_MS);
const daysIntoYear = (clock: Date) => Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY_MS);
const week = (clock: Date, daysIntoWeek: number) => Math.floor((daysIntoYear(clock) + 7 - daysIntoWeek) / 7);

const NUMBERS: Record<string, [read: (clock: Date) => number, width: number, padding?: ' ']> = {
  C: [(clock) => Math.floor(clock.getUTCFullYear() / 100), 2],
  d: [(clock) => clock.getUTCDate(), 2],
  e: [(clock) => clock.getUTCDate(), 2, ' '],
  g: [(clock) => thursday(clock).getUTCFullYear() % 100, 2],
  G: [(clock) => thursday(clock).getUTCFullYear(), 4],
  H: [(clock) => clock.getUTCHours(), 2],
  I: [hour12, 2],
  j: [(clock) => daysIntoYear(clock) + 1, 3],
  k: [(clock) => clock.getUTCHours(), 2, ' '],
  l: [hour12, 2, ' '],
  L: [(clock) => clock.getUTCMilliseconds(), 3],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  M: [(clock) => clock.getUTCMinutes(), 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  u: [weekday, 1],
  U: [(clock) => week(clock, clock.getUTCDay()), 2],
  V: [(clock) => Math.floor(daysIntoYear(thursday(clock)) / 7) + 1, 2],
  w: [(clock) => clock.getUTCDay(), 1],
  W: [(clock) => week(clock, weekday(clock) - 1), 2],
  y: [(clock) => clock.getUTCFullYear() % 100, 2],
  Y: [(clock) => clock.getUTCFullYear(), 4],
};

/** Ruby's `strftime`, and LiquidJS's `%q` for the "st" of "1st". An unknown directive is left as typed. */
export function strftime(time: ZonedTime, pattern: string): string {
  const withDay = /%[-_0]?[de]/.test(pattern);
  return pattern.replace(DIRECTIVE, (typed, flags: string, digits: string | undefined, letter: string) => {
    const [readNumber, defaultWidth = 0, padding] = NUMBERS[letter] ?? [];
    let text = readNumber ? String(readNumber(time.clock)) : word(time, letter, flags, Number(digits ?? 9), withDay);
    if (text === undefined) return typed;
    if (flags.includes('^')) text = text.toUpperCase();
    else if (flags.includes('#')) text = text === text.toUpperCase() ? text.toLowerCase() : text.toUpperCase();
    if (flags.includes('-')) return text;
    const zerosByDefault = readNumber !== undefined && padding === undefined;
    const zeros = flags.includes('0') || (zerosByDefault && !flags.includes('_'));
    const width = Number(digits ?? defaultWidth);
    if (zeros && text.startsWith('-')) return `-${text.slice(1).padStart(width - 1, '0')}`;
    return text.padStart(width, zeros ? '0' : ' ');
  });
}

function word(time: ZonedTime, letter: string, flags: string, width: number, withDay: boolean): string | undefined {
  const { clock, locale } = time;
  switch (letter) {
    case 'a':
    case 'A':
      return weekdayName(clock, letter === 'A' ? 'long' : 'short', locale);
    case 'b':
    case 'h':
    case 'B':
      return monthName(clock, letter === 'B' ? 'long' : 'short', locale, withDay);
    case 'c':
      return formatter(locale, { dateStyle: 'medium', timeStyle: 'medium' }).format(clock);
    case 'x':
      return formatter(locale, {}).format(clock);
    case 'X':
      return formatter(locale, { timeStyle: 'medium' }).format(clock);
    case 'N':
      return String(clock.getUTCMilliseconds()).padStart(3, '0').padEnd(width, '0').slice(0, width);
    case 'p':
      return clock.getUTCHours() < 12 ? 'AM' : 'PM';
    case 'P':
      return clock.getUTCHours() < 12 ? 'am' : 'pm';
    case 'q':
      return ordinalSuffix(clock.getUTCDate());
    case 's':
      return String(Math.floor(time.instant / 1000));
    case 'z':
      return offsetText(time.offset, flags.includes(':') ? ':' : '');
    case 'Z':
      return zoneName(time) ?? offsetText(time.offset, '');
    case 'n':
      return '\n';
    case 't':
      return '\t';
    case '%':
      return '%';
    default:
      return SHORTHANDS[letter] && strftime(time, SHORTHANDS[letter]);
  }
}

function ordinalSuffix(day: number): string {
  if (day >= 11 && day <= 13) return 'th';
  return ['th', 'st', 'nd', 'rd'][day % 10] ?? 'th';
}

function offsetText(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60_000);
  const fields = [Math.floor(minutes / 60), minutes % 60].map((field) => String(field).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + fields.join(separator);
}

function zoneName({ instant, timeZone, locale }: ZonedTime): string | undefined {
  if (!timeZone) return undefined;
  const parts = formatter(locale, { timeZone, timeZoneName: 'short' }).formatToParts(instant);
  return parts.find(({ type }) => type === 'timeZoneName')?.value;
}
