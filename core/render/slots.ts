import type { Slot } from '../compile/compiled.ts';
import { imageTag } from '../images/image-tag.ts';
import { escapeHtml } from '../liquid/html.ts';
import type { Link } from '../release/rows.ts';
import { encodePath } from '../routes/address.ts';
import { splitTarget } from '../routes/link-key.ts';
import { linkedUrl } from '../site/localize-url.ts';
import type { Scene } from './scene.ts';

export async function urlOfLink(link: Link, { locale, reading }: Scene): Promise<string | undefined> {
  return 'file' in link ? encodePath(link.file.path) : linkedUrl(link, locale, reading);
}

/** A link that leads nowhere stays as it was typed. */
export function fillSlot(slot: Slot, link: Link | undefined, url: string | undefined, { reading }: Scene): string {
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
    : imageTag(target, slot.attributes, link && 'file' in link ? link.file : undefined, reading.site);
}
