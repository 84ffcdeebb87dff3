import { fenceFor } from '../../compile/markdown/code-ranges.ts';

/** A fenced block, with no line break after it. Each line of `code` must end with one. */
export function fenced(info: string, code: string): string {
  const fence = fenceFor(code);
  return `${fence}${info}\n${code}${fence}`;
}
