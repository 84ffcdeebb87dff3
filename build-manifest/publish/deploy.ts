import { type StdioOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { build } from '../build/build.ts';
import { readIfPresent } from '../disk/disk.ts';
import type { Reporting } from '../read/progress.ts';
import { type PublishResult, publish } from './publish.ts';
import { ensureToken } from './token.ts';

export interface DeployOptions extends Reporting {
  dir: string;
  /** Build and check everything, and upload nothing. */
  dryRun?: boolean;
  /** Publish even if that leaves the site with no pages. */
  force?: boolean;
  /** Keep stdout free by sending all that wrangler prints to stderr. */
  toStderr?: boolean;
}

export interface Deployed {
  url?: string;
  published?: PublishResult;
}

/**
 * Runs `wrangler deploy` with the admin token as a secret, then publishes to the address that wrangler reports. That
 * tells the site its address, and proves that the token works.
 */
export async function deploy({ dir: siteDir, dryRun, force, toStderr, onProgress }: DeployOptions): Promise<Deployed> {
  const dir = resolve(siteDir);
  // First, so that a mistake in the site stops everything before Cloudflare is touched.
  await build({ dir, onProgress });
  if (!['toml', 'json', 'jsonc'].some((extension) => existsSync(join(dir, `wrangler.${extension}`)))) {
    const remedy =
      'Move the content into a site made by `edgefold init`, or send it to a deployed Worker with `edgefold publish`.';
    throw new EdgefoldError({
      code: 'WRANGLER_CONFIG_MISSING',
      message: `There is no wrangler.toml in ${dir}`,
      remedy,
    });
  }
  const token = ensureToken(dir);
  const scratch = mkdtempSync(join(tmpdir(), 'edgefold-'));
  try {
    const secrets = join(scratch, 'secrets.json');
    const report = join(scratch, 'report.ndjson');
    writeFileSync(secrets, JSON.stringify({ EDGEFOLD_TOKEN: token }), { mode: 0o600 });
    await runWrangler(['deploy', '--secrets-file', secrets, ...(dryRun ? ['--dry-run'] : [])], dir, report, toStderr);
    const url = deployedUrl(readIfPresent(report)?.toString() ?? '');
    return {
      url,
      published: url === undefined ? undefined : await publish({ dir, to: url, token, force, onProgress }),
    };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function runWrangler(args: string[], cwd: string, report: string, toStderr = false): Promise<void> {
  const wrangler = join(dirname(createRequire(import.meta.url).resolve('wrangler/package.json')), 'bin/wrangler.js');
  const env = { ...process.env, WRANGLER_OUTPUT_FILE_PATH: report };
  const stdio: StdioOptions = ['inherit', toStderr ? process.stderr : 'inherit', 'inherit'];
  const [status] = await once(spawn(process.execPath, [wrangler, ...args], { cwd, env, stdio }), 'exit');
  if (status !== 0)
    throw new EdgefoldError({
      code: 'DEPLOY_FAILED',
      message: 'wrangler deploy failed',
      remedy: 'Its own message is above.',
    });
}

/** From wrangler's report: a custom domain if there is one, else the workers.dev address. */
export function deployedUrl(report: string): string | undefined {
  const entries = report
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as { type: string; targets?: string[] });
  const targets = entries.findLast(({ type }) => type === 'deploy')?.targets ?? [];
  const domain = targets.map((target) => /^(\S+) \(custom domain(?![^)]*disabled)/.exec(target)?.[1]).find(Boolean);
  return domain ? `https://${domain}` : targets.find((target) => target.startsWith('https://'));
}
