import type { BuildResult, PublishResult } from '../build-manifest/index.ts';
import type { EdgeOutcome } from '../core/release/protocol.ts';
import { printErrors, printWarnings } from './problems.ts';

const EDGE: Record<EdgeOutcome, string> = {
  purged: 'Workers Cache is purged.',
  queued: 'The purge of Workers Cache is queued, and is retried until it goes through.',
  unavailable: 'There is no Workers Cache here to purge.',
};

export function shortId(id: string): string {
  return id.slice(0, 12);
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

export function printBuild(result: BuildResult, dir: string): void {
  const { release, pages, files, compiled, milliseconds, warnings, errors } = result;
  printWarnings(warnings);
  printErrors(errors, dir);
  const cached = Math.max(0, pages - compiled);
  console.log(
    `Built ${shortId(release)} in ${milliseconds} ms: ${count(pages, 'page')} (${compiled} compiled, ${cached} cached), ${count(files, 'file')}.`,
  );
}

export function printPublish(result: PublishResult, dir: string, to: string): void {
  const { release, previous, uploadedObjects, uploadedBytes, edge } = result;
  printBuild(result, dir);
  console.log(
    `Uploaded ${count(uploadedObjects, 'object')}, ${Math.ceil(uploadedBytes / 1000).toLocaleString('en')} kB.`,
  );
  console.log(
    release === previous
      ? `${shortId(release)} was live at ${to} already.`
      : `${shortId(release)} is live at ${to}. ${describeEdge(edge)}`,
  );
}

export function describeEdge(edge: EdgeOutcome): string {
  return EDGE[edge];
}
