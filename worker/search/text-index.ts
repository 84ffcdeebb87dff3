import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import type { PageBody, PageSummary, Tables } from '../../core/foundation/release/rows.ts';
import type { Row } from '../../core/foundation/tree/node.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import type { Range } from '../../core/foundation/tree/table.ts';
import { WORD_BREAK } from '../../core/foundation/urls/search-query.ts';
import { searchDocument } from '../../core/serve/search/document.ts';
import { MARKS, type SearchHits, type SearchRequest } from '../../core/serve/search/search.ts';

/** All of this is made from the live release, so on another version it is dropped and made again. */
const VERSION = 2;
const TABLES = {
  words: `VIRTUAL TABLE words USING fts5(title, keywords, text, tokenize = "unicode61 remove_diacritics 2 categories 'L* N* Co M*'")`,
  pages: 'TABLE pages (id INTEGER PRIMARY KEY, key BLOB UNIQUE, hash TEXT, file TEXT)',
  routes:
    'TABLE routes (key BLOB PRIMARY KEY, hash TEXT, file TEXT, locale TEXT, since INTEGER, until INTEGER, card TEXT, excerpt TEXT) WITHOUT ROWID',
  // What a query needs of every match, in narrow rows by number. `refresh` keeps it equal to a join of the two above.
  visible: 'TABLE visible (id INTEGER PRIMARY KEY, locale TEXT, since INTEGER, until INTEGER)',
  shards: 'TABLE shards (mark TEXT PRIMARY KEY) WITHOUT ROWID',
};
const RANK = 'bm25(words, 12, 4, 1)';
const EXCERPT_WORDS = { spaced: 28, unspaced: 60 };

export type IndexedTable = 'pages' | 'routes';

/** A row as the index holds it. `values` are its columns after the key and the hash. */
export interface Prepared {
  key: string;
  hash: string;
  values: (string | number)[];
}

/** The words of a release's pages, joined to the routes that say where and when each is visible. */
export class TextIndex {
  readonly #sql: SqlStorage;

  constructor(storage: DurableObjectStorage) {
    this.#sql = storage.sql;
    if (storage.kv.get('version') === VERSION) return;
    storage.transactionSync(() => {
      for (const [name, definition] of Object.entries(TABLES))
        this.#sql.exec(`DROP TABLE IF EXISTS ${name}; CREATE ${definition}`);
      this.#sql.exec('CREATE INDEX routes_by_file ON routes (file); CREATE INDEX pages_by_file ON pages (file)');
      storage.kv.delete('indexed');
      storage.kv.put('version', VERSION);
    });
  }

  /** A mark names an indexed shard. Forgets every mark but these, and returns those that are not indexed yet. */
  keepMarks(marks: Set<string>): Set<string> {
    const unindexed = new Set(marks);
    for (const { mark } of this.#sql.exec<{ mark: string }>('SELECT mark FROM shards').toArray()) {
      if (!unindexed.delete(mark)) this.#sql.exec('DELETE FROM shards WHERE mark = ?', mark);
    }
    return unindexed;
  }

  /** Makes a range of keys hold exactly these rows, writing only those that differ. */
  replace(table: IndexedTable, { from, to }: Range, rows: Prepared[], mark: string): void {
    const query = `SELECT key, hash, file FROM ${table} WHERE key >= ? AND key < ?`;
    const stored = this.#sql
      .exec<{ key: ArrayBuffer; hash: string; file: string }>(query, sortable(from), sortable(to ?? '\uffff\uffff'))
      .toArray();
    const wanted = new Map(rows.map((row) => [row.hash, row]));
    for (const { key, hash, file } of stored) {
      if (wanted.delete(hash)) continue;
      this.#sql.exec('DELETE FROM visible WHERE id = (SELECT id FROM pages WHERE file = ?)', file);
      if (table === 'pages')
        this.#sql.exec('DELETE FROM words WHERE rowid = (SELECT id FROM pages WHERE key = ?)', key);
      this.#sql.exec(`DELETE FROM ${table} WHERE key = ?`, key);
      // A page that has moved may have its new route already.
      if (table === 'routes') this.#refresh(file);
    }
    for (const { key, hash, values } of wanted.values()) {
      if (table === 'routes')
        this.#sql.exec('INSERT INTO routes VALUES (?, ?, ?, ?, ?, ?, ?, ?)', sortable(key), hash, ...values);
      else {
        const { id } = this.#sql
          .exec<{ id: number }>('INSERT INTO pages VALUES (NULL, ?, ?, ?) RETURNING id', sortable(key), hash, key)
          .one();
        this.#sql.exec('INSERT INTO words (rowid, title, keywords, text) VALUES (?, ?, ?, ?)', id, ...values);
      }
      this.#refresh(table === 'routes' ? String(values[0]) : key);
    }
    this.#sql.exec('INSERT INTO shards VALUES (?)', mark);
  }

