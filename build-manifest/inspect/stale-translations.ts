import { spawnSync } from 'node:child_process';
import { sourceHashOf } from '../../core/edit/source-hash.ts';
import { isMultilingual } from '../../core/foundation/locales/locales.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import type { PageRoute } from '../../core/foundation/release/rows.ts';
import { ReleaseReader } from '../../core/serve/site/release-reader.ts';
import type { Site } from '../../core/serve/site/site.ts';
import { translationsOf } from '../../core/serve/site/translations.ts';

/** Translations whose original has changed since: by `sourceHash`, else by `updatedAt`, else by their last commits. */
export async function staleTranslations(site: Site, dir: string): Promise<Problem[]> {
  const { root } = site.release;
  const { locales, dirs } = root.config;
  if (!isMultilingual(locales)) return [];
  const committedAt = lastCommits(dir, dirs.content);
  const stale: Problem[] = [];
  for (const { value: route, schedule } of await tableOf(root, 'routes', site.nodes).rows()) {
    if (route.kind !== 'page' || route.card.locale === locales.default || schedule.length === 0) continue;
    const reader = new ReleaseReader(site);
    const summary = (await translationsOf({ ...route.card, handles: route.handles }, reader)).get(locales.default);
    const original = summary && (await reader.route(summary));
    const source = original?.kind === 'page' ? await reader.body(original.file) : undefined;
    if (original?.kind !== 'page' || !source) continue;
    const hash = sourceHashOf(source.compiled);
    const { sourceHash } = route.fields;
    const isStale = sourceHash === undefined ? isOlder(route, original, committedAt) : sourceHash !== hash;
    if (!isStale) continue;
    stale.push({
      code: 'TRANSLATION_STALE',
      message: `${original.file} has changed since this was translated`,
      remedy: `Bring it up to date, and set sourceHash: ${hash} in it.`,
      file: route.file,
      line: (await reader.body(route.file))?.compiled.lines.sourceHash ?? 1,
    });
  }
  return stale;
}

function isOlder(translation: PageRoute, original: PageRoute, committedAt: Map<string, number>): boolean {
  const isDated = 'updatedAt' in original.fields || 'lastmod' in original.fields;
  if (isDated && translation.modified !== undefined) return translation.modified < (original.modified ?? 0);
  return (committedAt.get(translation.file) ?? Infinity) < (committedAt.get(original.file) ?? 0);
}

/** When each file was last committed. Empty outside a git repository. */
function lastCommits(dir: string, content: string): Map<string, number> {
  const args = [
    '-c',
    'core.quotePath=false',
    'log',
    '--format=%x09%ct',
    '--name-only',
    '--relative',
    '--',
    content || '.',
  ];
  const { stdout } = spawnSync('git', args, { cwd: dir, encoding: 'utf8', maxBuffer: 500_000_000 });
  const times = new Map<string, number>();
  let time = 0;
  for (const line of stdout?.normalize().split('\n') ?? []) {
    if (line.startsWith('\t')) time = Number(line);
    else if (!times.has(line)) times.set(line, time);
  }
  return times;
}
