import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import type { SearchPlan } from '../../core/foundation/config/search.ts';
import { redirectTargetOf } from '../../core/foundation/release/redirect-to.ts';
import type { PageBody, PageSummary, Tables } from '../../core/foundation/release/rows.ts';
import type { Row } from '../../core/foundation/tree/node.ts';
import { objectId } from '../../core/foundation/tree/objects.ts';
import type { Range } from '../../core/foundation/tree/table.ts';
import { searchDocument } from '../../core/serve/search/document.ts';
import { bestPassage } from '../../core/serve/search/passage.ts';
import { phrasesOf } from '../../core/serve/search/query.ts';
import type { SearchHits, SearchRequest } from '../../core/serve/search/search.ts';
import type { Section } from '../../core/serve/search/sections.ts';
import { unfoldedSections, withUnfolded } from './unfolded.ts';

/**
 * All of this is made from the live release, so on an unknown version it is dropped and made again. On the free plan
 * that takes a large site days, so version 2 is kept, and answers while its pages are replaced.
 */
const VERSION = 3;
const UNFOLDED_VERSION = 2;
const TABLES = {
  words: `VIRTUAL TABLE words USING fts5(title, keywords, text, tokenize = "unicode61 remove_diacritics 2 categories 'L* N* Co M*'")`,
  // `words` holds folded words, so the text for excerpts is here, where it costs no row of its own.
  pages: 'TABLE pages (id INTEGER PRIMARY KEY, key BLOB UNIQUE, hash TEXT, file TEXT, sections TEXT)',
  routes:
    'TABLE routes (key BLOB PRIMARY KEY, hash TEXT, file TEXT, locale TEXT, since INTEGER, until INTEGER, card TEXT, excerpt TEXT) WITHOUT ROWID',
  // What a query needs of every match, in narrow rows by number. `refresh` keeps it equal to a join of the two above.
  visible: 'TABLE visible (id INTEGER PRIMARY KEY, locale TEXT, since INTEGER, until INTEGER)',
  shards: 'TABLE shards (mark TEXT PRIMARY KEY, version INTEGER) WITHOUT ROWID',
};
/** A step is one transaction, so this bounds how far indexing overshoots its quota, and how long a call waits for it. */
const CHANGES_A_STEP = 200;
/**
 * FTS5 stores its index as rows of this size, and writes them again whenever it merges. Large rows more than halve what
 * indexing writes, but add a few milliseconds to a search, so the paid plan has FTS5's default.
 */
const LEAF_BYTES: Record<SearchPlan, number> = { free: 64_000, paid: 4050 };
const RANK = 'bm25(words, 12, 4, 1)';

export type IndexedTable = 'pages' | 'routes';

/** A row as the index holds it. `values` are its columns after the key and the hash. */
export interface Prepared {
  key: string;
  hash: string;
  values: (string | number)[];
}

interface StoredRow extends Record<string, SqlStorageValue> {
  key: ArrayBuffer;
  hash: string;
  file: string;
}

/** The words of a release's pages, joined to the routes that say where and when each is visible. */
export class TextIndex {
  readonly #storage: DurableObjectStorage;
  readonly #sql: SqlStorage;
  #rowsRead = 0;
  /** Whether it was opened just now for the first time since version 2. */
  readonly startsUpgrade: boolean;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
    this.#sql = storage.sql;
    const version = storage.kv.get('version');
    this.startsUpgrade = version === UNFOLDED_VERSION;
    if (version !== VERSION) storage.transactionSync(() => (this.startsUpgrade ? this.#addColumns() : this.#create()));
    // Earlier Workers made this index, which costs a row for each page.
    this.#sql.exec('DROP INDEX IF EXISTS pages_by_file');
  }

  /** Whether some pages may still be as version 2 indexed them. */
  get isUpgrading(): boolean {
    return this.#storage.kv.get('upgrading') === true;
  }

  finishUpgrade(): void {
    this.#storage.kv.delete('upgrading');
  }

  /** Affects only what is written from now on. */
  tuneFor(plan: SearchPlan): void {
    if (this.#storage.kv.get('leafBytes') === LEAF_BYTES[plan]) return;
    this.#sql.exec(`INSERT INTO words (words, rank) VALUES ('pgsz', ${LEAF_BYTES[plan]})`);
    this.#storage.kv.put('leafBytes', LEAF_BYTES[plan]);
  }

  /**
   * A mark names an indexed shard. Forgets every mark but these, and returns those that are not indexed yet, and those
   * whose pages version 2 indexed.
   */
  keepMarks<Shard extends { table: IndexedTable }>(
    shards: Map<string, Shard>,
  ): Record<'unindexed' | 'outdated', [mark: string, Shard][]> & { rowsWritten: number } {
    const unindexed = new Map(shards);
    const outdated: [string, Shard][] = [];
    const rowsWritten = this.#transaction(() => {
      const stored = this.#sql.exec<{ mark: string; version: number | null }>('SELECT mark, version FROM shards');
      for (const { mark, version } of stored.toArray()) {
        const shard = shards.get(mark);
        unindexed.delete(mark);
        if (!shard) this.#sql.exec('DELETE FROM shards WHERE mark = ?', mark);
        else if (shard.table === 'pages' && version !== VERSION) outdated.push([mark, shard]);
      }
    });
    return { unindexed: [...unindexed], outdated, rowsWritten };
  }

