import { offsetAt } from '../../../foundation/dates/time-zone.ts';
import { strftime } from '../../../foundation/liquid/filters/strftime.ts';
import { instantFrom } from '../../../foundation/liquid/runtime/instant.ts';
import type { Host } from '../../../foundation/liquid/runtime/template.ts';
import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import { type PageFilter, textOf } from './engine.ts';
import type { LiquidRun } from './run.ts';

const MAX_DATE_FORMAT = 200;

/** Takes the place of LiquidJS's date filters, which read the machine's clock and time zone. */
export function commonFilters(run: LiquidRun, timeZone: string): Record<string, PageFilter> {
  function date(input: unknown, format: unknown): unknown {
    if (/^\s*(now|today)\s*$/.test(textOf(input))) return run.notKnown('The present time');
    const instant = instantFrom(input, { now: 0, timeZone } as Host);
    const pattern = textOf(format);
    if (instant === undefined || pattern === '' || pattern.length > MAX_DATE_FORMAT) return input;
    run.work.spend(20);
    const offset = offsetAt(instant, timeZone);
    return strftime({ instant, offset, clock: new Date(instant + offset), timeZone, locale: 'en' }, pattern);
  }
  const withMonth = (month: string): PageFilter => {
    return (input, type, style) => {
      if (type !== 'ordinal') return date(input, `%d ${month} %Y`);
      return date(input, style === 'US' ? `${month} %-d%q, %Y` : `%-d%q ${month} %Y`);
    };
  };
  return {
    date,
    date_to_string: withMonth('%b'),
    date_to_long_string: withMonth('%B'),
    date_to_xmlschema: (input) => date(input, '%Y-%m-%dT%H:%M:%S%:z'),
    date_to_rfc822: (input) => date(input, '%a, %d %b %Y %H:%M:%S %z'),
  };
}

export function timeZoneOf({ site }: CompileOptions): string {
  return typeof site?.timeZone === 'string' ? site.timeZone : 'UTC';
}
