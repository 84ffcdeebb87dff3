import { DAY_MS } from './units.ts';

const formatters = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds by which the clocks of `timeZone` are ahead of UTC at `instant`. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  let formatter = formatters.get(timeZone);
  if (!formatter) {
    formatter = new Intl.DateTimeFormat('en-US', { timeZone, year: 'numeric', timeZoneName: 'longOffset' });
    formatters.set(timeZone, formatter);
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+−])(\d+):(\d+)(?::(\d+))?/.exec(formatter.format(instant)) ?? [];
  const size = (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1000;
  return sign === '+' ? size : 0 - size;
}

/**
 * The instant when the clocks of `timeZone` show `wallClock`, which is given as if it were UTC. As in Temporal, a time
 * that occurs twice means its first occurrence, and a skipped time moves forward by the length of the gap.
 */
export function instantOf(wallClock: number, timeZone: string): number {
  const before = offsetAt(wallClock - DAY_MS, timeZone);
  if (offsetAt(wallClock - before, timeZone) === before) return wallClock - before;
  const after = offsetAt(wallClock + DAY_MS, timeZone);
  return offsetAt(wallClock - after, timeZone) === after ? wallClock - after : wallClock - before;
}
