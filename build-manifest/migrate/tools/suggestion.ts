import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_FILE } from '../../../core/foundation/config/config.ts';
import type { Problem } from '../../../core/foundation/problems/problem.ts';
import { toolsIn } from './tools.ts';

/** For a folder that has another tool's config and none of Edgefold's. */
export function suggestMigrating(dir: string): Problem | undefined {
  const [found] = existsSync(join(dir, CONFIG_FILE)) ? [] : toolsIn(dir);
  return (
    found && {
      code: 'MIGRATE_SUGGESTED',
      message: `This looks like a site for ${found.tool.name}, and it has no ${CONFIG_FILE}`,
      remedy: `Run \`edgefold migrate\` on this folder. It writes an ${CONFIG_FILE} that keeps the site’s URLs, order and syntax, and what it hides.`,
      file: found.sign,
    }
  );
}
