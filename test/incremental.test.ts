import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Builder } from '../build-manifest/build/builder.ts';
import { basePathOf } from '../core/foundation/urls/base-path.ts';
import { answer } from '../core/serve/answer/answer.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';
import {
  applyStep,
  HOUR,
  START,
  steps,
  UNDER_A_PATH,
  URLS,
  WITH_DIALECTS,
  WITH_MOUNTS,
} from './support/random-site.ts';

const site = sharedPlatform({ killsState: true });
const SEEDS = Array.from({ length: Number(process.env.EDGEFOLD_TEST_SEEDS ?? 4) }, (_, index) => index + 1);

function difference(before, after) {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.fromEntries(
    names.filter((name) => before[name] !== after[name]).map((name) => [name, after[name] ?? null]),
  );
}

/** What a release says at a URL with no cache of any kind, in the terms that `served` uses. */
async function expected(path, { release, renderer }, { nodes }) {
  const { body, failure } = await answer(
    { path },
    { release, nodes, now: site.now, origin: site.url, renderer, resizesImages: true },
  );
  expect(failure).toBeUndefined();
  if (body.kind === 'text') return `${body.status} ${body.text}`;
  if (body.kind === 'file') return `file "${body.file.hash.slice(0, 24)}"`;
  return body.kind === 'redirect' ? `${body.status} ${body.location}` : `302 ${Object.values(body.choices)[0]}`;
}

function served({ status, location, text, headers }) {
  return headers['accept-ranges'] ? `file ${headers.etag}` : `${status} ${location ?? text}`;
}

test('an index that another outranks is stored the same, whatever changes around it', async () => {
  const files = { 'content/index.md': '', 'content/_index.md': '[a](a.md)' };
  await site.serve(files);
  const scratch = await new Builder(siteFolder({ ...files, 'content/a.md': '' })).build();
  expect((await site.edit({ 'content/a.md': '' })).release).toBe(scratch.release.id);
});

test.each(SEEDS)(
  'after any series of changes, the release and every cached answer equal those of a build from scratch (seed %i)',
  async (seed) => {
    const [series] = fc.sample(steps(site.now, 25), { seed, numRuns: 1 });
    let files = {
      ...START,
      'edgefold.yaml': [WITH_MOUNTS, START['edgefold.yaml'], UNDER_A_PATH, WITH_DIALECTS][seed % 4],
    };
    let hits = 0;
    await site.serve(files);
    for (const [index, step] of series.entries()) {
      const next = step === 'wait' ? files : applyStep(files, step);
      const scratch = new Builder(siteFolder(next));
      const built = await scratch.build();
      const changes = difference(files, next);
      const label = `step ${index}: ${JSON.stringify(changes)}`;
      if (step === 'wait') await site.advance(HOUR);
      else if (built.result.errors.length > 0) {
        // Two pages at one URL, or with one name. The incremental build must refuse it too, and recover when it is undone.
        await expect(site.edit(changes), label).rejects.toThrow(/both have the URL|are both .* in the content/);
        writeFiles(site.dir, difference(next, files));
        continue;
      } else expect((await site.edit(changes)).release, label).toBe(built.release.id);
      files = next;

      const basePath = basePathOf(built.release.root.config);
      const answers = await Promise.all(URLS.map((url) => site.get(basePath + url)));
      for (const [at, url] of URLS.entries())
        expect(served(answers[at]), `${url} after ${label}`).toBe(await expected(url, built, scratch));
      hits += answers.filter(({ cache }) => cache === 'HIT').length;
    }
    // Purging everything each time would pass all the rest.
    expect(hits).toBeGreaterThan((series.length * URLS.length) / 4);
  },
);
