import { decodeText } from '../shared/formats/decode.ts';
import { asUtf8, bytesOf } from '../shared/release/stored-text.ts';

/**
 * Changes a file's text, which `change` sees with LF line ends and no byte-order mark. Lines that stay keep their own
 * ends. With no change the bytes are the same; with one, a file that was not UTF-8 becomes it.
 */
export function editText<Bytes extends Uint8Array>(
  bytes: Bytes,
  change: (text: string) => string,
): Bytes | Uint8Array<ArrayBuffer> {
  const { text } = decodeText(bytes);
  const edited = change(text);
  if (edited === text) return bytes;
  const raw = asUtf8(bytes) ?? text;
  const ends = raw.match(/\r\n?|\n/g) ?? [];
  const old = text.split('\n');
  const lines = edited.split('\n');
  const endOfLine = new Map(old.map((line, index) => [line, ends[index]]));
  const usual = ends[0] ?? '\n';
  const ended = lines.map((line, index) => {
    if (index === lines.length - 1) return line;
    return line + ((old[index] === line ? ends[index] : endOfLine.get(line)) ?? usual);
  });
  return bytesOf((raw.startsWith('\uFEFF') ? '\uFEFF' : '') + ended.join(''));
}
