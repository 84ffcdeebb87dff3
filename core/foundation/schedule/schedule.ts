/** From one instant up to, but not including, another; in epoch milliseconds. */
export type Window = readonly [from: number, until: number];

/** When something is visible: windows in order, none touching the next. An empty schedule is never. */
export type Schedule = readonly Window[];

/** The last instant of a `Date`. It stands in for infinity, which JSON cannot hold. */
export const END_OF_TIME = 8.64e15;
export const ALWAYS: Schedule = [[-END_OF_TIME, END_OF_TIME]];
export const NEVER: Schedule = [];

export function between(from = -END_OF_TIME, until = END_OF_TIME): Schedule {
  return from < until ? [[from, until]] : NEVER;
}

export function isAlways(schedule: Schedule): boolean {
  return schedule[0]?.[0] === -END_OF_TIME && schedule[0][1] === END_OF_TIME;
}

export function union(schedules: readonly Schedule[]): Schedule {
  const merged: [number, number][] = [];
  for (const [from, until] of schedules.flat().sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], until);
    else merged.push([from, until]);
  }
  return merged;
}

export function without(schedule: Schedule, removed: Schedule): Schedule {
  return removed.reduce<Schedule>(
    (rest, [start, end]) =>
      rest.flatMap(([from, until]) => [
        ...between(from, Math.min(until, start)),
        ...between(Math.max(from, end), until),
      ]),
    schedule,
  );
}

/**
 * An instant at which schedules are checked. `holdsUntil` is when the first of those checks would change its result.
 */
export class Moment {
  readonly now: number;
  holdsUntil = END_OF_TIME;

  constructor(now: number) {
    this.now = now;
  }

  endsBy(instant: number): void {
    if (instant < this.holdsUntil) this.holdsUntil = instant;
  }

  sees(schedule: Schedule): boolean {
    for (const [from, until] of schedule) {
      if (this.now >= until) continue;
      const visible = this.now >= from;
      this.endsBy(visible ? until : from);
      return visible;
    }
    return false;
  }
}
