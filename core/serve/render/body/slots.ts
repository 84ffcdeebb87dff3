import { escapeHtml } from '../../../foundation/html/html.ts';
import type { Slot } from '../../../foundation/release/compiled.ts';
import type { Link } from '../../../foundation/release/rows.ts';
import { encodePath } from '../../../foundation/urls/address.ts';
import { splitTarget } from '../../../foundation/urls/link-key.ts';
import { imageTag } from '../../images/image-tag.ts';
import { linkedUrl } from '../../site/localize-url.ts';
import type { RenderScope } from '../../site/render-scope.ts';

export async function urlOfLink(link: Link, { locale, reader }: RenderScope): Promise<string | undefined> {
  return 'file' in link ? encodePath(link.file.path) : linkedUrl(link, locale, reader);
}

/** A link that leads nowhere stays as it was typed. */
export function fillSlot(slot: Slot, link: Link | undefined, url: string | undefined, { reader }: RenderScope): string {
  if (slot.slot === 'wiki') {
    const label = escapeHtml(slot.label);
    const href = slot.target === '' ? '' : url;
    return href === undefined
      ? `<span class="missing-link">${label}</span>`
      : `<a href="${escapeHtml(href + slot.fragment)}">${label}</a>`;
  }
  const target = url === undefined ? slot.target : url + splitTarget(slot.target)[1];
  if (slot.slot === 'url') return escapeHtml(target);
  const file = link && 'file' in link ? link.file : undefined;
  return imageTag(target, slot.attributes, file, reader.site);
}
