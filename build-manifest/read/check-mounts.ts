import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { whyLeftOut } from '../../core/foundation/config/left-out.ts';
import { mountsOf } from '../../core/foundation/files/mounts.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';

/** Warns of each mount that can add nothing. It is no error, since git does not keep a folder once it is empty. */
export function checkMounts(dir: string, config: Config, text: string): Problem[] {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => /\bmounts\b/.test(line));
  return mountsOf(config.dirs).flatMap(({ source }) => {
    const isThere = [source, source.normalize('NFD')].some((name) => existsSync(join(dir, name)));
    if (isThere && !whyLeftOut(source, config)) return [];
    return {
      code: 'MOUNT_EMPTY',
      message: `mounts names ${source}, ${isThere ? 'which exclude leaves out' : 'and there is no such folder or file'}`,
      remedy: isThere ? 'Exclude only what is not mounted.' : 'Correct the path, which starts at the site’s folder.',
      line: lines.findIndex((line, index) => index >= start && line.includes(source)) + 1 || 1,
      file: CONFIG_FILE,
    };
  });
}
