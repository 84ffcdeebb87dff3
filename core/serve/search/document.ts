import { bodiesOf } from '../../foundation/collections/markup.ts';
import { baseOf, readableName, withoutExtension } from '../../foundation/files/names.ts';
import { bodyText } from '../../foundation/html/body-text.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { segment } from '../../foundation/urls/search-query.ts';

/** Beyond this a page adds little to what can be found, and a row of the index may hold only 2 MB. */
const MAX_INDEXED = 200_000;
const KEYWORD_FIELDS = ['description', 'tags', 'categories', 'keywords'];

/** The columns of the index, in falling order of weight. */
export type SearchDocument = [title: string, keywords: string, text: string];

export function searchDocument(file: string, compiled: Compiled): SearchDocument {
  const { fields, body } = compiled;
  const title = fields.title ?? body.headings[0]?.text ?? readableName(withoutExtension(baseOf(file)));
  const keywords = [...KEYWORD_FIELDS.flatMap((key) => fields[key] ?? []), ...body.headings.map(({ text }) => text)];
  const column = (text: string, limit: number) => segment(text.slice(0, limit).replace(/\p{Cc}/gu, ' '));
  return [
    column(String(title), 1000),
    column(keywords.filter((each) => typeof each === 'string').join(' '), MAX_INDEXED / 10),
    column(bodiesOf(compiled).map(bodyText).join(' '), MAX_INDEXED),
  ];
}
