import fc from 'fast-check';
import { Liquid } from 'liquidjs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { render } from '../testing/render.ts';

const date = new Date('2024-03-09T23:30:05.007Z');
const scope = { date, copy: new Date(date), dates: [new Date(2e12), date, new Date(0)], broken: new Date(Number.NaN) };

afterEach(() => vi.unstubAllEnvs());

describe.each(['UTC', 'America/New_York'])('dates in Copenhagen, on a machine in %s', (machineZone) => {
  it.each([
    ['{{ date }}', '2024-03-09T23:30:05.007Z'],
    ['{{ date | json }}', '"2024-03-09T23:30:05.007Z"'],
    ['{{ date | date: "%A %-d. %B %Y %H:%M" }}', 'søndag 10. marts 2024 00:30'],
    ['{{ date | date_to_xmlschema }}', '2024-03-10T00:30:05+01:00'],
    ['{{ date | date_to_rfc822 }}', 'Sun, 10 Mar 2024 00:30:05 +0100'],
    ['{{ date | date_to_long_string }}', '10 marts 2024'],
    ['{{ "2024-03-10 02:30" | date: "%F %R %z" }}', '2024-03-10 02:30 +0100'],
    ['{{ "2020-07-19" | date: "%F %R %Z" }}', '2020-07-19 00:00 CEST'],
    ['{{ "now" | date: "%F %R" }}', '2024-03-05 13:00'],
    ['{{ date | date: "%s" | date: "%T" }} {{ 0 | date: "%F" }}', '00:30:05 1970-01-01'],
    ['{{ date | date: "%R", "Asia/Kolkata" }} {{ date | date: "%R %z", 360 }}', '05:00 17:30 -0600'],
    ['{{ "soon" | date: "%F" }} {{ "03/04/2024" | date: "%F" }}{{ no | date }}{{ broken | date }}', 'soon 03/04/2024'],
    ['{% if date == copy and date > "2024-03-10" and date > "now" and dates contains copy %}y{% endif %}', 'y'],
    ['{% if date > nothing or date < "soon" or date == nil %}y{% endif %}', ''],
    ['{{ dates | sort | first }} {{ dates | push: copy | uniq | size }}', '1970-01-01T00:00:00.000Z 3'],
  ])('%s gives %s', async (source, expected) => {
    vi.stubEnv('TZ', machineZone);
    expect(await render(source, scope, { timeZone: 'Europe/Copenhagen', locale: 'da' })).toBe(expected);
  });
});

it('inflects a month that stands with a day', async () => {
  expect(await render('{{ date | date: "%-d %B" }}, {{ date | date: "%B" }}', scope, { locale: 'pl' })).toBe(
    '9 marca, marzec',
  );
});

it('writes the same directives as LiquidJS', async () => {
  vi.stubEnv('TZ', 'UTC');
  const directives = [...'aAbBCdDeFgGhHIjklLmMNpPqrRsSTuUVwWyYz%J', '-d', '_m', '0e', '^b', '#p', '3N', '6Y', ':z'];
  const source = `{{ date | date: '${directives.map((directive) => `%${directive}`).join('|')}' }}`;
  const liquid = new Liquid({ locale: 'en-US' });
  await fc.assert(
    fc.asyncProperty(fc.date({ min: new Date(-2e12), max: new Date(4e12), noInvalidDate: true }), async (date) => {
      expect(await render(source, { date })).toBe(liquid.parseAndRenderSync(source, { date }));
    }),
    { seed: 3, numRuns: 500 },
  );
});
