import { expect, test } from 'vitest';
import { decodeText } from './decode.ts';

const TEXT = 'Blåbær “€5”\nline 🙂\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['UTF-16 LE', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16 BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-32', new Uint8Array(Uint32Array.from(`\uFEFF${TEXT}`, (letter) => letter.codePointAt(0) ?? 0).buffer)],
])('%s reads the same as the clean file', (_, bytes) => {
  expect(decodeText(bytes)).toEqual({ text: TEXT, warnings: [] });
});

test('Windows-1252 is decoded, with a warning at the first such line', () => {
  const decoded = decodeText(Buffer.from('plain\r\nBl\xe5b\xe6r \x93\x805\x94', 'latin1'));
  expect(decoded).toMatchObject({ text: 'plain\nBlåbær “€5”', warnings: [{ code: 'ENCODING_GUESSED', line: 2 }] });
});

test('one stray byte does not spoil the rest of a UTF-8 file', () => {
  const bytes = Buffer.concat([Buffer.from('Blåbær it'), Buffer.of(0x92), Buffer.from('s')]);
  expect(decodeText(bytes)).toMatchObject({ text: 'Blåbær it’s', warnings: [{ code: 'ENCODING_GUESSED' }] });
});

test('UTF-16 that is unmarked or cut short gives a warning', () => {
  expect(decodeText(utf16(TEXT))).toMatchObject({ text: TEXT, warnings: [{ code: 'ENCODING_GUESSED' }] });
  expect(decodeText(utf16('\uFEFFab').subarray(0, 5)).warnings).toHaveLength(1);
});
