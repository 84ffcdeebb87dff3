import { baseOf } from '../../foundation/files/names.ts';
import { slugify } from '../../foundation/urls/slug.ts';
import type { FieldReader } from './field-reader.ts';

const DATE_PARTS = ['year', 'month', 'day'];
const dateFormats = new Map<string, Intl.DateTimeFormat>();

export interface PatternValues {
  slug: string;
  /** Below the collection's folder. */
  rest: string;
  date: number | undefined;
  timeZone: string;
}

/** The path that a `routePattern` gives an entry. A value that the entry lacks is reported as a front matter error. */
export function fillPattern(
  pattern: string,
  { slug, rest, date, timeZone }: PatternValues,
  front: FieldReader,
): string {
  const reportMissing = (name: string, key: string) => {
    const message = `The routePattern ${pattern} needs {${name}}, and this entry has no ${key}`;
    if (!front.errors.some((error) => error.message.endsWith(`has no ${key}`))) {
      front.errors.push(front.problem(key, 'ROUTE_PATTERN_UNFILLED', message, `Give it a ${key}, or a permalink.`));
    }
    return name;
  };
  const filled = pattern.replace(/\{([^{}]+)\}/g, (_, name: string) => {
    // A date prefix in the file's name is dropped, since patterns have {year}, {month} and {day} for it.
    if (name === 'slug') return slug === baseOf(rest) ? slug.replace(/^\d{4}-\d\d-\d\d-(?=.)/, '') : slug;
    const [fieldValue] = front.texts(name);
    if (fieldValue !== undefined && slugify(fieldValue)) return slugify(fieldValue);
    if (name === 'path') return rest;
    if (!DATE_PARTS.includes(name)) return reportMissing(name, name);
    return date === undefined ? reportMissing(name, 'date') : datePart(name, date, timeZone);
  });
  return filled.replace(/\/$/, '').normalize('NFC');
}

function datePart(name: string, date: number, timeZone: string): string {
  const format =
    dateFormats.get(timeZone) ??
    new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' });
  dateFormats.set(timeZone, format);
  return format.formatToParts(date).find(({ type }) => type === name)?.value ?? '';
}
