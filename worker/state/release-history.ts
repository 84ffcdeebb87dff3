import { PURGE_ALL, type Purge } from '../../core/foundation/cache/purge.ts';
import { DAY_MS } from '../../core/foundation/dates/units.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { ReleaseRecord } from '../../core/foundation/release/protocol.ts';
import type { Release } from '../../core/foundation/release/release.ts';
import type { ReleasePointer } from '../storage/mirror.ts';

const KEPT_PURGES = 100;
const KEPT_RELEASES = 20;
/** Beyond the newest, releases stay for a day after they were live, for pages that are still open. */
export const RECENT_MS = DAY_MS;
const MAX_RECENT_RELEASES = 100;

/** What an isolate needs to catch up. */
export interface ReleaseUpdate extends ReleasePointer {
  /** The live release's root, unless the isolate has it. */
  root?: string;
  purges: { seq: number; purge: Purge }[];
}

type ReleaseRow = {
  id: string;
  pages: number;
  via: ReleaseRecord['via'];
  previous: string | null;
  published_at: number;
};

/** The live release, the kept ones, and the log of purges. Callers make each change in one transaction. */
export class ReleaseHistory {
  readonly #sql: SqlStorage;
  readonly #kv: SyncKvStorage;

  constructor({ sql, kv }: DurableObjectStorage) {
    this.#sql = sql;
    this.#kv = kv;
  }

  get pointer(): ReleasePointer {
    return this.#kv.get<ReleasePointer>('live') ?? { seq: 0 };
  }

  /** The published release that the live one is, or is made from by edits. */
  get baseId(): string | undefined {
    return this.#kv.get<string>('base') ?? this.pointer.id;
  }

  /** Roots with edits in them: the live one and the one before, which a render may still be reading. */
  get edited(): { id: string; text: string }[] {
    return ['edited', 'editedBefore'].flatMap((key) => this.#kv.get<{ id: string; text: string }>(key) ?? []);
  }

  keepEdited(id: string, text: string): void {
    const [last] = this.edited;
    if (last?.id === id) return;
    if (last) this.#kv.put('editedBefore', last);
    this.#kv.put('edited', { id, text });
  }

  /** When the live release was last chosen. A deployed bundle that was built before that is out of date. */
  get chosenAt(): number {
    return this.#kv.get<number>('chosenAt') ?? 0;
  }

  markChosen(instant: number): void {
    this.#kv.put('chosenAt', Math.max(instant, this.chosenAt));
  }

  /** True from a rollback until the next publish, or until the newest release is chosen again. */
  get isRolledBack(): boolean {
    return this.#kv.get<boolean>('rolledBack') ?? false;
  }

  set isRolledBack(value: boolean) {
    if (value !== this.isRolledBack) this.#kv.put('rolledBack', value);
  }

  /** Why the release that came with the last deploy was refused, until another goes live. */
  get refusedDeploy(): Problem | undefined {
    return this.#kv.get<Problem>('refusedDeploy');
  }

  set refusedDeploy(problem: Problem | undefined) {
    if (problem) this.#kv.put('refusedDeploy', problem);
    else if (this.refusedDeploy) this.#kv.delete('refusedDeploy');
  }

  rootOf(id: string | undefined): string | undefined {
    return (
      this.#sql.exec<{ root: string }>('SELECT root FROM releases WHERE id = ?', id ?? '').toArray()[0]?.root ??
      this.edited.find((each) => each.id === id)?.text
    );
  }

  /** The release that `id` replaced when it was published. */
  previousOf(id: string | undefined): string | undefined {
    return this.#rows().find((row) => row.id === id)?.previous ?? undefined;
  }

  list(): ReleaseRecord[] {
    const live = this.baseId;
    return this.#rows().map(({ id, pages, via, published_at }) => ({
      id,
      publishedAt: new Date(published_at).toISOString(),
      via,
      pages,
      live: id === live,
    }));
  }

  record({ id, root }: Release, text: string, via: ReleaseRecord['via'], now: number): void {
    const previous = this.baseId;
    if (id === previous) return;
    this.#sql.exec(
      'INSERT OR REPLACE INTO releases VALUES (?, ?, ?, ?, ?, ?, (SELECT ifnull(max(seq), 0) + 1 FROM releases), NULL)',
      id,
      text,
      root.pages,
      via,
      previous ?? null,
      now,
    );
  }

  /** Makes a kept release the one that the live site is made from. */
  choose(id: string, now: number): void {
    const old = this.baseId;
    if (id !== old)
      this.#sql.exec(
        'UPDATE releases SET retired_at = iif(id = ?1, NULL, ?3) WHERE id IN (?1, ?2)',
        id,
        old ?? '',
        now,
      );
    this.#kv.put('base', id);
  }

  /** Logs a purge, and with it moves the pointer. */
  advance(purge: Purge, move: Omit<ReleasePointer, 'seq'>): void {
    const old = this.pointer;
    const pointer = { ...old, ...move, seq: old.seq + 1 };
    this.#sql.exec('INSERT INTO purges VALUES (?, ?)', pointer.seq, JSON.stringify(purge));
    this.#sql.exec('DELETE FROM purges WHERE seq <= ?', pointer.seq - KEPT_PURGES);
    this.#kv.put('live', pointer);
  }

  updateSince(known: ReleasePointer | undefined): ReleaseUpdate {
    const pointer = this.pointer;
    const root = pointer.id === known?.id ? undefined : this.rootOf(pointer.id);
    if (!known || known.seq === pointer.seq) return { ...pointer, root, purges: [] };
    const rows = this.#sql
      .exec<{ seq: number; purge: string }>('SELECT seq, purge FROM purges WHERE seq > ? ORDER BY seq', known.seq)
      .toArray();
    const hasEveryPurge = rows[0]?.seq === known.seq + 1;
    const purges = hasEveryPurge
      ? rows.map(({ seq, purge }) => ({ seq, purge: JSON.parse(purge) as Purge }))
      : [{ seq: pointer.seq, purge: PURGE_ALL }];
    return { ...pointer, root, purges };
  }

  /**
   * Keeps the last `KEPT_RELEASES` releases to have been live, and recent ones beyond those. Returns true if any is kept
   * only for being recent, so that a later call will remove it.
   */
  prune(now: number): boolean {
    const beyond =
      'SELECT id FROM releases ORDER BY retired_at IS NULL DESC, retired_at DESC, seq DESC LIMIT -1 OFFSET';
    this.#sql.exec(
      `DELETE FROM releases WHERE id IN (${beyond} ?) OR (retired_at < ? AND id IN (${beyond} ?))`,
      MAX_RECENT_RELEASES,
      now - RECENT_MS,
      KEPT_RELEASES,
    );
    return this.#rows().length > KEPT_RELEASES;
  }

  #rows(): ReleaseRow[] {
    return this.#sql
      .exec<ReleaseRow>('SELECT id, pages, via, previous, published_at FROM releases ORDER BY seq DESC')
      .toArray();
  }
}
