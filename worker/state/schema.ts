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
