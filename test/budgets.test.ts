import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { nameOf, writeSite } from '../bench/site.ts';
import { CHECKOUT } from './support/cli.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform } from './support/platform.ts';

describe('the Worker’s script', () => {
  let [text, inputs, sizes] = [];
  beforeAll(async () => {
    const { outputFiles, metafile } = await build({
      absWorkingDir: CHECKOUT,
      entryPoints: ['worker/index.ts'],
      conditions: ['workerd', 'worker', 'browser'],
      external: ['cloudflare:*', 'node:*'],
      format: 'esm',
      bundle: true,
      minify: true,
      metafile: true,
      write: false,
    });
    [text, inputs, sizes] = [outputFiles[0].text, metafile.inputs, Object.values(metafile.outputs)[0].inputs];
  });

  test('is within its budget, about a third of what the free plan allows', () => {
    expect(gzipSync(text).length).toBeLessThan(1_100_000);
  });

  test('evaluates for a visitor only what serving needs', () => {
    const evaluated = new Set(['worker/index.ts']);
    for (const file of evaluated) {
      for (const { path, kind } of inputs[file]?.imports ?? []) if (kind !== 'dynamic-import') evaluated.add(path);
    }
    const files = [...evaluated].filter((file) => sizes[file]?.bytesInOutput);
    const packages = new Set(files.flatMap((file) => /node_modules\/((@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
    expect([...packages].sort()).toEqual([
      'domelementtype',
      'domutils',
      'entities',
      'fastest-levenshtein',
      'hono',
      'htmlparser2',
      'liquidjs',
      'lru-cache',
    ]);
    expect(files.reduce((sum, file) => sum + sizes[file].bytesInOutput, 0)).toBeLessThan(500_000);
  });
});

test('a first request reads seven objects at most, and one edit compiles one file and uploads under 1 MB', async () => {
  const [site, dir] = [await ownPlatform(), siteFolder()];
  writeSite(dir, 400);
  await site.publish(dir);
  const { headers } = await site.start().then(() => site.get(`/${nameOf(7)}/`));
  expect(Number(/objects;desc="(\d+)/.exec(headers['server-timing'])[1])).toBeLessThanOrEqual(7);
  appendFileSync(join(dir, `content/${nameOf(7)}.md`), '\nOne more line.\n');
  const published = await site.publish(dir);
  expect(published.compiled).toBe(1);
  expect(published.uploadedBytes).toBeLessThan(1_000_000);

  // On a larger site, each folder that a page looks into would be a read.
  await site.get(`/${nameOf(7)}/`);
  writeFiles(dir, { 'content/section-3/new.md': '---\ndate: 2020-01-01\n---\nNew' });
  await site.publish(dir);
  expect((await site.get(`/${nameOf(7)}/`)).cache).toBe('HIT');
}, 120_000);
