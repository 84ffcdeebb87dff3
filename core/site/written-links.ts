import { isUnrouted } from '../collections/collection.ts';
import { slotsOf } from '../collections/markup.ts';
import { tokenizeHtml } from '../compile/html/tokens.ts';
import type { Card, PageBody } from '../release/rows.ts';
import { encodePath } from '../routes/address.ts';
import { linkKey, splitTarget } from '../routes/link-key.ts';
import { linkedUrl } from './localize-url.ts';
import { Reading } from './reading.ts';
import type { Site } from './site.ts';

/** Each link within the site as a writer typed it, and the URL that it is rendered as, if it is a link at all. */
export async function writtenLinks(
  { compiled, links }: PageBody,
  card: Card,
  site: Site,
): Promise<Map<string, string | undefined>> {
  const written = new Map<string, string | undefined>();
  for (const slot of slotsOf(compiled)) {
    const link = links[linkKey(slot)];
    const url =
      link && ('file' in link ? encodePath(link.file.path) : await linkedUrl(link, card.locale, new Reading(site)));
    if (slot.slot === 'wiki') written.set(`[[${slot.target}`, url && url + slot.fragment);
    else written.set(slot.target, url === undefined ? slot.target : url + splitTarget(slot.target)[1]);
  }
  const html = isUnrouted(card) ? '' : compiled.body.parts.filter((part) => typeof part === 'string').join('');
  for (const { attributes } of html.includes('href="#') ? tokenizeHtml(html) : []) {
    const href = attributes?.get('href');
    if (href?.startsWith('#')) written.set(href, href);
  }
  return written;
}
