import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** No reader sees a half-written file, not even if this process is killed. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const unfinished = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(unfinished, content);
  renameSync(unfinished, path);
}

export function readIfPresent(path: string): Buffer<ArrayBuffer> | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** For caches, where a damaged file is as good as none. */
export function readJson<Value>(path: string): Value | undefined {
  try {
    return JSON.parse(readFileSync(path, 'utf8')) as Value;
  } catch {
    return undefined;
  }
}

/** Another build of the same site may be running, and need what this one does not. */
const PRUNE_GRACE_MS = 600_000;

/** Removes the files of a folder that are not needed, unless they are new. */
export function prune(folder: string, needed: { has(name: string): boolean }): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (needed.has(name)) continue;
    const path = join(folder, name);
    if (Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > PRUNE_GRACE_MS)
      rmSync(path, { force: true });
  }
}
