import {
  element,
  emptyElement,
  escapeMarkup,
  lines,
  startTag,
  XML_DECLARATION,
} from '../../../foundation/html/markup.ts';
import type { Feed } from './feed.ts';
import type { FeedItem } from './items.ts';

export function rssXml({ title, description, url, type, home, locale, modified, items }: Feed): string {
  return lines([
    XML_DECLARATION,
    startTag('rss', {
      version: '2.0',
      'xmlns:atom': 'http://www.w3.org/2005/Atom',
      'xmlns:content': 'http://purl.org/rss/1.0/modules/content/',
      'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
    }),
    '<channel>',
    element('title', title),
    element('link', home),
    element('description', description ?? title),
    element('language', locale),
    modified === undefined ? '' : element('lastBuildDate', new Date(modified).toUTCString()),
    emptyElement('atom:link', { rel: 'self', type, href: url }),
    ...items.flatMap(itemLines),
    '</channel>',
    '</rss>',
  ]);
}

function itemLines({ title, url, guid, published, authors, categories, summary, html }: FeedItem): string[] {
  return [
    '<item>',
    element('title', title),
    element('link', url),
    element('guid', guid ?? url, { isPermaLink: String(guid === undefined && URL.canParse(url)) }),
    element('pubDate', new Date(published).toUTCString()),
    // RSS's own `author` has to be an email address.
    ...authors.map((name) => element('dc:creator', name)),
    ...categories.map((name) => element('category', name)),
    // Readers take a description as HTML, so text is escaped once for that and once for XML.
    element('description', summary && escapeMarkup(summary)),
    element('content:encoded', html),
    '</item>',
  ];
}
