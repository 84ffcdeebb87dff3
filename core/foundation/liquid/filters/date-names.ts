export type Width = 'long' | 'short';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MAX_FORMATTERS = 200;
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Formats in UTC and the Gregorian calendar unless told otherwise, to agree with the numbers beside the names. */
export function formatter(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(options);
  let found = formatters.get(key);
  if (!found) {
    if (formatters.size >= MAX_FORMATTERS) formatters.clear();
    // Without `en` as a fallback, a locale that `Intl` lacks would fall back to the machine's.
    found = new Intl.DateTimeFormat([locale, 'en'], { timeZone: 'UTC', calendar: 'gregory', ...options });
    formatters.set(key, found);
  }
  return found;
}

/** Starting `Intl` takes milliseconds, which an English site need not pay. */
function inEnglish(name: string | undefined, width: Width, locale: string): string | undefined {
  if (!/^en(?:-|$)/i.test(locale)) return undefined;
  return width === 'short' ? name?.slice(0, 3) : name;
}

export function weekdayName(clock: Date, width: Width, locale: string): string {
  return inEnglish(WEEKDAYS[clock.getUTCDay()], width, locale) ?? formatter(locale, { weekday: width }).format(clock);
}

/** Polish, Finnish and others inflect the month when it stands with a day. */
export function monthName(clock: Date, width: Width, locale: string, withDay: boolean): string {
  const english = inEnglish(MONTHS[clock.getUTCMonth()], width, locale);
  if (english) return english;
  const parts = withDay ? formatter(locale, { month: width, day: 'numeric' }).formatToParts(clock) : [];
  const inflected = parts.find(({ type, value }) => type === 'month' && /\p{L}/u.test(value));
  return inflected?.value ?? formatter(locale, { month: width }).format(clock);
}
