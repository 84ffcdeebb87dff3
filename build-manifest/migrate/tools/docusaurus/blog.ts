import { listAt, objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { termSlug } from '../../../../core/foundation/urls/slug.ts';
import type { OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { dataIn } from './data-file.ts';
import { pathIn, type Section } from './sections.ts';

type Feeds = { path: string; folder: string; title?: string }[];

export const tagsPathOf = (section: Section) => pathIn(section, textAt(section.options, 'tagsBasePath') ?? 'tags');

export function pageSizeOf(blog: Section | undefined): number | undefined {
  const size = valueAt(blog?.options, 'postsPerPage');
  return size === 'ALL' ? 200 : typeof size === 'number' ? size : undefined;
}

export function feedsOf(blog: Section): Feeds {
  const options = objectAt(blog.options, 'feedOptions');
  const types = options.type === null ? [] : textsAt(options.type ?? 'all');
  return (['rss', 'atom'] as const)
    .filter((format) => types.includes(format) || types.includes('all'))
    .map((format) => ({ path: pathIn(blog, `${format}.xml`), folder: blog.place, title: textAt(options, 'title') }));
}

/** The name of each author, by the key that posts give. */
export function authorsOf(blog: Section, site: OldSite): [string, string][] {
  return Object.entries(dataOf(blog, 'authorsMapPath', 'authors.yml', site)).flatMap(([key, author]) => {
    const name = textAt(author, 'name');
    return name ? [[key, name]] : [];
  });
}

/** The lists that Docusaurus made of a blog's posts. */
export function blogUrls(blog: Section, site: OldSite): OldUrl[] {
  const posts = blog.docs.filter(({ isHidden }) => !isHidden);
  const to = pathIn(blog);
  const further = Array.from({ length: Math.ceil(posts.length / (pageSizeOf(blog) ?? 10)) - 1 }, (_, at) => at + 2);
  const authors = Object.entries(dataOf(blog, 'authorsMapPath', 'authors.yml', site));
  const authorPages = authors.filter(([, author]) => valueAt(author, 'page')).map(([key]) => `authors/${kebab(key)}`);
  const names = [
    ...further.map((number) => `page/${number}`),
    ...(blog.options.archiveBasePath === null ? [] : [textAt(blog.options, 'archiveBasePath') ?? 'archive']),
    ...(authors.length > 0 ? ['authors', ...authorPages] : []),
  ];
  const feeds = feedsOf(blog).map(({ path }) => ({ path }));
  return posts.length > 0 ? [{ path: to }, ...feeds, ...names.map((name) => ({ path: pathIn(blog, name), to }))] : [];
}

/** `prefix` is where the new site has its tags. */
export function tagUrls(section: Section, prefix: string, site: OldSite): OldUrl[] {
  const defined = dataOf(section, 'tags', 'tags.yml', site);
  const tags = section.docs.flatMap(({ fields, isHidden }) => (isHidden ? [] : listAt(fields, 'tags')));
  const urls = tags.map((tag) => {
    const name = textAt(tag) ?? textAt(tag, 'label') ?? '';
    const slug = textAt(tag, 'permalink') ?? textAt(defined, name, 'permalink') ?? kebab(name);
    return { path: `/${nameOf(tagsPathOf(section), slug)}`, to: `${prefix}/${encodeURIComponent(termSlug(name))}` };
  });
  return urls.length > 0 ? [{ path: tagsPathOf(section), to: prefix }, ...urls] : [];
}

function dataOf({ folder, options }: Section, key: string, usual: string, site: OldSite): Record<string, Json> {
  return objectAt(dataIn(nameOf(folder, textAt(options, key) ?? usual), site));
}

/** Words end at a capital and at a digit, and Latin letters lose their accents. */
function kebab(name: string): string {
  const plain = name
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+|['’]/giu, '')
    .normalize();
  const words = plain.match(/[A-Z]+(?![a-z])|[A-Z]?(?:(?![A-Z])[\p{L}\p{M}])+|\d+/gu) ?? [];
  return words.join('-').toLowerCase();
}
