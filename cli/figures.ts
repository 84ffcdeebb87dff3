import type { BuildResult, PublishResult } from '../build-manifest/index.ts';
import type { EdgeOutcome } from '../core/foundation/release/protocol.ts';
import { printErrors, printWarnings } from './problems.ts';
import { paint } from './terminal.ts';

const EDGE: Record<EdgeOutcome, string> = {
  purged: 'Workers Cache is purged.',
  queued: 'The purge of Workers Cache is queued, and is retried until it goes through.',
  unavailable: 'There is no Workers Cache here to purge.',
};

export function shortId(id: string): string {
  return id.slice(0, 12);
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;
}

export function size(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  // Each limit is where rounding to one decimal would give 1000.0.
  if (bytes < 999_950) return `${(bytes / 1e3).toFixed(1)} kB`;
  if (bytes < 999_950_000) return `${(bytes / 1e6).toFixed(1)} MB`;
  return `${(bytes / 1e9).toFixed(1)} GB`;
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

export function printBuild(result: BuildResult, dir: string): void {
  const { release, pages, files, bytes, compiled, cached, milliseconds, warnings, errors } = result;
  printWarnings(warnings);
  printErrors(errors, dir);
  const built = paint(errors.length > 0 ? 'yellow' : 'green', 'Built');
  const content = `${count(pages, 'page')}, ${count(files, 'asset')}, ${size(bytes)}`;
  const cache = `${count(cached, 'hit')}, ${count(compiled, 'miss', 'misses')}`;
  const problems = [
    errors.length && count(errors.length, 'error'),
    warnings.length && count(warnings.length, 'warning'),
  ]
    .filter(Boolean)
    .join(', ');
  console.log(
    `${built} ${shortId(release)} in ${duration(milliseconds)}: ${content}. Cache: ${cache}.${problems && ` ${problems}.`}`,
  );
}

export function printPublish(result: PublishResult, dir: string, to: string): void {
  const { release, previous, uploadedObjects, uploadedBytes, edge } = result;
  printBuild(result, dir);
  printWarnings(result.notices);
  console.log(`Uploaded ${count(uploadedObjects, 'object')}, ${size(uploadedBytes)}.`);
  console.log(
    release === previous && !result.notices.some(({ code }) => /^EDIT_(REMOVED|MOVED)$/.test(code))
      ? `${shortId(release)} was live at ${to} already.`
      : `${shortId(release)} is live at ${paint('cyan', to)}. ${describeEdge(edge)}`,
  );
}

export function describeEdge(edge: EdgeOutcome): string {
  return EDGE[edge];
}
