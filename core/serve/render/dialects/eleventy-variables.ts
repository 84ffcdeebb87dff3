import { baseOf } from '../../../foundation/files/names.ts';
import { isJsonObject, type JsonObject } from '../../../foundation/json/json.ts';
import { Drop } from '../../../foundation/liquid/runtime/drop.ts';
import { readKey } from '../../../foundation/liquid/runtime/read.ts';
import { lists } from '../../../foundation/release/lists.ts';
import { type PageSummary, routeKey } from '../../../foundation/release/rows.ts';
import { termSlug } from '../../../foundation/urls/slug.ts';
import { MAX_ITEMS, type RenderScope } from '../../site/render-scope.ts';
import { ByName } from '../drops/by-name.ts';
import { type PageDrop, pageDrops } from '../drops/page.ts';
import { summariesForReader } from '../drops/summaries.ts';
import { loosePages } from './site-pages.ts';

/**
 * The variables of Eleventy's layouts. A name that Edgefold has no value for is looked for in the page's front matter,
 * then in that of its `layouts`, then among the data files.
 */
export function eleventyVariables(scope: RenderScope, own: Drop, layouts: JsonObject): Drop {
  const { reader, view } = scope;
  return new ByName(async (name) => {
    // Sites often have data files with these two names.
    const file = name === 'site' || name === 'navigation' ? await reader.data(name) : undefined;
    if (name === 'navigation' && file !== undefined) return file;
    const value = await own.liquidMethodMissing(name);
    if (isJsonObject(file) && isJsonObject(value)) return { ...file, ...value, url: value.url || file.url };
    if (name === 'page') return new EleventyPage(value as PageDrop);
    if (name === 'collections')
      return new ByName(async (tag) => (await readKey(value, tag)) ?? collectionOf(tag, scope));
    if (value !== undefined) return value;
    const fields = [view.route?.fields ?? {}, layouts].find((each) => Object.hasOwn(each, name));
    return fields ? fields[name] : readKey(await own.liquidMethodMissing('data'), name);
  });
}

/** The pages with a tag, or all pages, oldest first. */
async function collectionOf(tag: string, scope: RenderScope): Promise<EleventyPage[] | undefined> {
  const listIn = (locale: string) =>
    tag === 'all' ? lists.recent(locale, '') : lists.term(locale, 'tags', termSlug(tag));
  const newestFirst: PageSummary[] = await summariesForReader(listIn, MAX_ITEMS, scope);
  const all = [...newestFirst.toReversed(), ...(tag === 'all' ? await loosePages(scope) : [])];
  const summaries = [...new Map(all.map((summary) => [routeKey(summary), summary])).values()].slice(0, MAX_ITEMS);
  return summaries.length > 0 ? pageDrops(summaries, scope).map((page) => new EleventyPage(page)) : undefined;
}

/** A page with all of its own properties, and Eleventy's names for some of them. */
class EleventyPage extends Drop {
  readonly #page: PageDrop;

  constructor(page: PageDrop) {
    super();
    this.#page = page;
  }

  override async liquidMethodMissing(key: string): Promise<unknown> {
    const page = this.#page;
    const value = await readKey(page, key);
    if (value !== undefined) return value;
    if (key === 'data') return page.fields;
    if (key === 'page') return this;
    if (key === 'templateContent') return page.content;
    if (key === 'inputPath') return `./${await page.sourcePath}`;
    return key === 'fileSlug'
      ? baseOf((await page.route())?.card.node ?? '').replace(/^\d{4}-\d\d-\d\d-/, '')
      : undefined;
  }

  override toString(): string {
    return this.#page.title;
  }

  override toJSON(): Promise<object> {
    return this.#page.toJSON();
  }
}
