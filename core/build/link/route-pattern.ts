import type { Config } from '../../foundation/config/config.ts';
import { offsetAt } from '../../foundation/dates/time-zone.ts';
import { DAY_MS } from '../../foundation/dates/units.ts';
import { datedName } from '../../foundation/files/dated-name.ts';
import { baseOf, parentOf } from '../../foundation/files/names.ts';
import { respell, respellSlug } from '../../foundation/urls/respell.ts';
import { slugify } from '../../foundation/urls/slug.ts';
import type { FieldReader } from './field-reader.ts';

const padded = (number: number, digits = 2) => String(number).padStart(digits, '0');

/** Each is given a date whose UTC fields show the site's clock. */
const DATE_PARTS = new Map<string, (clock: Date) => string | number>([
  ['year', (clock) => clock.getUTCFullYear()],
  ['shortYear', (clock) => padded(clock.getUTCFullYear() % 100)],
  ['month', (clock) => padded(clock.getUTCMonth() + 1)],
  ['monthNumber', (clock) => clock.getUTCMonth() + 1],
  ['day', (clock) => padded(clock.getUTCDate())],
  ['dayNumber', (clock) => clock.getUTCDate()],
  ['dayOfYear', (clock) => padded(Math.floor((clock.getTime() - Date.UTC(clock.getUTCFullYear(), 0)) / DAY_MS) + 1, 3)],
  ['hour', (clock) => padded(clock.getUTCHours())],
  ['minute', (clock) => padded(clock.getUTCMinutes())],
  ['second', (clock) => padded(clock.getUTCSeconds())],
]);

export interface PatternValues {
  /** The `slug` field, or else the file's name. */
  slug: string;
  /** Below the collection's folder, or else below the content's. */
  rest: string;
  date: number | undefined;
  config: Config;
  /** The release is from before version 9, which knew only a date at the start of a file's name. */
  isLegacy: boolean;
}

/** The path that a pattern gives a page. A value that the page lacks is reported as a front matter error. */
export function fillPattern(
  key: 'routePattern' | 'permalink',
  pattern: string,
  values: PatternValues,
  front: FieldReader,
): string {
  const filled = pattern.replace(/\{([^{}]+)\}/g, (_, placeholder: string) => {
    const mark = values.isLegacy ? '' : (/[*?]$/.exec(placeholder)?.[0] ?? '');
    const name = placeholder.slice(0, placeholder.length - mark.length);
    const value = textFor(name, mark === '*', values, front);
    if (value !== undefined || mark) return value ?? '';
    const field = DATE_PARTS.has(name) ? 'date' : name;
    if (!front.errors.some((error) => error.message.endsWith(`has no ${field}`))) {
      const message = `The ${key} ${pattern} needs {${name}}, and this ${key === 'permalink' ? 'page' : 'entry'} has no ${field}`;
      const remedy =
        key === 'permalink'
          ? `Give it a ${field}, or correct the permalink. For a brace itself, write %7B or %7D.`
          : `Give it a ${field}, or a permalink. With {${name}?} the pattern does without it.`;
      front.errors.push(front.problem(key === 'permalink' ? key : field, 'ROUTE_PATTERN_UNFILLED', message, remedy));
    }
    return name;
  });
  const path = values.isLegacy ? filled : filled.replace(/\/{2,}/g, '/').replace(/\/(index)?\.html?$/i, '');
  return path.replace(/\/$/, '').normalize('NFC');
}

function textFor(name: string, takesAll: boolean, values: PatternValues, front: FieldReader): string | undefined {
  const { slug, rest, date, config, isLegacy } = values;
  const undated = isLegacy ? rest.replace(/(?<=^|\/)\d{4}-\d\d-\d\d-(?=[^/]+$)/, '') : (datedName(rest)?.rest ?? rest);
  // The date in a file's name is dropped, since patterns have {year}, {month} and {day} for it.
  if (name === 'slug')
    return slug === baseOf(rest) ? respell(baseOf(undated), config.urls) : respellSlug(slug, config.urls);
  const fromField = front.texts(name).slice(0, takesAll ? undefined : 1);
  const segments = fromField.map(slugify).filter(Boolean);
  if (segments.length > 0) return [...new Set(segments)].join('/');
  if (name === 'path') return respell(rest, config.urls);
  if (name === 'name') return respell(baseOf(undated), config.urls);
  if (name === 'folder') return respell(parentOf(undated), config.urls);
  if (date === undefined) return undefined;
  return DATE_PARTS.get(name)?.(new Date(date + offsetAt(date, config.site.timeZone))).toString();
}
