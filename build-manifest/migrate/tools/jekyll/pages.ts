import { baseOf, extensionOf, parentOf, withoutExtension } from '../../../../core/foundation/files/names.ts';
import { addressOfPath, withoutClashes } from '../../old-site/clashes.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import { noteCode } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { hasProse, isNotFoundPage } from '../../old-site/templates.ts';
import { contentNamer, type Layout } from '../../old-site/unserved.ts';
import type { Entry } from './entries.ts';
import { listedBy } from './lists.ts';
import type { Listed } from './nav.ts';
import type { Settings } from './settings.ts';
import { isPublished, urlOf } from './urls.ts';

export interface Pages {
  /** With the hidden ones, which stay in the site. */
  kept: Listed[];
  /** Pages that were only a list, for which Edgefold has its own. */
  replaced: (Listed & { lists: 'posts' | 'tags' | 'categories' })[];
  /** The page that heads the list of posts, apart from the home page. */
  listing: Listed | undefined;
}

/** Sorts out the pages, and mounts the one that lists the posts as their index, so that the list shows below its text. */
export function pagesOf(site: OldSite, entries: Entry[], layout: Layout, settings: Settings): Pages {
  const contentName = contentNamer(layout);
  const all = entries
    .filter(({ kind }) => kind === 'page')
    .map((entry) => ({ ...entry, url: urlOf(entry, settings), name: contentName(entry.file) }))
    .sort((a, b) => Number(isPublished(a, settings)) - Number(isPublished(b, settings)));
  const pages = withoutClashes(all, addressesOf, site);
  const hasPosts = pages.some(({ collection }) => collection === 'posts');
  const lists = pages.filter((page) => hasPosts && page.url !== '/' && isPublished(page, settings) && listedBy(page));
  const listing = lists
    .filter((page) => listedBy(page) === 'posts' && !page.collection && !isNotFoundPage(page.url))
    .filter((page) => !hasProse(page.body) || /^\/(blog|news|posts|archives?|articles)\W*(html)?$/.test(page.url))
    .sort((a, b) => a.url.length - b.url.length)[0];
  if (listing) {
    listing.name = `_posts/index.${extensionOf(listing.name)}`;
    layout.mounts[listing.file] = listing.name;
  }
  const replaced = lists
    .filter((page) => page !== listing && !hasProse(page.body))
    .map((page) => ({ ...page, lists: listedBy(page) ?? 'posts' }));
  for (const { file, lists } of replaced)
    noteCode(site, file, `This page is only a list, so it leads to Edgefold’s list of ${lists}`);
  return { kept: pages.filter(({ file }) => !replaced.some((each) => each.file === file)), replaced, listing };
}

/** Here `a.md` and `a/index.md` have one URL, where Jekyll gave them two. */
function addressesOf({ url, name, fields, collection }: Listed): string[] {
  const stem = withoutExtension(name);
  const isByName = fields.permalink === undefined && collection !== 'posts';
  const own = baseOf(stem) === 'index' ? parentOf(stem) : stem;
  return [addressOfPath(url), ...(isByName ? [addressOfPath(`/${own}`)] : [])];
}

/** jekyll-redirect-from. */
export function aliasesOf({ fields, file }: Listed): OldUrl[] {
  const aliases = [fields.redirect_from ?? []].flat().filter((each) => typeof each === 'string');
  return aliases.map((alias) => ({ path: `/${alias.replace(/^\//, '')}`, file }));
}

/** The lists of posts go below the pages that had them, and a whole document of HTML gets no wrapper. */
export function ownDefaults(
  pages: Listed[],
  listing: Listed | undefined,
  postsPath: string | undefined,
): NonNullable<NewConfig['defaults']> {
  const hasPosts = pages.some(({ collection }) => collection === 'posts');
  const homes = pages.filter((page) => hasPosts && page.url === '/' && listedBy(page));
  const documents = pages.filter(({ body, fields }) => !fields.layout && /^\s*<(!doctype|html)/i.test(body));
  const given = (some: Listed[], fields: Record<string, string | boolean>) =>
    some.length > 0 ? [{ files: some.map(({ file }) => globOf(file)), fields }] : [];
  return [
    ...given(homes, { paginate: 'recent' }),
    ...given(listing ? [listing] : [], { paginate: 'recent', permalink: postsPath ?? '' }),
    ...given(documents, { layout: false }),
  ];
}