  search({ match, locale, now, offset, limit }: SearchRequest): Omit<SearchHits, 'current'> {
    const rows = this.#sql
      .exec<{ id: number; total: number; card: string; excerpt: string }>(
        `WITH found AS MATERIALIZED (
           SELECT id, ${RANK} AS score FROM words CROSS JOIN visible ON id = words.rowid
           WHERE words MATCH ?1 AND locale = ?2 AND since <= ?3 AND until > ?3),
         best AS (SELECT * FROM found ORDER BY score, id LIMIT ?4 OFFSET ?5)
         SELECT (SELECT count(*) FROM found) AS total, id, card, excerpt FROM (SELECT 1) LEFT JOIN best LEFT JOIN pages USING (id)
         LEFT JOIN routes USING (file) GROUP BY id ORDER BY score, pages.file`,
        ...[match, locale, now, limit, offset],
      )
      .toArray();
    const hits = rows.filter(({ card }) => card);
    const excerpts = this.#excerpts(
      hits.map(({ id }) => id),
      match,
      EXCERPT_WORDS.spaced,
    );
    const unspaced = [...excerpts.keys()].filter(
      (id) => (excerpts.get(id) ?? '').split(WORD_BREAK).length > EXCERPT_WORDS.spaced,
    );
    for (const [id, text] of this.#excerpts(unspaced, match, EXCERPT_WORDS.unspaced)) excerpts.set(id, text);
    return {
      total: rows[0]?.total ?? 0,
      hits: hits.map(({ id, card, excerpt }) => ({
        summary: JSON.parse(card) as PageSummary,
        excerpt: excerpts.get(id) ?? excerpt,
      })),
    };
  }

  #refresh(file: string): void {
    const join = 'SELECT id, locale, since, until FROM pages JOIN routes USING (file) WHERE file = ?';
    this.#sql.exec(`INSERT OR REPLACE INTO visible ${join}`, file);
  }

  /** The stretch of each page's text with the most matches, if its text has any. */
  #excerpts(ids: number[], match: string, words: number): Map<number, string> {
    if (ids.length === 0) return new Map();
    // The `+` keeps it one query: by rowid, each page would gather the words of every prefix again.
    const query = `SELECT rowid AS id, snippet(words, 2, ?, ?, '…', CAST(? AS INTEGER)) AS text FROM words
      WHERE words MATCH ? AND +rowid IN (${ids.join()})`;
    const rows = this.#sql.exec<{ id: number; text: string }>(query, ...MARKS, words, match).toArray();
    return new Map(rows.filter(({ text }) => text.includes(MARKS[0])).map(({ id, text }) => [id, text]));
  }
}

/** What the index keeps of a row, if anything. */
export async function prepare(table: IndexedTable, { key, text, schedule }: Row): Promise<Prepared[]> {
  // Parsed afresh: a row keeps its value, and the cache of shards counts only their text.
  const value: unknown = JSON.parse(text);
  const values =
    table === 'pages'
      ? searchDocument(key, (value as PageBody).compiled)
      : routeValues(value as Tables['routes'], schedule[0]);
  return values ? [{ key, values, hash: (await objectId(JSON.stringify([key, values]))).slice(0, 32) }] : [];
}

function routeValues(route: Tables['routes'], window: readonly number[] | undefined): Prepared['values'] | undefined {
  if (route.kind !== 'page' || !window || route.fields.search === false || isUnrouted(route.card)) return undefined;
  return [
    route.file,
    route.card.locale,
    ...window,
    JSON.stringify(route.card),
    route.excerpt.slice(0, 1000).replace(/\p{Cc}/gu, ' '),
  ];
}

/** Shards are ordered as JavaScript orders strings, by UTF-16 unit. SQLite orders text by UTF-8 byte, and blobs as given. */
function sortable(key: string): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(2 * key.length));
  for (let index = 0; index < key.length; index++) view.setUint16(2 * index, key.charCodeAt(index));
  return view.buffer;
}
