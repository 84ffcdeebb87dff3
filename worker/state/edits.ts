import type { Edit, Revision } from '../../core/editing/protocol.ts';

const REVISIONS_A_FILE = 50;
const MAX_ANCESTORS = 20;

export interface StoredEdit extends Edit {
  /** The hash of a version in the files that somebody has merged this edit into. */
  accepted?: string | null;
}

export type PendingDraft = {
  hash: string;
  /** The live version that it was made from. */
  base: string;
  who: string;
  at: number;
};

/** What was saved on the live site: edits that the files lack, drafts of live pages, and revisions. Bytes are objects. */
export class Edits {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  list(): StoredEdit[] {
    return this.#sql
      .exec<{ record: string }>('SELECT record FROM edits ORDER BY file')
      .toArray()
      .map(({ record }) => JSON.parse(record));
  }

  get(file: string): StoredEdit | undefined {
    const [row] = this.#sql.exec<{ record: string }>('SELECT record FROM edits WHERE file = ?', file).toArray();
    return row && JSON.parse(row.record);
  }

  set(edit: StoredEdit): void {
    this.#sql.exec('INSERT OR REPLACE INTO edits VALUES (?, ?)', edit.file, JSON.stringify(edit));
  }

  settle(file: string): void {
    this.#sql.exec('DELETE FROM edits WHERE file = ?', file);
  }

  /** Notes that a file went from one version to another. `isKept` says that the old one's bytes are stored. */
  record(file: string, from: string | null, hash: string | null, by: string, note: string, isKept: boolean): void {
    const earlier = this.get(file);
    const ancestors = earlier ? [earlier.hash, ...earlier.ancestors] : [from];
    if (ancestors.length > MAX_ANCESTORS) ancestors.splice(-2, 1);
    this.set({ file, hash, ancestors, by, at: new Date().toISOString(), conflict: earlier?.conflict });
    if (from !== null && isKept && !this.revisions(file).some((each) => each.hash === from))
      this.addRevision(file, from, 'files', 'published');
    this.addRevision(file, hash, by, note);
  }

  addRevision(file: string, hash: string | null, by: string, note: string): void {
    this.#sql.exec('INSERT INTO revisions VALUES (NULL, ?, ?, ?, ?, ?)', file, hash, by, Date.now(), note);
    const older = 'SELECT id FROM revisions WHERE file = ? ORDER BY id DESC LIMIT -1 OFFSET ?';
    this.#sql.exec(`DELETE FROM revisions WHERE id IN (${older})`, file, REVISIONS_A_FILE);
  }

  copyRevisions(from: string, to: string): void {
    this.#sql.exec(
      'INSERT INTO revisions SELECT NULL, ?, hash, who, at, note FROM revisions WHERE file = ? ORDER BY id',
      to,
      from,
    );
  }

  /** Newest first. */
  revisions(file: string): Revision[] {
    return this.#sql
      .exec<{ id: number; hash: string | null; who: string; at: number; note: string }>(
        'SELECT * FROM revisions WHERE file = ? ORDER BY id DESC',
        file,
      )
      .toArray()
      .map(({ id, hash, who, at, note }) => ({ id, hash, by: who, at: new Date(at).toISOString(), note }));
  }

  draftOf(file: string): PendingDraft | undefined {
    return this.#sql.exec<PendingDraft>('SELECT hash, base, who, at FROM drafts WHERE file = ?', file).toArray()[0];
  }

  setDraft(file: string, draft: PendingDraft | undefined): void {
    if (draft)
      this.#sql.exec(
        'INSERT OR REPLACE INTO drafts VALUES (?, ?, ?, ?, ?)',
        file,
        draft.hash,
        draft.base,
        draft.who,
        draft.at,
      );
    else this.#sql.exec('DELETE FROM drafts WHERE file = ?', file);
  }

  /** The objects that must not be collected. */
  objects(): string[] {
    const stored = this.#sql
      .exec<{ hash: string | null }>(
        'SELECT hash FROM revisions UNION SELECT hash FROM drafts UNION SELECT base FROM drafts',
      )
      .toArray();
    return [
      ...stored.map(({ hash }) => hash),
      ...this.list().flatMap(({ hash, ancestors }) => [hash, ...ancestors]),
    ].filter((hash) => hash !== null);
  }
}
