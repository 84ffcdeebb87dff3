import {
  type FileHistory,
  isPending,
  isSave,
  lineageOf,
  lineageSince,
  liveVersionOf,
  movedTo,
  newVersion,
  pulledIdsOf,
} from '../../core/edit/file-history.ts';
import type { Edit, EditToPull, Revision } from '../../core/edit/protocol.ts';
import type { PulledSaves } from '../../core/foundation/release/protocol.ts';
import { FileHistories } from './file-histories.ts';

const REVISIONS_PER_FILE = 50;
const MAX_ANCESTORS = 20;

/** The note of the revision that makes a draft the live page. */
export const DRAFT_PUBLISHED = 'published';

export type PendingDraft = {
  hash: string;
  /** The live version that it was made from. */
  base: string;
  who: string;
  at: number;
};

/** What was saved on the live site: the files' histories, drafts of live pages, and revisions. Bytes are objects. */
export class Edits {
  readonly histories: FileHistories;
  readonly #sql: SqlStorage;
  readonly #savesReachFiles: boolean;

  /** `savesReachFiles` is true under `dev`, where a save is written to its file and so has no history to keep. */
  constructor(sql: SqlStorage, savesReachFiles: boolean) {
    this.histories = new FileHistories(sql);
    this.#sql = sql;
    this.#savesReachFiles = savesReachFiles;
  }

  /** Whether there is no work of writers that a publish could touch. */
  get isEmpty(): boolean {
    return this.#sql.exec('SELECT 1 FROM edited_files UNION ALL SELECT 1 FROM drafts LIMIT 1').toArray().length === 0;
  }

  /** The edits that the published files lack. */
  list(): Edit[] {
    return this.histories.pendingFiles().map((file) => editOf(this.histories.get(file) as FileHistory));
  }

  /** The saves that a checkout lacks, and all that the published files lack. */
  toPull(pulled: PulledSaves): EditToPull[] {
    const pulledIds = pulledIdsOf(pulled);
    const certain = pulled.ids.filter((id) => !pulledIds.merged.has(id));
    return this.histories.filesToPull(certain).flatMap((file) => {
      const history = this.histories.get(file) as FileHistory;
      const versions = lineageSince(history, pulledIds);
      if (!isPending(history) && !versions.slice(1).some(isSave)) return [];
      const saves = lineageOf(history).filter(isSave);
      const replaces = saves.map(({ id }) => id).filter((id) => pulledIds.ids.has(id));
      return { file, by: saves.at(-1)?.by ?? 'files', versions, replaces };
    });
  }

  /** Notes that a file went from one version to another. `isKept` says that the old one's bytes are stored. */
  record(file: string, from: string | null, hash: string | null, by: string, note: string, isKept: boolean): void {
    if (this.#savesReachFiles) this.histories.forget(file);
    else this.histories.set(this.#withSave(file, from, hash, by, note));
    if (from !== null && isKept && !this.revisions(file).some((each) => each.hash === from))
      this.addRevision(file, from, 'files', 'published');
    this.addRevision(file, hash, by, note);
  }

  #withSave(file: string, from: string | null, hash: string | null, by: string, note: string): FileHistory {
    const known = this.histories.get(file) ?? { file, versions: [], live: '', published: '' };
    const isCurrent = known.versions.length > 0 && liveVersionOf(known).hash === from;
    const { versions, live, published, conflict } = isCurrent ? known : movedTo(known, from, null);
    const draft = note === DRAFT_PUBLISHED ? this.draftOf(file) : undefined;
    // The words of a draft are its writer's, whoever publishes them.
    const drafted = draft?.base === from && draft.who !== by ? [newVersion(draft.hash, live, draft.who, draft.at)] : [];
    const saved = newVersion(hash, drafted[0]?.id ?? live, by);
    return { file, versions: [...versions, ...drafted, saved], live: saved.id, published, conflict };
  }

  addRevision(file: string, hash: string | null, by: string, note: string): void {
    this.#sql.exec('INSERT INTO revisions VALUES (NULL, ?, ?, ?, ?, ?)', file, hash, by, Date.now(), note);
    const older = 'SELECT id FROM revisions WHERE file = ? ORDER BY id DESC LIMIT -1 OFFSET ?';
    this.#sql.exec(`DELETE FROM revisions WHERE id IN (${older})`, file, REVISIONS_PER_FILE);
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

  filesWithDrafts(): string[] {
    return this.#sql
      .exec<{ file: string }>('SELECT file FROM drafts')
      .toArray()
      .map(({ file }) => file);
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

function editOf(history: FileHistory): Edit {
  const { file, published, conflict, accepted } = history;
  const lineage = lineageOf(history);
  const start = Math.max(
    0,
    lineage.findIndex(({ id }) => id === published),
  );
  const [oldest = null, ...between] = lineage.slice(start, -1).map(({ hash }) => hash);
  const { by, at } = lineage.findLast(isSave) ?? liveVersionOf(history);
  return {
    file,
    hash: liveVersionOf(history).hash,
    ancestors: [...between.reverse().slice(0, MAX_ANCESTORS - 1), oldest],
    by: by ?? 'files',
    at: new Date(at).toISOString(),
    conflict,
    accepted,
  };
}
