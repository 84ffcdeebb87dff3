import { textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import { mediaTypeOf } from '../../../../core/foundation/files/media-type.ts';
import { baseOf, extensionOf, isWithin, nameBelow, upwardFrom } from '../../../../core/foundation/files/names.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { applies, scopesOf } from './defaults.ts';
import type { Settings } from './settings.ts';

/** A file that Jekyll read. A `template` has front matter but is no page, as a feed or Sass is. */
export interface Entry {
  file: string;
  kind: 'page' | 'template' | 'static';
  collection: string | undefined;
  /** The collection's folder, or the source folder. */
  top: string;
  /** With the defaults. */
  fields: JsonObject;
  body: string;
  hasFrontMatter: boolean;
}

export const POST_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)\.[^.]+$/;
const ALWAYS_EXCLUDED = ['gemfiles', 'Gemfile', 'vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/'];
/** Files that describe the repository or the host, and not the site. */
const OF_THE_REPOSITORY =
  /^(readme|licen[sc]e|copying|contributing|code_of_conduct|(issue|pull_request)_template)\.(md|markdown)$|^(CNAME|Rakefile|Makefile|Dockerfile)$|\.(gemspec|scss|sass)$/i;
const BINARY = /^(image\/(?!svg)|audio\/|video\/|font\/|application\/(pdf|zip|gzip))/;
const MARKDOWN = /^(md|markdown|mkd|mkdn|mkdown)$/;

/** All that Jekyll would publish, if no page were hidden. */
export function entriesOf(site: OldSite, files: string[], settings: Settings): Entry[] {
  const { source, config, plugins } = settings;
  const isRead = entryFilter(settings);
  const scopes = scopesOf(settings);
  return files.flatMap((file): Entry | [] => {
    const place = placeOf(file, settings);
    if (!place || !isRead(file, place.collection ? place.top : undefined)) return [];
    const { collection } = place;
    const isMarkdown = MARKDOWN.test(extensionOf(file));
    const hasFrontMatter = !BINARY.test(mediaTypeOf(file)) && /^---\s*\n/.test(site.text(file));
    const isPage = isMarkdown || (hasFrontMatter && /^html?$/.test(extensionOf(file)));
    if (collection === 'posts' && !(POST_NAME.test(baseOf(file)) && isPage)) return [];
    if (!hasFrontMatter && OF_THE_REPOSITORY.test(baseOf(file))) {
      const hasIndex = ['md', 'markdown', 'html'].some((end) => site.hasFile(file.replace(/[^/]*$/, `index.${end}`)));
      if (!/^readme/i.test(baseOf(file)) || hasIndex || !plugins.has('jekyll-readme-index')) return [];
    }
    if (isWithin(file, nameOf(textAt(config, 'destination') ?? nameOf(source, '_site')) || '_site')) return [];
    if (!isPage && !hasFrontMatter) return { file, kind: 'static', ...place, fields: {}, body: '', hasFrontMatter };
    const { fields, body } = site.page(file);
    const layers = scopes.filter((scope) => applies(scope, { file, collection }, settings)).map(({ values }) => values);
    return {
      file,
      kind: isPage ? 'page' : 'template',
      ...place,
      fields: Object.assign({}, ...layers, fields, termsAsTyped(site.text(file), body)),
      body,
      hasFrontMatter,
    };
  });
}

/** Edgefold reads one text of terms as a list, and Jekyll splits it at its spaces. */
function termsAsTyped(text: string, body: string): JsonObject {
  const lines = text.slice(0, text.length - body.length).matchAll(/^(tags|categories):[ \t]+([^\s[#].*)/gm);
  return Object.fromEntries([...lines].map(([, key, typed = '']) => [key, typed.replace(/\s#.*|["']/g, '')]));
}

/** Nothing for a file in a collection that has no output. */
function placeOf(
  file: string,
  { source, collectionsDir, collections }: Settings,
): Pick<Entry, 'collection' | 'top'> | undefined {
  if (!isWithin(file, source)) return undefined;
  const posts = /^(?:.*?\/)?_posts(?=\/)/.exec(file)?.[0];
  if (posts && isWithin(posts, collectionsDir)) return { collection: 'posts', top: posts };
  for (const [collection, { output }] of collections) {
    const top = nameOf(collectionsDir, `_${collection}`);
    if (isWithin(file, top)) return output === true ? { collection, top } : undefined;
  }
  return { collection: undefined, top: source };
}

/** Whether Jekyll reads a file, by `include`, `exclude` and the first signs of the names in its path. */
function entryFilter({ config, source }: Settings): (file: string, collectionFolder?: string) => boolean {
  const included = textsAt(config, 'include').map(matcherOf);
  const excluded = [...ALWAYS_EXCLUDED, ...textsAt(config, 'exclude')].map(matcherOf);
  return (file, collectionFolder) => {
    const name = nameBelow(source, file);
    if (textsAt(config, 'include').includes(name)) return true;
    return upwardFrom(name).every((path) => {
      if (path === '' || included.some((matches) => matches(baseOf(path)))) return true;
      const isSpecial = /^[_#~]|[~.]$/.test(baseOf(path)) && nameOf(source, path) !== collectionFolder;
      return !isSpecial && !excluded.some((matches) => matches(path));
    });
  };
}

/** A pattern matches the start of a path, and its `*` crosses folders. */
function matcherOf(typed: string): (path: string) => boolean {
  const pattern = typed.replace(/^\//, '');
  const source = pattern
    .replace(/[\\^$.+(){}|[\]]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const whole = new RegExp(`^${source}$`);
  return (path) => pattern !== '' && (whole.test(path) || `${path}/`.startsWith(pattern));
}
