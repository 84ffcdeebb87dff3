import { parseDay } from './calendar-day.ts';
import { instantOf } from './time-zone.ts';
import { DAY_MS } from './units.ts';

const MAX_LENGTH = 100;
const CLOCK =
  /(?:(?<=\d)t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(.*)$/;
const COMPACT_CLOCK = /(?<=\d)t(\d\d)(\d\d)?(\d\d)?(?:[.,](\d+))?()(z|[-+][\d:]+)?$/;
const OFFSET = /^(?:gmt|utc)?([-+])(\d\d?)(?::?(\d\d))?(?: [a-z]{3,5})?$/;
/** The zone names of RFC 2822, and a few more that are unambiguous. */
const ZONE_HOURS = new Map(
  Object.entries({ z: 0, ut: 0, utc: 0, gmt: 0, cet: 1, cest: 2, jst: 9 }).concat(
    Object.entries({ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }),
  ),
);

/**
 * Milliseconds since 1970 for a date as people and programs write it, or nothing when it is not a date or is an
 * impossible one. With no offset, the time is in `timeZone`. Throws `DATE_AMBIGUOUS` for the likes of `03/04/2024`.
 *
 * @example parseDate('March 5, 2024 2:30 pm', 'Europe/Copenhagen')
 */
export function parseDate(text: string, timeZone: string): number | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const typed = text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/\([^()]*\) ?$/, '')
    .trim();
  const clock = CLOCK.exec(typed) ?? COMPACT_CLOCK.exec(typed);
  const day = parseDay(typed.slice(0, clock?.index));
  const time = clock ? timeOfDay(clock) : 0;
  if (day === undefined || time === undefined) return undefined;
  const zone = clock?.[6];
  if (!zone) return instantOf(day + time, timeZone);
  const offset = minutesAhead(zone);
  return offset === undefined ? undefined : day + time - offset * 60_000;
}

function timeOfDay([, hour, minute = '0', second = '0', fraction = '', meridiem]: RegExpExecArray): number | undefined {
  if (Number(minute) > 59 || Number(second) > 60 || (meridiem && Number(hour) > 12)) return undefined;
  let hours = meridiem ? Number(hour) % 12 : Number(hour);
  if (meridiem === 'p') hours += 12;
  const seconds = hours * 3600 + Number(minute) * 60 + Number(second);
  const time = seconds * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
  return time <= DAY_MS ? time : undefined;
}

function minutesAhead(zone: string): number | undefined {
  const named = ZONE_HOURS.get(zone);
  if (named !== undefined) return named * 60;
  const [, sign, hours, minutes = '0'] = OFFSET.exec(zone) ?? [];
  if (!sign || Number(hours) > 23 || Number(minutes) > 59) return undefined;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}
