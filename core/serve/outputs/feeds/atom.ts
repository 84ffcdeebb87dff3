import { element, emptyElement, lines, startTag, XML_DECLARATION } from '../../../foundation/html/markup.ts';
import { isoDate } from '../../../foundation/release/page-fields.ts';
import { encodePath } from '../../../foundation/urls/address.ts';
import type { Feed } from './feed.ts';
import type { FeedItem } from './items.ts';

/** Atom requires a date and an author even of a feed that has neither, so the epoch and its title stand in. */
export function atomXml({ title, description, url, type, home, locale, authors, modified = 0, items }: Feed): string {
  return lines([
    XML_DECLARATION,
    startTag('feed', { xmlns: 'http://www.w3.org/2005/Atom', 'xml:lang': locale }),
    element('id', idOf(url)),
    element('title', title),
    element('subtitle', description),
    element('updated', isoDate(modified)),
    emptyElement('link', { rel: 'self', type, href: url }),
    emptyElement('link', { rel: 'alternate', type: 'text/html', href: home }),
    ...(authors.length > 0 ? authors : [title]).map(author),
    ...items.flatMap(entryLines),
    '</feed>',
  ]);
}

function entryLines({ title, url, guid, published, modified, authors, categories, summary, html }: FeedItem): string[] {
  return [
    '<entry>',
    element('id', idOf(guid ?? url)),
    element('title', title),
    emptyElement('link', { rel: 'alternate', type: 'text/html', href: url }),
    element('published', isoDate(published)),
    element('updated', isoDate(modified)),
    ...authors.map(author),
    ...categories.map((term) => emptyElement('category', { term })),
    element('summary', summary),
    element('content', html, { type: 'html' }),
    '</entry>',
  ];
}

function author(name: string): string {
  return `<author>${element('name', name)}</author>`;
}

/**
 * An Atom id must be an absolute URI. A page's `guid` may not be one, and URLs are relative until the site has an
 * address.
 */
function idOf(name: string): string {
  return URL.canParse(name) ? name : `urn:edgefold:${encodePath(name)}`;
}
