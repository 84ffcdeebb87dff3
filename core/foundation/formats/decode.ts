import type { Problem } from '../problems/problem.ts';
import { lineAt } from './line-at.ts';

export interface Decoded {
  text: string;
  warnings: Problem[];
}

const REMEDY = 'Save the file as UTF-8.';
const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The text of a file as editors save it, with LF line ends and no byte-order mark. */
export function decodeText(bytes: Uint8Array): Decoded {
  const { text, warnings } = decodeUtf32(bytes) ?? decodeUtf16(bytes) ?? decodeUtf8(bytes) ?? decodeLegacy(bytes);
  return { text: clean(text), warnings };
}

function clean(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function decodeUtf8(bytes: Uint8Array): Decoded | undefined {
  try {
    return { text: strictUtf8.decode(bytes), warnings: [] };
  } catch {
    return undefined;
  }
}

function decodeUtf16(bytes: Uint8Array): Decoded | undefined {
  const [a, b, c, d] = bytes;
  const hasBom = (a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff);
  // ASCII characters in UTF-16 have a zero in every other byte.
  const hasAlternateZeros = (a && b === 0 && c && d === 0) || (a === 0 && b && c === 0 && d);
  if (!hasBom && !hasAlternateZeros) return undefined;
  const littleEndian = hasBom ? a === 0xff : b === 0;
  const text = new TextDecoder(littleEndian ? 'utf-16le' : 'utf-16be').decode(bytes);
  if (hasBom && !text.includes('\uFFFD')) return { text, warnings: [] };
  const message = hasBom
    ? 'The file is UTF-16 with damaged characters.'
    : 'The file has no byte-order mark and was read as UTF-16.';
  return { text, warnings: [{ code: 'ENCODING_GUESSED', message, remedy: REMEDY }] };
}

function decodeUtf32(bytes: Uint8Array): Decoded | undefined {
  if (bytes.length < 4 || bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const littleEndian = view.getUint32(0, true) === 0xfeff;
  if (!littleEndian && view.getUint32(0) !== 0xfeff) return undefined;
  const points = new Uint32Array(bytes.length / 4).map((_, index) => view.getUint32(index * 4, littleEndian));
  if (points.some((point) => point > 0x10ffff)) return undefined;
  let text = '';
  for (let at = 0; at < points.length; at += 8192) text += String.fromCodePoint(...points.subarray(at, at + 8192));
  return { text, warnings: [] };
}

// Bytes 0x80 to 0x9F. Some Node releases decode the label `windows-1252` as Latin-1, which lacks them.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeLegacy(bytes: Uint8Array): Decoded {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  binary = binary.replace(/^\xef\xbb\xbf/, '');

  let runs = 0;
  let strays = 0;
  let firstStray: number | undefined;
  for (const { 0: run, index } of binary.matchAll(SEQUENCE_OR_BYTE)) {
    runs++;
    if (run.length > 1) continue;
    strays++;
    firstStray ??= index;
  }
  // One pasted curly quote must not turn every other accent of a UTF-8 file into two characters.
  const mostlyUtf8 = strays * 2 <= runs;
  const text = binary.replace(SEQUENCE_OR_BYTE, (run) => {
    const character = mostlyUtf8 ? asUtf8(run) : undefined;
    return character ?? asWindows1252(run);
  });
  const before = clean(binary.slice(0, firstStray ?? 0));
  const warning = {
    code: 'ENCODING_GUESSED',
    message: `The file is not valid UTF-8; ${mostlyUtf8 ? 'the stray bytes were' : 'it was'} read as Windows-1252.`,
    remedy: REMEDY,
    line: lineAt(before, before.length),
  };
  return { text, warnings: [warning] };
}

function asUtf8(run: string): string | undefined {
  return run.length > 1 ? decodeUtf8(Uint8Array.from(run, (byte) => byte.charCodeAt(0)))?.text : undefined;
}

function asWindows1252(run: string): string {
  return run.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}
