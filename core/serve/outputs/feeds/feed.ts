import { authorNames } from '../../../foundation/release/page-fields.ts';
import { urlOf } from '../../../foundation/urls/address.ts';
import { describeFeed, type FeedConfig, type FeedDescription } from '../../site/describe-feed.ts';
import type { ReleaseReader } from '../../site/release-reader.ts';
import { atomXml } from './atom.ts';
import { type FeedItem, feedItems } from './items.ts';
import { rssXml } from './rss.ts';

/** What both formats are written from. Its URLs are absolute once the site has an address. */
export interface Feed extends FeedDescription {
  description?: string;
  home: string;
  locale: string;
  authors: string[];
  /** When an item last changed. It is never the time of the render, so that an unchanged feed keeps its ETag. */
  modified?: number;
  items: FeedItem[];
}

export async function feedXml(options: FeedConfig, locale: string, reader: ReleaseReader): Promise<string> {
  const { config, origin } = reader;
  const described = describeFeed(options, locale, config);
  const items = await feedItems(options, locale, reader);
  const feed: Feed = {
    ...described,
    url: origin + described.url,
    description: options.description ?? config.site.description,
    home: origin + urlOf({ locale, path: '' }, config),
    locale,
    authors: authorNames(config.site.author),
    modified: items.length > 0 ? Math.max(...items.map(({ modified }) => modified)) : undefined,
    items,
  };
  return options.format === 'atom' ? atomXml(feed) : rssXml(feed);
}
