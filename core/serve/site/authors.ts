import { collectionNamed } from '../../foundation/collections/collection.ts';
import { authorNames } from '../../foundation/release/page-fields.ts';
import type { PageRoute } from '../../foundation/release/rows.ts';
import { findEntry } from './find-entries.ts';
import type { ReleaseReader } from './release-reader.ts';

/** A page's own authors, else the site's. A reference gives its entry's name. */
export async function authorsOf({ fields, entry, card: summary }: PageRoute, reader: ReleaseReader): Promise<string[]> {
  const key = fields.author === undefined ? 'authors' : 'author';
  const field = collectionNamed(entry?.collection, reader.config)?.fields.find(({ name }) => name === key);
  const nameOf = async (typed: string) =>
    field?.type === 'reference' ? (await findEntry(field.collection, typed, summary.locale, reader))?.title : typed;
  const pageAuthors = (await Promise.all(authorNames(fields[key]).map(nameOf))).filter((name) => name !== undefined);
  return pageAuthors.length > 0 ? pageAuthors : authorNames(reader.config.site.author);
}
