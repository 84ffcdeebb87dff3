/** Immutable objects, each named by the SHA-256 of its bytes. */
export interface ObjectSource {
  /** Throws `MissingObjectError` when the object is absent or does not match its id. */
  read(id: string): Promise<string>;
  /** Like `read`, where decoding the whole object would cost more than is needed of it. */
  readBytes?(id: string): Promise<Uint8Array>;
  /** For an id that a visitor gave, which may name nothing or a large file. Gives nothing in either case. */
  peek(id: string): Promise<string | undefined>;
}

export interface ObjectStore extends ObjectSource {
  /** Gives the id. */
  write(text: string): Promise<string>;
}

export class MissingObjectError extends Error {
  override readonly name = 'MissingObjectError';
  readonly id: string;

  constructor(id: string) {
    super(`Object ${id} is missing or corrupt`);
    this.id = id;
  }
}

export function isObjectId(value: unknown): value is string {
  return typeof value === 'string' && /^[0-9a-f]{64}$/.test(value);
}

export async function objectId(content: string | ArrayBuffer | Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return toHex(await crypto.subtle.digest('SHA-256', bytes));
}

export function toHex(buffer: ArrayBuffer): string {
  let hex = '';
  for (const byte of new Uint8Array(buffer)) hex += byte.toString(16).padStart(2, '0');
  return hex;
}
