import { LIMITS } from '../../../foundation/formats/limits.ts';

/**
 * A long value that a page prints many times could make any amount of text. The function that this returns passes values
 * on until they make the page too long to be compiled, and then gives empty text.
 */
export function valuePrinter(): (value: string | undefined) => string | undefined {
  let length = 0;
  return (value) => {
    if (length > LIMITS.bodyLength) return '';
    length += value?.length ?? 0;
    return value;
  };
}
