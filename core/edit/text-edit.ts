import { decodeText } from '../foundation/formats/decode.ts';
import { asUtf8, bytesOf } from '../foundation/release/stored-text.ts';

/**
 * Changes a file's text, which `change` sees with LF line ends and no byte-order mark. Unchanged lines keep their own
 * line ends. If nothing changes, the same bytes are returned. Any change converts a file in another encoding to UTF-8.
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
  const oldLines = text.split('\n');
  const lines = edited.split('\n');
  const endOfLine = new Map(oldLines.map((line, index) => [line, ends[index]]));
  const defaultEnd = ends[0] ?? '\n';
  const ended = lines.map((line, index) => {
    if (index === lines.length - 1) return line;
    return line + ((oldLines[index] === line ? ends[index] : endOfLine.get(line)) ?? defaultEnd);
  });
  return bytesOf((raw.startsWith('\uFEFF') ? '\uFEFF' : '') + ended.join(''));
}
