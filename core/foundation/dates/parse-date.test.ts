import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDate } from './parse-date.ts';

const MARCH_5 = `2024-03-05|2024-3-5|2024/03/05|2024.03.05|20240305|March 5, 2024|Mar. 5th 2024|5 Mar 2024|5. March 2024
|05-Mar-2024|Tuesday, 5th of March, 2024|2024年3月5日|2024-W10-2|2024-065`.split('|');

test.each(MARCH_5)('%j is midnight on 5 March in the zone given', (text) => {
  expect(parseDate(text, 'UTC')).toBe(Date.UTC(2024, 2, 5));
  expect(parseDate(text, 'Asia/Tokyo')).toBe(Date.UTC(2024, 2, 4, 15));
});

test.each([
  ['2024-03-05 14:00 +0900', '2024-03-05T05:00Z'],
  ['2024-03-05T14:00:01.123456-03:30', '2024-03-05T17:30:01.123Z'],
  ['20240305T140000Z', '2024-03-05T14:00Z'],
  ['Tue, 05 Mar 2024 14:00:00 EST', '2024-03-05T19:00Z'],
  ['Tue Mar 05 2024 14:00:00 GMT+0200 (Eastern European Standard Time)', '2024-03-05T12:00Z'],
  ['March 5, 2024 at 2:30 PM', '2024-03-05T13:30Z'],
  ['March 5, 2024 12am', '2024-03-04T23:00Z'],
  ['2024-07-01 12:00', '2024-07-01T10:00Z'],
  ['2024-03-31 02:30', '2024-03-31T01:30Z'],
  ['2024-03-31 03:00', '2024-03-31T01:00Z'],
  ['2024-10-27 02:30', '2024-10-27T00:30Z'],
  ['2024-10-27 03:00', '2024-10-27T02:00Z'],
  ['25/12/2024', '2024-12-24T23:00Z'],
  ['12/25/2024', '2024-12-24T23:00Z'],
  ['01/01/2024', '2023-12-31T23:00Z'],
])('%j in Copenhagen is %s', (text, instant) => {
  expect(parseDate(text, 'Europe/Copenhagen')).toBe(Date.parse(instant));
});

test.each(
  '|soon|true|2024-02-30|2023-02-29|2024-13-01|31 June 2024|2024-03-05 25:00|2024-03-05 14:60|2024-03-05 14:00 XYZ|2024-03-05 later|2024-W54-1|Monkey 2024|1709596800'.split(
    '|',
  ),
)('%j is not a date', (text) => {
  expect(parseDate(text, 'UTC')).toBeUndefined();
});

test.each(['03/04/2024', '3.4.2024 14:00', '03-04-24'])('%j is ambiguous, and both readings are offered', (text) => {
  const problem = { code: 'DATE_AMBIGUOUS', remedy: expect.stringContaining('2024-04-03 or 2024-03-04') };
  expect(() => parseDate(text, 'UTC')).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining(problem)] }),
  );
});

test('a time read in a zone shows as that time there', () => {
  const zones = fc.constantFrom('America/New_York', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'Pacific/Apia');
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 2_000_000_000 }), zones, (seconds, timeZone) => {
      const show = (instant = 0) => new Date(instant).toLocaleString('sv-SE', { timeZone });
      expect(show(parseDate(show(seconds * 1000), timeZone))).toBe(show(seconds * 1000));
    }),
    { seed: 1 },
  );
});
