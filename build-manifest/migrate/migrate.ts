import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { EdgefoldError, type Problem } from '../../core/foundation/problems/problem.ts';
import { Builder } from '../build/builder.ts';
import { checkPages } from '../inspect/check-pages.ts';
import { requireSiteFolder } from '../read/load-config.ts';
import type { Reporting } from '../read/progress.ts';
import { answeringPaths } from './answering-paths.ts';
import { chooseTool } from './choose-tool.ts';
import { validConfig } from './config-text.ts';
import { withHostRedirects, withoutHostFiles } from './hosts/hosts.ts';
import type { Migration, NewConfig } from './old-site/migration.ts';
import { OldSite } from './old-site/old-site.ts';
import { type TriedUrl, tryOldUrls, visiblePages } from './old-urls.ts';
import { type Trial, tryConfig } from './trial.ts';
import { withUnderscoredPages } from './underscored.ts';
import { withoutUnpublished } from './unpublished.ts';

export interface MigrateOptions extends Reporting {
  dir: string;
  /** The tool's name. By default it is recognised. */
  from?: string;
  /** Write nothing. */
  dryRun?: boolean;
}

export interface Migrated {
  tool: string;
  /** The text of edgefold.yaml. */
  config: string;
  isWritten: boolean;
  pages: number;
  oldUrls: { direct: number; redirected: number; lost: number };
  /** What fails a build. */
  errors: Problem[];
  /** All else that needs a hand. */
  warnings: Problem[];
}

/** Writes edgefold.yaml for another tool's site, once it has built the site with it and tried the old URLs. */
export async function migrate({ dir, from, dryRun = false, onProgress }: MigrateOptions): Promise<Migrated> {
  const old = new OldSite(resolve(dir));
  requireSiteFolder(old.dir);
  if (!dryRun) requireNoConfig(old.dir);
  const tool = chooseTool(old, from);
  const migration = (await tool.load()).read(old);
  const output = mkdtempSync(join(tmpdir(), 'edgefold-migrate-'));
  try {
    const builder = new Builder(old.dir, { onProgress, output });
    const heading = `Written by \`edgefold migrate\` from this site’s settings for ${tool.name}. It is yours to edit.`;
    const { trial, tried } = await settle(migration, old, (config) =>
      tryConfig(validConfig(config, old), heading, builder),
    );
    const checked = await checkPages(trial.site, old.dir);
    if (!dryRun) writeFileSync(join(old.dir, CONFIG_FILE), trial.text, { flag: 'wx' });
    const lost = tried.filter(({ outcome }) => outcome === 'lost' || outcome === 'taken');
    const count = (wanted: TriedUrl['outcome']) => tried.filter(({ outcome }) => outcome === wanted).length;
    const ofBuild = trial.result.warnings.filter(({ code }) => code !== 'MIGRATE_SUGGESTED');
    const notes = new Map(old.notes.map((note) => [JSON.stringify(note), note]));
    return {
      tool: tool.name,
      config: trial.text,
      isWritten: !dryRun,
      pages: (await visiblePages(trial.site)).size,
      oldUrls: { direct: count('direct'), redirected: count('redirected'), lost: lost.length },
      errors: trial.result.errors,
      warnings: [...lost.map(lostUrl), ...notes.values(), ...ofBuild, ...checked.errors, ...checked.warnings],
    };
  } finally {
    rmSync(output, { recursive: true, force: true });
  }
}

/** Adds to a tool's config what only a build can tell: the pages to let in and to keep out, and the redirects that are needed. */
async function settle(
  migration: Migration,
  old: OldSite,
  build: (config: NewConfig) => Promise<Trial>,
): Promise<{ trial: Trial; tried: TriedUrl[] }> {
  let oldUrls = [...new Map(migration.oldUrls.toReversed().map((each) => [each.path, each])).values()].reverse();
  let config = withoutHostFiles(withOwnFolders(migration.config, old), old);
  let trial = await build(config);
  const widened = withUnderscoredPages(config, migration.oldUrls, trial.site.release.root.config);
  const changed = (await withoutUnpublished(widened ?? config, migration.oldUrls, trial, old)) ?? widened;
  if (changed) {
    config = changed;
    trial = await build(config);
  }
  const hosted = withHostRedirects({ config, oldUrls }, await answeringPaths(trial.site), old);
  if (hosted) {
    ({ config, oldUrls } = hosted);
    trial = await build(config);
  }
  let tried = await tryOldUrls(oldUrls, trial.site);
  // The old site's own redirects may lead to addresses that only answer once a redirect has been added.
  for (let redirects = redirectsFor(tried), round = 0; redirects.length > 0 && round < 3; round++) {
    config = { ...config, redirects: [...redirects, ...(config.redirects ?? [])] };
    trial = await build(config);
    tried = await tryOldUrls(oldUrls, trial.site);
    redirects = redirectsFor(tried).filter(({ from }) => !config.redirects?.some((each) => each.from === from));
  }
  return { trial, tried };
}

function redirectsFor(tried: TriedUrl[]): { from: string; to: string }[] {
  return tried.flatMap(({ path, target }) => (target === undefined ? [] : { from: path, to: target }));
}

/** A folder that has one of Edgefold's usual names belongs to the old tool, unless that tool's reader says otherwise. */
function withOwnFolders(config: NewConfig, old: OldSite): NewConfig {
  const taken = (['templates', 'styles', 'public'] as const).filter((name) => old.hasFolder(name));
  return {
    ...config,
    dirs: {
      ...Object.fromEntries(taken.map((name) => [name, `edgefold/${name}`])),
      ...JSON.parse(JSON.stringify(config.dirs ?? {})),
    },
  };
}

function lostUrl({ path, file, outcome }: TriedUrl): Problem {
  const message =
    outcome === 'taken' ? `The old URL ${path} now shows another page` : `Nothing answers at the old URL ${path}`;
  return {
    code: 'OLD_URL_LOST',
    message,
    remedy: `Make a page there, or add it to redirects in ${CONFIG_FILE}.`,
    file,
  };
}

function requireNoConfig(dir: string): void {
  if (!existsSync(join(dir, CONFIG_FILE))) return;
  throw new EdgefoldError({
    code: 'CONFIG_EXISTS',
    message: 'The site has this file already, and migrating overwrites nothing',
    remedy: 'Move it away to start again, or add --dry-run to see what would be written.',
    file: CONFIG_FILE,
  });
}
