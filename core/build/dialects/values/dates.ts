import { parseDate } from '../../../foundation/dates/parse-date.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';

/** The instant that a text names. Gives nothing for one that `parseDate` refuses, such as the 30th of February. */
export function validDate(typed: string, timeZone = 'UTC'): number | undefined {
  try {
    return parseDate(typed, timeZone);
  } catch (error) {
    if (error instanceof EdgefoldError) return undefined;
    throw error;
  }
}
