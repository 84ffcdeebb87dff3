import { type AccessScope, type Actor, type KeyRecord, SCOPES } from '../../core/edit/protocol.ts';
import { DAY_SECONDS } from '../../core/foundation/dates/units.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';

export const ROOT: Actor = { name: 'admin token', scopes: [...SCOPES] };
export const SESSION_SECONDS = 14 * DAY_SECONDS;
const KEPT_AUDIT_LINES = 10_000;

type KeyRow = { name: string; scopes: string; created_at: number };

/** Named keys, sessions and the audit log. It is given only hashes of secrets, and stores nothing else of them. */
export class Keys {
  readonly #sql: SqlStorage;

  constructor(sql: SqlStorage) {
    this.#sql = sql;
  }

  list(): KeyRecord[] {
    return this.#sql.exec<KeyRow>('SELECT * FROM keys ORDER BY name').toArray().map(recordOf);
  }

  add(name: string, scopes: AccessScope[], hash: string): void {
    if (name === ROOT.name || this.list().some((key) => key.name === name)) {
      throw new EdgefoldError({
        code: 'CONFLICT',
        message: `There is a key named ${name} already`,
        remedy: 'Revoke it, or choose another name.',
      });
    }
    this.#sql.exec('INSERT INTO keys VALUES (?, ?, ?, ?)', name, hash, scopes.join(), Date.now());
  }

  /** Revoking a key also ends its sessions. Returns false if there is no such key. */
  revoke(name: string): boolean {
    return this.#sql.exec('DELETE FROM keys WHERE name = ? RETURNING 1', name).toArray().length > 0;
  }

  /** Whose key, or whose session, has this hash. `rootHash` is the hash of the current admin token. */
  identify(hash: string, kind: 'key' | 'session', rootHash: string): Actor | undefined {
    const keyHash = kind === 'key' ? hash : this.#keyHashOfSession(hash);
    if (keyHash === rootHash) return ROOT;
    const [row] = this.#sql.exec<KeyRow>('SELECT * FROM keys WHERE hash = ?', keyHash ?? '').toArray();
    return row && { name: row.name, scopes: recordOf(row).scopes };
  }

  #keyHashOfSession(sessionHash: string): string | undefined {
    const query = 'SELECT key FROM sessions WHERE hash = ? AND expires_at > ?';
    return this.#sql.exec<{ key: string }>(query, sessionHash, Date.now()).toArray()[0]?.key;
  }

  startSession(hash: string, keyHash: string): void {
    this.#sql.exec('DELETE FROM sessions WHERE expires_at <= ?', Date.now());
    this.#sql.exec('INSERT INTO sessions VALUES (?, ?, ?)', hash, keyHash, Date.now() + SESSION_SECONDS * 1000);
  }

  endSession(hash: string): void {
    this.#sql.exec('DELETE FROM sessions WHERE hash = ?', hash);
  }

  audit(who: string, action: string): void {
    const { id } = this.#sql
      .exec<{ id: number }>(
        'INSERT INTO audit VALUES (NULL, ?, ?, ?) RETURNING id',
        Date.now(),
        who,
        action.slice(0, 500),
      )
      .one();
    this.#sql.exec('DELETE FROM audit WHERE id <= ?', id - KEPT_AUDIT_LINES);
  }

  auditLog(limit: number, offset: number): { at: string; by: string; action: string }[] {
    return this.#sql
      .exec<{ at: number; who: string; action: string }>(
        'SELECT * FROM audit ORDER BY id DESC LIMIT ? OFFSET ?',
        limit,
        offset,
      )
      .toArray()
      .map(({ at, who, action }) => ({ at: new Date(at).toISOString(), by: who, action }));
  }
}

function recordOf({ name, scopes, created_at }: KeyRow): KeyRecord {
  return { name, scopes: scopes.split(',') as AccessScope[], createdAt: new Date(created_at).toISOString() };
}
