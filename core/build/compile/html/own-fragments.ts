import { decodeEntities } from '../../../foundation/html/tokens.ts';
import type { Part } from '../../../foundation/release/compiled.ts';
import { decodeLeniently } from '../../../foundation/urls/address.ts';
import { idFinder } from '../../../foundation/urls/fragment.ts';

const LINK_START = '<a href="#';
const OWN_LINK = /<a href="#([^"<]+)"/g;

/** Points the page's links to its own headings at their ids, where the links spell them as another tool would. */
export function withOwnFragments(parts: Part[], ids: ReadonlySet<string>): Part[] {
  let findId: ReturnType<typeof idFinder> | undefined;
  function mended(link: string, typed: string): string {
    const fragment = decodeLeniently(decodeEntities(typed));
    if (ids.has(fragment) || fragment === 'top') return link;
    findId ??= idFinder(ids);
    const id = findId(fragment);
    return id === undefined ? link : `${LINK_START}${encodeURIComponent(id.toWellFormed())}"`;
  }
  return parts.map((part) => (typeof part === 'string' ? part.replace(OWN_LINK, mended) : part));
}
