import type { Slot } from '../compile/compiled.ts';
import { imageTag } from '../images/image-tag.ts';
import { escapeHtml, Html } from '../liquid/html.ts';
import type { Link, PageBody } from '../release/rows.ts';
import { encodePath } from '../routes/address.ts';
import { linkKey, splitTarget } from '../routes/link-key.ts';
import { linkedUrl } from '../site/localize-url.ts';
import type { Reading } from '../site/reading.ts';
import type { Scene } from './scene.ts';

/** The body of the page being rendered. For a text file that has a page of its own, it is that text. */
export async function contentOf({ view: { route, file }, locale, reading }: Scene): Promise<Html> {
  const body = route && (await reading.body(route.file));
  if (body) return fillBody(body, locale, reading);
  const [part] = file?.type.startsWith('text/') ? file.parts : [];
  const text = part && (await reading.site.nodes.source.peek(part));
  return new Html(text ? `<pre>${escapeHtml(text)}</pre>` : '');
}

/** A page's HTML with its slots filled for a reader of `locale`. A link that leads nowhere stays as it was typed. */
export async function fillBody({ compiled, links }: PageBody, locale: string, reading: Reading): Promise<Html> {
  const resolved = Object.entries(links).map(
    async ([key, link]) => [key, await urlOfLink(link, locale, reading)] as const,
  );
  const urls = new Map(await Promise.all(resolved));
  let markup = '';
  for (const part of compiled.body.parts) {
    markup += typeof part === 'string' ? part : fillSlot(part, links[linkKey(part)], urls.get(linkKey(part)), reading);
  }
  return new Html(markup);
}

async function urlOfLink(link: Link, locale: string, reading: Reading): Promise<string | undefined> {
  if ('file' in link) return encodePath(link.file.path);
  return linkedUrl(link, locale, reading);
}

function fillSlot(slot: Slot, link: Link | undefined, url: string | undefined, { site }: Reading): string {
  if (slot.slot === 'wiki') {
    const label = escapeHtml(slot.label);
    const href = slot.target === '' ? '' : url;
    return href === undefined
      ? `<span class="missing-link">${label}</span>`
      : `<a href="${escapeHtml(href + slot.fragment)}">${label}</a>`;
  }
  const target = url === undefined ? slot.target : url + splitTarget(slot.target)[1];
  return slot.slot === 'url'
    ? escapeHtml(target)
    : imageTag(target, slot.attributes, link && 'file' in link ? link.file : undefined, site);
}
