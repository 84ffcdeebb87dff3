import { expect, test } from 'vitest';
import { WORKER_CAPACITY } from '../../foundation/formats/capacity.ts';
import { requireDataFits } from './data-size.ts';
import { refusal } from './testing/pages.ts';

const refusalOf = (json) => refusal(() => requireDataFits(json, 'json', WORKER_CAPACITY));

test('JSON of endless spaces or escapes is refused, and a long document is not', () => {
  const refused = { code: 'TOO_LARGE_TO_SAVE', line: 2 };
  expect(refusalOf(`[\n${' '.repeat(2_000_000)}]`)).toMatchObject(refused);
  expect(refusalOf(`[\n${JSON.stringify('\n'.repeat(1_000_000))}]`)).toMatchObject(refused);
  expect(refusalOf(JSON.stringify(['A line of an ordinary text.\n'.repeat(50_000)]))).toBeUndefined();
});
