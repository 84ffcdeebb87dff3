import { EdgefoldError } from '../../core/problems/problem.ts';

/** Step N takes stored data from version N to N + 1. A released step is never edited. */
const MIGRATIONS = [
  `CREATE TABLE releases (
     id TEXT PRIMARY KEY, root TEXT NOT NULL, pages INTEGER NOT NULL, via TEXT NOT NULL, previous TEXT,
     published_at INTEGER NOT NULL, seq INTEGER NOT NULL, retired_at INTEGER
   );
   CREATE TABLE purges (seq INTEGER PRIMARY KEY, purge TEXT NOT NULL);
   CREATE TABLE objects (
     id TEXT PRIMARY KEY, stored INTEGER NOT NULL, kv INTEGER NOT NULL, wanted_at INTEGER NOT NULL
   ) WITHOUT ROWID;`,

  `CREATE TABLE edits (file TEXT PRIMARY KEY, record TEXT NOT NULL) WITHOUT ROWID;
   CREATE TABLE drafts (
     file TEXT PRIMARY KEY, hash TEXT NOT NULL, base TEXT NOT NULL, who TEXT NOT NULL, at INTEGER NOT NULL
   ) WITHOUT ROWID;
   CREATE TABLE revisions (
     id INTEGER PRIMARY KEY, file TEXT NOT NULL, hash TEXT, who TEXT NOT NULL, at INTEGER NOT NULL, note TEXT NOT NULL
   );
   CREATE INDEX revisions_by_file ON revisions (file);
   CREATE TABLE keys (name TEXT PRIMARY KEY, hash TEXT UNIQUE NOT NULL, scopes TEXT NOT NULL, created_at INTEGER NOT NULL);
   CREATE TABLE sessions (hash TEXT PRIMARY KEY, key TEXT NOT NULL, expires_at INTEGER NOT NULL) WITHOUT ROWID;
   CREATE TABLE audit (id INTEGER PRIMARY KEY, at INTEGER NOT NULL, who TEXT NOT NULL, action TEXT NOT NULL);
   CREATE TABLE submissions (id INTEGER PRIMARY KEY AUTOINCREMENT, form TEXT NOT NULL, at INTEGER NOT NULL, data TEXT NOT NULL);
   CREATE INDEX submissions_by_form ON submissions (form);
   CREATE TABLE deliveries (
     id TEXT PRIMARY KEY, url TEXT NOT NULL, secret TEXT NOT NULL, body TEXT NOT NULL, attempts INTEGER NOT NULL,
     due_at INTEGER NOT NULL
   );
   CREATE TABLE reviews (id INTEGER PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE runs (id INTEGER PRIMARY KEY, record TEXT NOT NULL);
   CREATE TABLE spend (agent TEXT, day INTEGER, cost REAL NOT NULL, PRIMARY KEY (agent, day)) WITHOUT ROWID;`,
];

export function migrate(storage: DurableObjectStorage): void {
  const version = storage.kv.get<number>('schema') ?? 0;
  if (version > MIGRATIONS.length) {
    throw new EdgefoldError({
      code: 'STATE_SCHEMA_NEWER',
      message: `SiteState's data has version ${version}, and this Worker knows versions up to ${MIGRATIONS.length}`,
      remedy: 'Deploy the newer version of Edgefold again.',
    });
  }
  if (version === MIGRATIONS.length) return;
  storage.transactionSync(() => {
    for (const step of MIGRATIONS.slice(version)) storage.sql.exec(step);
    storage.kv.put('schema', MIGRATIONS.length);
  });
}
