import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRange } from './range.ts';

test.each([
  ['bytes=0-0', { start: 0, end: 1 }],
  ['bytes=2-', { start: 2, end: 10 }],
  ['Bytes=2-99', { start: 2, end: 10 }],
  ['bytes=-3', { start: 7, end: 10 }],
  ['bytes=-99', { start: 0, end: 10 }],
  ['bytes=10-', 'unsatisfiable'],
  ['bytes=-0', 'unsatisfiable'],
  ['bytes=5-2', undefined],
  ['bytes=-', undefined],
  ['bytes=0-1,3-4', undefined],
  ['lines=0-1', undefined],
  ['', undefined],
])('%j of ten bytes is %j', (header, range) => {
  expect(parseRange(header, 10)).toEqual(range);
});

test('a range is never empty and never leaves the file', () => {
  const bound = fc.option(fc.nat(20), { nil: '' });
  const property = fc.property(bound, bound, fc.nat(15), (first, last, size) => {
    const range = parseRange(`bytes=${first}-${last}`, size);
    fc.pre(typeof range === 'object');
    expect(range.start >= 0 && range.start < range.end && range.end <= size).toBe(true);
  });
  fc.assert(property, { seed: 1 });
});
