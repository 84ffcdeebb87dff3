import { expect, test } from 'vitest';
import { fromBase64, toBase64 } from './stored-text.ts';

test.each([0, 1, 2, 3, 12_287, 12_288, 12_289, 100_000])('%i bytes go to base64 and back', (length) => {
  const bytes = Buffer.from(Array.from({ length }, (_, index) => (index * 7 + (index >> 8)) % 256));
  const text = bytes.toString('base64');
  expect(toBase64(bytes)).toBe(text);
  expect(bytes.equals(fromBase64(text))).toBe(true);
});
