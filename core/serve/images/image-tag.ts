import { escapeHtml } from '../../shared/html/html.ts';
import type { FileRoute } from '../../shared/release/rows.ts';
import type { Site } from '../site/site.ts';
import { srcsetOf } from './sizes.ts';

/** An `<img>`. What the author gave outranks what is known of the file. */
export function imageTag(src: string, given: Record<string, string>, file: FileRoute | undefined, site: Site): string {
  const srcset = file && site.resizesImages && !('srcset' in given) ? srcsetOf(file) : undefined;
  const shownWidth = /^\d+$/.test(given.width ?? '') ? given.width : file?.width;
  const attributes = {
    src,
    ...(!('width' in given || 'height' in given) && { width: file?.width, height: file?.height }),
    // `auto` lets a browser measure a lazy image's place. The rest is for those that cannot.
    ...(srcset && {
      srcset,
      sizes: `${(given.loading ?? 'lazy') === 'lazy' ? 'auto, ' : ''}(max-width: ${shownWidth}px) 100vw, ${shownWidth}px`,
    }),
    loading: 'lazy',
    ...given,
  };
  const pairs = Object.entries(attributes).filter(
    ([name, value]) => value !== undefined && /^[^\s"'<>/=]+$/.test(name),
  );
  return `<img ${pairs.map(([name, value]) => `${name}="${escapeHtml(String(value))}"`).join(' ')}>`;
}
