import { filledIn, typedPermalink } from '../../../../core/build/dialects/eleventy/permalink.ts';
import { eleventySlug } from '../../../../core/build/dialects/eleventy/values.ts';
import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { baseOf, parentOf } from '../../../../core/foundation/files/names.ts';
import { termSlug } from '../../../../core/foundation/urls/slug.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import { noteCode } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { type Feed, feedIn, OWN_OUTPUTS } from '../../old-site/templates.ts';
import type { Settings } from './settings.ts';
import type { Template } from './templates.ts';

/** What stands in for the templates that are no pages: feeds, the pages of tags, and lists of posts. */
export function standInsFor(
  site: OldSite,
  gone: Template[],
  pages: Template[],
  settings: Settings,
): { config: NewConfig; oldUrls: OldUrl[] } {
  const feeds = settings.calls('addPlugin').flatMap(([, options]): Feed | [] => {
    const [path, type] = [textAt(options, 'outputPath'), textAt(options, 'type') ?? 'atom'];
    return path && (type === 'atom' || type === 'rss') ? { path: `/${path.replace(/^\//, '')}`, format: type } : [];
  });
  const oldUrls: OldUrl[] = [];
  const redirects: NonNullable<NewConfig['redirects']> = [];
  for (const template of gone) {
    const { file, name, url, body, fields } = template;
    const feed = url && feedIn(body, url);
    if (feed) feeds.push(feed);
    else if (
      textAt(fields, 'pagination', 'data') === 'collections' ||
      /^collections\.tag/i.test(textAt(fields, 'pagination', 'data') ?? '')
    )
      oldUrls.push(...tagUrlsOf(template, pages));
    else if (url && OWN_OUTPUTS.includes(url)) oldUrls.push({ path: url });
    else if (url !== false) {
      noteCode(site, file, 'This template is not one page of Markdown or HTML with front matter, so it is left out');
      const isList = /\bcollections\b/.test(body + textAt(fields, 'pagination', 'data'));
      if (url) oldUrls.push({ path: url, to: isList && url.endsWith('/') ? listOfPosts(pages) : undefined });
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
