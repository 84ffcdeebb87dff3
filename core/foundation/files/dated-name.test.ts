import { expect, test } from 'vitest';
import { datedName } from './dated-name.ts';

test.each([
  ['blog/2024-01-02-x', '2024-01-02', 'blog/x', true],
  ['2024/1/2/x', '2024-01-02', 'x', true],
  ['2024/01-02-x', '2024-01-02', 'x', true],
  ['1851-10-18-letter', '1851-10-18', 'letter', true],
  ['2020/01/01/2024-01-02-x', '2024-01-02', '2020/01/01/x', true],
  ['2024-01-02-talks/x', '2024-01-02', 'talks/x', false],
  ['2024-01-02', '2024-01-02', '2024-01-02', false],
])('%s is dated %s', (path, day, rest, isOwn) => {
  expect(datedName(path)).toEqual({ day, rest, isOwn });
});

test.each(['2024/01/x', '2024-13-01-x', 'v2024-01-02-x', '2024-01-023-x', 'rfc/2616/3/2/x'])(
  '%s has no date',
  (path) => {
    expect(datedName(path)).toBeUndefined();
  },
);
