import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { publish } from '../build-manifest/index.ts';
import { LONG_PAGES } from './long-pages.ts';
import { Platform } from './platform.ts';
import { report, TOKEN } from './processes.ts';
import { configText, write, writeSite } from './site.ts';

const { values } = parseArgs({
  options: {
    /** Megabytes that each isolate's heap may have during the saves. */
    heap: { type: 'string', default: '80' },
    /** compile or saves. */
    skip: { type: 'string', default: '' },
  },
});
const HEAPS = [16, 24, 32, 48, 64, 96, 128, 256];
const scratch = mkdtempSync(join(tmpdir(), 'edgefold-bench-'));

/** A heap's size says what has not been collected yet. Only a cap shows what is needed. */
function smallestHeap(text: string): number {
  write(scratch, 'page.md', text);
  const script = `import { readFileSync } from 'node:fs';
    import { compile } from ${JSON.stringify(new URL('../dist/core/build/compile/compile.js', import.meta.url))};
    compile(readFileSync('page.md'), 'markdown');`;
  const fits = (megabytes: number) =>
    spawnSync(process.execPath, [`--max-old-space-size=${megabytes}`, '--input-type=module', '--eval', script], {
      cwd: scratch,
    }).status === 0;
  return HEAPS.find(fits) ?? Infinity;
}

function compiles(): void {
  console.log('The smallest heap that compiles a page');
  for (const [name, make] of Object.entries(LONG_PAGES)) {
    for (const length of [600_000, 2_900_000]) report(`${name}, ${length / 1e6} MB`, smallestHeap(make(length)), 'MB');
  }
}

/** Saves a file, and reports the buffers that SiteState's isolate then has. workerd ends if a heap passes its cap. */
async function save(platform: Platform, name: string, file: string, body: string | Buffer<ArrayBuffer>): Promise<void> {
  const url = `${platform.url}/_admin/api/files/${file}`;
  const authorization = `Bearer ${TOKEN}`;
  const old = await fetch(url, { headers: { authorization } });
  await old.arrayBuffer();
  const headers = { authorization, ...(old.ok && { 'if-match': '*' }) };
  const response = await fetch(url, { method: 'PUT', headers, body });
  const { error } = (await response.json()) as { error?: { message: string } };
  const inspector = await platform.inspect('state');
  const { backingStorageSize = 0 } = await inspector.ask<{ backingStorageSize?: number }>('Runtime.getHeapUsage');
  inspector.close();
  report(name, backingStorageSize / 1e6, 'MB', error ? `Refused: ${error.message}` : 'Saved');
  // The search index shares the isolate, and follows each save.
  await sleep(1000);
}

async function saves(): Promise<void> {
  console.log(`Saves in a site of 1,000 pages, in a heap of ${values.heap} MB: the buffers beside it`);
  process.env.MINIFLARE_WORKERD_V8_FLAGS = `--max-old-space-size=${values.heap}`;
  const dir = join(scratch, 'site');
  writeSite(dir, 1000);
  const platform = await new Platform().start(join(scratch, 'data'), 0);
  try {
    await publish({ dir, to: platform.url, token: TOKEN });
    await save(
      platform,
      'A config that compiles every page',
      'edgefold.yaml',
      `${configText()}markdown: { breaks: true }\n`,
    );
    for (const [name, make] of Object.entries(LONG_PAGES)) {
      for (const length of [600_000, 1_200_000, 1_800_000, 2_900_000])
        await save(platform, `${name}, ${length / 1e6} MB`, 'content/long.md', make(length));
    }
    await save(platform, 'One paragraph of 19,000 marks', 'content/long.md', 'a\n'.repeat(19_000));
    await save(
      platform,
      'One footnote of 2,800 list items',
      'content/long.md',
      `[^n]: Note\n${'    - a\n'.repeat(2800)}`,
    );
    await save(platform, 'YAML of 24,000 items', 'content/_data/list.yaml', '- a\n'.repeat(24_000));
    await save(platform, 'JSON of 240,000 items', 'content/_data/items.json', JSON.stringify(Array(240_000).fill('a')));
    await save(
      platform,
      'A page of 1 MB that is not UTF-8',
      'content/long.md',
      Buffer.from('Smørrebrødsjomfruernes arbejdsmiljø\n\n'.repeat(27_000), 'latin1'),
    );
    await save(platform, 'An upload of 16 MB', 'content/film.mp4', randomBytes(16_000_000));
  } finally {
    await platform.stop();
  }
}

try {
  if (values.skip !== 'compile') compiles();
  if (values.skip !== 'saves') await saves();
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
