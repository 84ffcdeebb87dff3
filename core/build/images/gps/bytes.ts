/** Each byte as one character, so that a position in the text is a position in the bytes. */
export function textOf(bytes: Uint8Array, start = 0, end = bytes.length): string {
  return new TextDecoder('latin1').decode(bytes.subarray(start, end));
}

export function hasText(bytes: Uint8Array, at: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) if (bytes[at + index] !== text.charCodeAt(index)) return false;
  return true;
}

/** An unsigned number of `size` bytes. Bytes past the end count as zero, so a file that is cut short throws nothing. */
export function numberAt(bytes: Uint8Array, at: number, size: number, isLittleEndian = false): number {
  let value = 0;
  for (let index = 0; index < size; index++)
    value = value * 256 + (bytes[at + (isLittleEndian ? size - 1 - index : index)] ?? 0);
  return value;
}

export function joined(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}
