import { isUnrouted } from '../../foundation/collections/collection.ts';
import { slotsOf } from '../../foundation/collections/markup.ts';
import { tokenizeHtml } from '../../foundation/html/tokens.ts';
import type { PageBody, PageSummary } from '../../foundation/release/rows.ts';
import { urlOfPath } from '../../foundation/urls/address.ts';
import { typedUrl } from '../../foundation/urls/base-path.ts';
import { linkKey, splitTarget } from '../../foundation/urls/link-key.ts';
import { linkedUrl } from '../site/localize-url.ts';
import { ReleaseReader } from '../site/release-reader.ts';
import type { Site } from '../site/site.ts';

/** Each link within the site as a writer typed it, and the URL that it is rendered as, if it is a link at all. */
export async function writtenLinks(
  { compiled, links }: PageBody,
  summary: PageSummary,
  site: Site,
): Promise<Map<string, string | undefined>> {
  const { config } = site.release.root;
  const written = new Map<string, string | undefined>();
  for (const slot of slotsOf(compiled)) {
    const link = links[linkKey(slot)];
    if (slot.target === '') continue;
    let url: string | undefined;
    if (link && 'file' in link) url = urlOfPath(link.file.path, config);
    else if (link) url = await linkedUrl(link, summary.locale, new ReleaseReader(site));
    if (slot.slot === 'wiki')
      written.set(`[[${slot.target}`, url && url + (link && 'file' in link ? '' : slot.fragment));
    else
      written.set(slot.target, url === undefined ? typedUrl(slot.target, config) : url + splitTarget(slot.target)[1]);
  }
  const html = isUnrouted(summary) ? '' : compiled.body.parts.filter((part) => typeof part === 'string').join('');
  if (!html.includes('href="#')) return written;
  for (const { attributes } of tokenizeHtml(html)) {
    const href = attributes?.get('href');
    if (href?.startsWith('#')) written.set(href, href);
  }
  return written;
}
