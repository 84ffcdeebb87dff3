import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import { noteCode } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { feedIn, OWN_OUTPUTS } from '../../old-site/templates.ts';
import type { Entry } from './entries.ts';
import { labelsIn } from './layout.ts';
import { feedsOf } from './lists.ts';
import type { Settings } from './settings.ts';
import { isPublished, urlOf } from './urls.ts';

/** Files with front matter that are no pages. Feeds and sitemaps are Edgefold's own from now on. */
export function outputsOf(
  site: OldSite,
  entries: Entry[],
  settings: Settings,
): { feeds: NewConfig['feeds']; oldUrls: OldUrl[] } {
  const labels = labelsIn(entries);
  const { feeds, oldUrls } = feedsOf(settings, labels);
  for (const entry of entries.filter((each) => each.kind === 'template' && isPublished(each, settings))) {
    const path = urlOf(entry, settings);
    const feed = feedIn(entry.body, path);
    if (feed && !feeds.some((each) => each.path === path))
      feeds.push({ ...feed, folder: labels.includes('posts') ? '_posts' : undefined });
    else if (/<(feed|rss)[\s>]/.test(entry.body) || OWN_OUTPUTS.includes(path))
      oldUrls.push({ path, to: feeds[0]?.path ?? '/feed.xml' });
    else
      noteCode(
        site,
        entry.file,
        `This file is ${/\.s[ac]ss$/.test(entry.file) ? 'Sass' : 'a template'}, so ${path} is not served`,
      );
  }
  return { feeds, oldUrls: [...feeds.map(({ path }) => ({ path })), ...oldUrls] };
}