  /**
   * Takes one step towards making a range of keys hold exactly these rows, writing only those that differ. The step
   * that finishes stores the mark, if there is one.
   */
  replace(
    table: IndexedTable,
    { from, to = '\uffff\uffff' }: Range,
    rows: Prepared[],
    mark: string | undefined,
  ): { isFinished: boolean; rowsWritten: number } {
    // If the limit cuts the list short, the step is full of stale rows, and so adds no row that is stored already.
    const query = `SELECT key, hash, file FROM ${table} WHERE key >= ? AND key < ? LIMIT ?`;
    const stored = this.#query<StoredRow>(query, sortable(from), sortable(to), rows.length + CHANGES_A_STEP);
    const { stale, missing } = stepOf(stored, rows);
    const changes = stale.length + missing.length;
    const isFinished = changes < CHANGES_A_STEP;
    const rowsWritten = this.#transaction(() => {
      if (table === 'routes') this.#writeRoutes(stale, missing);
      else this.#writePages(stale, missing);
      if (isFinished && mark) this.#sql.exec('INSERT OR REPLACE INTO shards VALUES (?, ?)', mark, VERSION);
    });
    // Each of the two tables has one index, whose rows Cloudflare counts and SQLite does not.
    return { isFinished, rowsWritten: rowsWritten + changes };
  }

  /** With `maxMatches`, only the first so many matches are ranked and counted. */
  search(
    // For a moment after a deploy, the request may come from an earlier Worker, which sends no query.
    { query = '', match, locale, now, offset, limit }: SearchRequest,
    maxMatches = -1,
  ): Omit<SearchHits, 'current'> & { rowsRead: number } {
    this.#rowsRead = 0;
    const rows = this.#query<{ id: number; total: number; card: string; excerpt: string }>(
      `WITH found AS MATERIALIZED (
           SELECT id, ${RANK} AS score FROM words CROSS JOIN visible ON id = words.rowid
           WHERE words MATCH ?1 AND locale = ?2 AND since <= ?3 AND until > ?3 LIMIT ?6),
         best AS (SELECT * FROM found ORDER BY score, id LIMIT ?4 OFFSET ?5)
         SELECT (SELECT count(*) FROM found) AS total, id, card, excerpt FROM (SELECT 1) LEFT JOIN best LEFT JOIN pages USING (id)
         LEFT JOIN routes USING (file) GROUP BY id ORDER BY score, pages.file`,
      ...[this.isUpgrading ? withUnfolded(match, query) : match, locale, now, limit, offset, maxMatches],
    );
    const phrases = phrasesOf(query);
    const hits = rows
      .filter(({ card }) => card)
      .map(({ id, card, excerpt }) => {
        const summary = JSON.parse(card) as PageSummary;
        const passage = bestPassage(summary.title, this.#sectionsOf(id), phrases);
        return { summary, heading: passage.heading, excerpt: passage.excerpt ?? excerpt };
      });
    return { rowsRead: this.#rowsRead, total: rows[0]?.total ?? 0, hits };
  }

  #sectionsOf(id: number): Section[] {
    const [page] = this.#query<{ sections: string | null }>('SELECT sections FROM pages WHERE id = ?', id);
    if (page?.sections) return JSON.parse(page.sections) as Section[];
    return unfoldedSections(this.#query<{ text: string }>('SELECT text FROM words WHERE rowid = ?', id)[0]?.text ?? '');
  }

  /** SQLite writes no row of a table to add a column to it. */
  #addColumns(): void {
    this.#sql.exec('ALTER TABLE pages ADD sections TEXT; ALTER TABLE shards ADD version INTEGER');
    this.#storage.kv.put('upgrading', true);
    this.#storage.kv.put('version', VERSION);
  }

  #create(): void {
    const { kv } = this.#storage;
    for (const [name, definition] of Object.entries(TABLES))
      this.#sql.exec(`DROP TABLE IF EXISTS ${name}; CREATE ${definition}`);
    this.#sql.exec('CREATE INDEX routes_by_file ON routes (file)');
    for (const key of ['indexed', 'leafBytes', 'upgrading']) kv.delete(key);
    kv.put('version', VERSION);
  }

  #writeRoutes(stale: StoredRow[], missing: Prepared[]): void {
    for (const { key, file } of stale) {
      this.#sql.exec('DELETE FROM visible WHERE id = (SELECT id FROM pages WHERE key = ?)', sortable(file));
      this.#sql.exec('DELETE FROM routes WHERE key = ?', key);
      // A page that has moved may have its new route already.
      this.#refresh(file);
    }
    for (const { key, hash, values } of missing) {
      this.#sql.exec('INSERT INTO routes VALUES (?, ?, ?, ?, ?, ?, ?, ?)', sortable(key), hash, ...values);
      this.#refresh(String(values[0]));
    }
  }

  #writePages(stale: StoredRow[], missing: Prepared[]): void {
    const idFrom = (query: string, ...values: SqlStorageValue[]) =>
      this.#sql.exec<{ id: number }>(`${query} RETURNING id`, ...values).one().id;
    const removed = stale.map(({ key }) => idFrom('DELETE FROM pages WHERE key = ?', key)).sort((a, b) => a - b);
    for (const id of removed) this.#sql.exec('DELETE FROM visible WHERE id = ?', id);
    const added = missing.map(({ key, hash, values: [sections = null, ...columns] }) => {
      const id = idFrom('INSERT INTO pages VALUES (NULL, ?, ?, ?, ?)', sortable(key), hash, key, sections);
      this.#refresh(key);
      return [id, ...columns];
    });
    // FTS5 writes out the words that it has gathered whenever a rowid falls, or a statement such as those above opens a
    // savepoint. So the words come last and in order, or each page would be a piece of its own, to be merged later.
    for (const id of removed) this.#sql.exec('DELETE FROM words WHERE rowid = ?', id);
    for (const row of added)
      this.#sql.exec('INSERT INTO words (rowid, title, keywords, text) VALUES (?, ?, ?, ?)', ...row);
  }

  #refresh(file: string): void {
    const join = 'SELECT id, locale, since, until FROM pages JOIN routes USING (file) WHERE pages.key = ?';
    this.#sql.exec(`INSERT OR REPLACE INTO visible ${join}`, sortable(file));
  }

  /**
   * Gives the rows that were changed. A cursor's `rowsWritten` leaves out FTS5's inner tables, and Cloudflare does not
   * promise that its quota does, so this asks SQLite, which includes them.
   */
  #transaction(write: () => void): number {
    const changes = () => this.#sql.exec<{ count: number }>('SELECT total_changes() AS count').one().count;
    const before = changes();
    this.#storage.transactionSync(write);
    // FTS5 would keep its last words in memory until the commit. A savepoint makes it write them now, to be counted.
    this.#storage.transactionSync(() => undefined);
    return changes() - before;
  }

  #query<Result extends Record<string, SqlStorageValue>>(query: string, ...values: SqlStorageValue[]): Result[] {
    const cursor = this.#sql.exec<Result>(query, ...values);
    const rows = cursor.toArray();
    this.#rowsRead += cursor.rowsRead;
    return rows;
  }
}

