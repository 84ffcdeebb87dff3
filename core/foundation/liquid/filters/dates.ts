import { offsetAt } from '../../dates/time-zone.ts';
import { renderOf } from '../runtime/context.ts';
import { instantFrom } from '../runtime/instant.ts';
import { textOf } from '../runtime/values.ts';
import { type FilterCall, filterError, type OwnFilter } from './call.ts';
import { strftime } from './strftime.ts';

// LiquidJS formats through the machine's time zone, which is an hour out around that zone's own clock changes.

const DEFAULT_FORMAT = '%A, %B %-e, %Y at %-l:%M %P %z';

/** `zone` is a name, or minutes behind UTC as `getTimezoneOffset` counts them. What is not a date is left as it is. */
function format(call: FilterCall, input: unknown, pattern: string, zone?: unknown, fixedLocale?: string): unknown {
  const { host, budget } = renderOf(call.context);
  const timeZone = typeof zone === 'number' ? undefined : textOf(zone) || host.timeZone;
  const locale = fixedLocale ?? host.locale;
  budget.spend(20 + pattern.length);
  try {
    const instant = instantFrom(input, host, timeZone);
    if (instant === undefined) return input;
    const offset = timeZone ? offsetAt(instant, timeZone) : Number(zone) * -60_000;
    return strftime({ instant, offset, clock: new Date(instant + offset), timeZone, locale }, pattern);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw filterError(call, error.message, 'Name a time zone like "Europe/Copenhagen" and a locale like "da".');
  }
}

function withMonthName(month: string): OwnFilter {
  return (call, input, type, style) => {
    if (textOf(type) !== 'ordinal') return format(call, input, `%d ${month} %Y`);
    return format(call, input, textOf(style) === 'US' ? `${month} %-d%q, %Y` : `%-d%q ${month} %Y`);
  };
}

export const DATE_FILTERS: Record<string, OwnFilter> = {
  date: (call, input, pattern, zone) => format(call, input, textOf(pattern ?? DEFAULT_FORMAT), zone),
  date_to_xmlschema: (call, input) => format(call, input, '%Y-%m-%dT%H:%M:%S%:z'),
  date_to_rfc822: (call, input) => format(call, input, '%a, %d %b %Y %H:%M:%S %z', undefined, 'en'),
  date_to_string: withMonthName('%b'),
  date_to_long_string: withMonthName('%B'),
};
