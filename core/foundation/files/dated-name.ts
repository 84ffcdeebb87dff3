import { baseOf } from './names.ts';

/** Folders such as `2616/3/2` are more likely numbered than dated. */
const DATE = /(?<=^|\/)(\d{4}(?=-)|(?:19|20)\d\d)[-/](0?[1-9]|1[0-2])[-/](0?[1-9]|[12]\d|3[01])(?:[-/]|$)/;

export interface DatedName {
  /** As `2024-01-02`. */
  day: string;
  /** The path without its date. */
  rest: string;
  /** The date is part of the last name, or of the folders right above it. */
  isOwn: boolean;
}

/** The date in a path such as `2024-01-02-hello`, `2024/01/02/hello` or `2024/01-02-hello`. */
export function datedName(path: string): DatedName | undefined {
  const baseStart = path.length - baseOf(path).length;
  const inBase = DATE.exec(baseOf(path));
  const match = inBase ?? DATE.exec(path);
  if (!match) return undefined;
  const [whole, year, month = '', day = ''] = match;
  const start = match.index + (inBase ? baseStart : 0);
  const after = path.slice(start + whole.length);
  return {
    day: `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
    rest: after === '' ? path : path.slice(0, start) + after,
    isOwn: after !== '' && !after.includes('/'),
  };
}