/** One step's changes. A row and its replacement are in the same step, so no page is missing while indexing pauses. */
function stepOf(stored: StoredRow[], rows: Prepared[]): { stale: StoredRow[]; missing: Prepared[] } {
  const wanted = new Map(rows.map((row) => [row.key, row]));
  const stale: StoredRow[] = [];
  const missing: Prepared[] = [];
  const room = () => CHANGES_A_STEP - stale.length - missing.length;
  for (const row of stored) {
    const key = keyOf(row.key);
    const replacement = wanted.get(key);
    wanted.delete(key);
    if (replacement?.hash === row.hash || room() <= 0) continue;
    stale.push(row);
    if (replacement) missing.push(replacement);
  }
  return { stale, missing: [...missing, ...[...wanted.values()].slice(0, Math.max(0, room()))] };
}

/** What the index keeps of a row, if anything. */
export async function prepare(table: IndexedTable, { key, text, schedule }: Row): Promise<Prepared[]> {
  // Parsed afresh: a row keeps its value, and the cache of shards counts only their text.
  const value: unknown = JSON.parse(text);
  const values =
    table === 'pages' ? pageValues(key, value as PageBody) : routeValues(value as Tables['routes'], schedule[0]);
  return values ? [{ key, values, hash: (await objectId(JSON.stringify([key, values]))).slice(0, 32) }] : [];
}

function pageValues(file: string, { compiled }: PageBody): Prepared['values'] {
  const { sections, columns } = searchDocument(file, compiled);
  return [JSON.stringify(sections), ...columns];
}

function routeValues(route: Tables['routes'], window: readonly number[] | undefined): Prepared['values'] | undefined {
  if (route.kind !== 'page' || !window || route.fields.search === false || isUnrouted(route.card)) return undefined;
  if (redirectTargetOf(route.fields)) return undefined;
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

function keyOf(stored: ArrayBuffer): string {
  const view = new DataView(stored);
  return String.fromCharCode(...Array.from({ length: stored.byteLength / 2 }, (_, index) => view.getUint16(2 * index)));
}
