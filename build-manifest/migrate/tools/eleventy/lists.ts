import { filledIn, typedPermalink } from '../../../../core/build/dialects/eleventy/permalink.ts';
import { eleventySlug } from '../../../../core/build/dialects/eleventy/values.ts';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { baseOf, parentOf } from '../../../../core/foundation/files/names.ts';
import { termSlug } from '../../../../core/foundation/urls/slug.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import { noteCode } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { type Feed, feedIn, OWN_OUTPUTS } from '../../old-site/templates.ts';
import { type Collection, collectionNameIn, collectionOf, feedFilterOf } from './collections.ts';
import type { Settings } from './settings.ts';
import { laterUrlsOf, type Template } from './templates.ts';

type LimitedFeed = Feed & Collection['filter'] & { title?: string };

/** What stands in for the templates that are no pages: feeds, the pages of tags, and lists of posts. */
export function standInsFor(
  site: OldSite,
  gone: Template[],
  pages: Template[],
  settings: Settings,
  title: string | undefined,
): { config: NewConfig; oldUrls: OldUrl[] } {
  function limited(feed: Feed, name: string | undefined, file: string | undefined): LimitedFeed {
    const filter = feedFilterOf(site, { name, path: feed.path, file }, pages, settings);
    // Without a title, the feed would be named after its tag or folder.
    return { ...feed, ...filter, ...(title && (filter.tag || filter.folder) && { title }) };
  }
  const feeds = settings.calls('addPlugin').flatMap(([, options]): LimitedFeed | [] => {
    const [path, type] = [textAt(options, 'outputPath'), textAt(options, 'type') ?? 'atom'];
    if (!path || (type !== 'atom' && type !== 'rss')) return [];
    const name = textAt(options, 'collection', 'name') ?? 'all';
    return limited({ path: `/${path.replace(/^\//, '')}`, format: type }, name, settings.file);
  });
  const oldUrls: OldUrl[] = [];
  const redirects: NonNullable<NewConfig['redirects']> = [];
  for (const template of gone) {
    const { file, name, url, body, fields } = template;
    const feed = url && feedIn(body, url);
    if (feed) feeds.push(limited(feed, collectionNameIn(body), file));
    else if (
      textAt(fields, 'pagination', 'data') === 'collections' ||
      /^collections\.tag/i.test(textAt(fields, 'pagination', 'data') ?? '')
    )
      oldUrls.push(...tagUrlsOf(template, pages));
    else if (url && OWN_OUTPUTS.includes(url)) oldUrls.push({ path: url });
    else if (url !== false) {
      noteCode(site, file, 'This template is not one page of Markdown or HTML with front matter, so it is left out');
      const isList = /\bcollections\b/.test(body + textAt(fields, 'pagination', 'data'));
      const list = isList ? listOfPosts(pages) : undefined;
      for (const path of url ? [url, ...laterUrlsOf(template, itemCountOf(template, pages))] : [])
        oldUrls.push({ path, to: path.endsWith('/') ? list : undefined });
      // Eleventy turns a link to a template's file into its URL.
      if (
        url &&
        pages.some((page) => page.body.includes(`"${baseOf(file)}"`) || page.body.includes(`${baseOf(file)})`))
      )
        redirects.push({ from: `/${name}`, to: url });
    }
  }
  return { config: { feeds, redirects }, oldUrls: [...feeds.map(({ path }) => ({ path })), ...oldUrls] };
}

/** How many pages a template's `pagination` runs over. Where code picks them, the dated pages are taken. */
function itemCountOf({ fields }: Template, pages: Template[]): number {
  const name = collectionNameIn(textAt(fields, 'pagination', 'data') ?? '');
  if (!name) return 0;
  return (collectionOf(name, pages)?.pages ?? pages.filter((page) => page.fields.date)).length;
}

function tagUrlsOf({ fields, name }: Template, pages: Template[]): OldUrl[] {
  const hidden = textsAt(fields, 'pagination', 'filter');
  const tags = new Set(pages.flatMap((page) => textsAt(page.fields, 'tags')).filter((tag) => !hidden.includes(tag)));
  const permalink = textAt(typedPermalink(fields));
  return [...tags].map((tag) => {
    const scope = { ...fields, [textAt(fields, 'pagination', 'alias') ?? 'tag']: tag };
    const path = (permalink && filledIn(permalink, scope, name)) || `/tags/${eleventySlug(tag)}/`;
    return { path: `/${path.replace(/^\/|index\.html$/g, '')}`, to: `/tags/${encodeURIComponent(termSlug(tag))}/` };
  });
}

/** The listing of the folder that has the most dated pages. */
function listOfPosts(pages: Template[]): string {
  const dated = pages.filter(({ fields, name }) => fields.date && parentOf(name) !== '');
  const [largest] = [...Map.groupBy(dated, ({ name }) => name.split('/', 1).join())].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  return largest ? encodeURI(`/${largest[0]}/`) : '/';
}
