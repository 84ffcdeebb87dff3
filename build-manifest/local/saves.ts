import { rmSync } from 'node:fs';
import { Response } from 'miniflare';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { readIfPresent, writeAtomically } from '../disk/disk.ts';
import { sha256 } from '../disk/file-bytes.ts';
import { pathOfSiteFile } from '../pull/site-path.ts';
import type { DevHandler } from './worker-options.ts';

interface SavedFile {
  file: string;
  /** The hash of the version that was edited. */
  from: string | null;
  base64: string | null;
}

/** Writes what is saved in the editor to the site's files, unless one of them has changed on disk meanwhile. */
export function writeSaves(dir: string, onWrite: () => void): DevHandler {
  return async (request) => {
    const saves = ((await request.json()) as SavedFile[]).map((each) => ({
      ...each,
      path: pathOfSiteFile(each.file, dir),
    }));
    const changed = saves.find(({ path, from }) => {
      const bytes = readIfPresent(path);
      return (bytes ? sha256(bytes) : null) !== from;
    });
    if (changed) {
      const problem: Problem = {
        code: 'STALE',
        message: 'The file on disk has changed',
        remedy: 'Mend any error in it, or pull its edit if the terminal names one. Then load it again.',
        file: changed.file,
      };
      return Response.json(problem, { status: 412 });
    }
    for (const { path, base64 } of saves) {
      if (base64 === null) rmSync(path);
      else writeAtomically(path, Buffer.from(base64, 'base64'));
    }
    onWrite();
    return new Response(null, { status: 204 });
  };
}
