import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { measure, report } from './processes.ts';
import { write } from './site.ts';

const ELEVENTY = '@11ty/eleventy@3.1';

/** Their own layouts, with a menu, tags and paginated lists. They have less in them than the default theme has. */
export function setUpPeers(dir: string): void {
  cpSync(join(import.meta.dirname, 'peers'), dir, { recursive: true });
}

/** Gives the seconds. */
export async function buildWithHugo(dir: string): Promise<number> {
  const { seconds, megabytes } = await measure(['hugo', '--quiet', '--destination', '_hugo'], dir);
  report('Hugo: build', seconds, 's', `${Math.round(megabytes)} MB`);
  rmSync(join(dir, '_hugo'), { recursive: true });
  return seconds;
}

/** Gives the seconds. It is installed in `tools`, since it is no dependency of Edgefold. */
export async function buildWithEleventy(dir: string, tools: string): Promise<number> {
  const program = join(tools, 'node_modules/@11ty/eleventy/cmd.cjs');
  write(tools, 'package.json', '{}');
  if (!existsSync(program)) await measure(['npm', 'install', '--no-audit', '--no-fund', ELEVENTY], tools);
  const { seconds, megabytes } = await measure(
    [process.execPath, '--max-old-space-size=16000', program, '--quiet'],
    dir,
  );
  report('Eleventy: build', seconds, 's', `${Math.round(megabytes)} MB`);
  rmSync(join(dir, '_eleventy'), { recursive: true });
  return seconds;
}
