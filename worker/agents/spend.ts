import { PERIODS, type Spend } from '../../core/edit/protocol.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import { DAY_MS } from '../../core/foundation/dates/units.ts';
import type { EditingContext } from '../editing/context.ts';

/** The start of the day, the week from Monday, or the month that an instant is in, in UTC. */
export function startOf(period: (typeof PERIODS)[number], now: number): number {
  const date = new Date(now);
  if (period === 'monthly') return Date.UTC(date.getUTCFullYear(), date.getUTCMonth());
  const startOfDay = now - (now % DAY_MS);
  const daysSinceMonday = (date.getUTCDay() + 6) % 7;
  return period === 'weekly' ? startOfDay - daysSinceMonday * DAY_MS : startOfDay;
}

export function recordSpend(agent: string, cost: number, { storage }: EditingContext): void {
  storage.sql.exec(
    'INSERT INTO spend VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET cost = cost + excluded.cost',
    agent,
    startOf('daily', Date.now()),
    cost,
  );
}

export function spendOf(agent: string, { storage }: EditingContext): Spend {
  const since = (period: (typeof PERIODS)[number]) =>
    storage.sql
      .exec<{ sum: number }>(
        'SELECT total(cost) AS sum FROM spend WHERE agent = ? AND day >= ?',
        agent,
        startOf(period, Date.now()),
      )
      .one().sum;
  return { agent, daily: since('daily'), weekly: since('weekly'), monthly: since('monthly') };
}

/** The first period whose budget an agent has used up. */
export function exhaustedPeriod(
  agent: string,
  budget: Config['agents'][string]['budget'],
  context: EditingContext,
): string | undefined {
  const spend = spendOf(agent, context);
  return PERIODS.find((period) => spend[period] >= (budget[period] ?? Infinity));
}
