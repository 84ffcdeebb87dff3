import { type FileHistory, isSave, lineageOf, type Version } from '../../core/edit/file-history.ts';

type FileRow = { live: string; published: string; flags: string };
type VersionRow = Pick<Version, keyof Version>;

/** The history of each file that has been saved on the live site. It is kept for good, since a checkout may be of any age. */
export class FileHistories {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  get(file: string): FileHistory | undefined {
    const [row] = this.#sql.exec<FileRow>('SELECT * FROM edited_files WHERE file = ?', file).toArray();
    if (!row) return undefined;
    const versions = this.#sql
      .exec<VersionRow>('SELECT id, hash, parent, who AS by, at FROM versions WHERE file = ? ORDER BY id', file)
      .toArray();
    return { file, versions, live: row.live, published: row.published, ...JSON.parse(row.flags) };
  }

  /** Writes only what differs, since the free plan counts each row written. */
  set(history: FileHistory): void {
    const { file, versions, live, published, conflict, accepted } = history;
    const stored = new Set(this.get(file)?.versions.map(({ id }) => id));
    for (const { id, hash, parent, by, at } of versions.filter((version) => !stored.has(version.id)))
      this.#sql.exec('INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?)', file, id, hash, parent, by, at);
    this.#sql.exec(
      `INSERT INTO edited_files VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT DO UPDATE
       SET live = ?2, published = ?3, last_save = ?4, flags = ?5 WHERE (live, published, flags) != (?2, ?3, ?5)`,
      file,
      live,
      published,
      lineageOf(history).findLast(isSave)?.id ?? null,
      JSON.stringify({ conflict, accepted }),
    );
  }

  forget(file: string): void {
    this.#sql.exec('DELETE FROM versions WHERE file = ?', file);
    this.#sql.exec('DELETE FROM edited_files WHERE file = ?', file);
  }

  /** Every file that has a history. */
  files(): string[] {
    return this.#files('true');
  }

  /** The files whose live version the published files lack. */
  pendingFiles(): string[] {
    return this.#files('live != published');
  }

  /** The pending files, and those whose last save is not among the `pulled` ids. */
  filesToPull(pulled: string[]): string[] {
    const isUnpulled = 'last_save NOT NULL AND last_save NOT IN (SELECT value FROM json_each(?))';
    return this.#files(`live != published OR (${isUnpulled})`, JSON.stringify(pulled));
  }

  #files(condition: string, ...values: string[]): string[] {
    return this.#sql
      .exec<{ file: string }>(`SELECT file FROM edited_files WHERE ${condition} ORDER BY file`, ...values)
      .toArray()
      .map(({ file }) => file);
  }
}
