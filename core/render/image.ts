import { escapeHtml } from '../liquid/html.ts';
import type { FileRoute } from '../release/rows.ts';

/** An `<img>`. What the author gave outranks what is known of the file. */
export function imageTag(src: string, given: Record<string, string>, file: FileRoute | undefined): string {
  const sized = 'width' in given || 'height' in given;
  const attributes = { src, ...(!sized && { width: file?.width, height: file?.height }), loading: 'lazy', ...given };
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<img ${pairs.map(([name, value]) => `${name}="${escapeHtml(String(value))}"`).join(' ')}>`;
}
