import { Agent, get } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { type Platform, PROBES } from './platform.ts';
import { measure, percentile, repeated, report } from './processes.ts';
import { nameOf, seeded, wordFrom, write } from './site.ts';

const CONNECTIONS = 16;
const agent = new Agent({ keepAlive: true, timeout: 2000 });

export interface Timed {
  milliseconds: number;
  status: number | undefined;
  reads: number;
  cache: string;
  body: Buffer<ArrayBuffer>;
}

/** Not `fetch`, whose own work would be a large part of the time. */
export function timed(url: string, headers: Record<string, string> = {}): Promise<Timed> {
  const startedAt = performance.now();
  return new Promise((resolve, reject) => {
    get(url, { agent, headers }, async (response) => {
      const body = (await buffer(response)) as Buffer<ArrayBuffer>;
      const reads = Number(/objects;desc="(\d+)/.exec(String(response.headers['server-timing']))?.[1] ?? 0);
      const cache = String(response.headers['x-edgefold-cache']);
      resolve({ milliseconds: performance.now() - startedAt, status: response.statusCode, reads, cache, body });
    }).on('error', reject);
  });
}

/** Twice as many paths as connections, in turn, so that no two requests share a render. */
const LOADED_PATHS = Array.from({ length: 2 * CONNECTIONS }, (_, index) => `/${nameOf(index * 20)}/`);

/** Requests a second beside the floor's, in alternate runs of wrk, since the machine's speed drifts. */
export async function throughput(name: string, cache: string, platform: Platform, dir: string): Promise<void> {
  const floor = await platform.urlOf('floor');
  const answers = await repeated(2 * LOADED_PATHS.length, (index) =>
    timed(platform.url + LOADED_PATHS[index % LOADED_PATHS.length]),
  );
  const warm = answers.slice(LOADED_PATHS.length);
  if (warm.some((each) => each.cache !== cache)) throw new Error(`Not every page is a ${cache}`);
  const reads = warm.reduce((sum, each) => sum + each.reads, 0) / warm.length;
  await fetch(floor, { method: 'PUT', body: warm[0]?.body });
  write(
    dir,
    '.paths.lua',
    `local requests, turn = {}, 0
    function init() for _, path in ipairs({"${LOADED_PATHS.join('","')}"}) do table.insert(requests, wrk.format("GET", path)) end end
    function request() turn = turn % #requests + 1; return requests[turn] end`,
  );
  const rate = async (url: string) => {
    const { output } = await measure(['wrk', '-t1', `-c${CONNECTIONS}`, '-d1s', '-s', '.paths.lua', url], dir);
    if (output.includes('Non-2xx')) throw new Error(output);
    return Number(/Requests\/sec:\s*([\d.]+)/.exec(output)?.[1]);
  };
  const runs = (await repeated(14, async () => ({ own: await rate(platform.url), floor: await rate(floor) }))).slice(3);
  const median = (pick: (run: (typeof runs)[number]) => number) => percentile(runs.map(pick), 0.5);
  const note = `${median((run) => run.own / run.floor).toFixed(2)} of the floor's ${Math.round(median((run) => run.floor))}, ${warm[0]?.body.length} bytes, ${reads.toFixed(1)} reads a page`;
  report(
    name,
    median((run) => run.own),
    '/s',
    note,
  );
}

/** One isolate counts a page's reads, and the next is timed on the same page. */
export async function firstRequests(platform: Platform, pathOf: (random: () => number) => string): Promise<void> {
  const random = seeded(1);
  const runs = await repeated(PROBES / 2, async (index) => {
    const path = pathOf(random);
    const counting = await platform.urlOf(`probe-${2 * index}`);
    const timing = await platform.urlOf(`probe-${2 * index + 1}`);
    const reads = JSON.parse(String((await timed(counting + path)).body)) as { key: string; round: number }[];
    await timed(timing, { 'x-preload': reads.map(({ key }) => key).join() });
    const nothing = await timed(timing, { 'x-nothing': '1' });
    const { milliseconds, status } = await timed(timing + path);
    if (status !== 200) throw new Error(`${path} answered ${status}`);
    return {
      reads: reads.length,
      rounds: Math.max(...reads.map(({ round }) => round)),
      cpu: milliseconds - nothing.milliseconds,
    };
  });
  for (const [key, unit] of [
    ['reads', ''],
    ['rounds', ''],
    ['cpu', 'ms'],
  ] as const) {
    const values = runs.map((run) => run[key]);
    report(
      `First request of an isolate: ${key}`,
      percentile(values, 0.5),
      unit,
      `at most ${Number(Math.max(...values).toFixed(1))}`,
    );
  }
}

export async function searches(platform: Platform): Promise<void> {
  const random = seeded(2);
  const times = await repeated(200, async (index) => {
    const words = [wordFrom(random), ...(index % 2 === 0 ? [wordFrom(random)] : [])];
    const { milliseconds, status } = await timed(`${platform.url}/search/?q=${words.join('+')}`);
    if (status !== 200) throw new Error(`A search answered ${status}`);
    return milliseconds;
  });
  report('Search: p95', percentile(times, 0.95), 'ms', `median ${percentile(times, 0.5).toFixed(1)}`);
}

/** Asks for every page once, in the order of their URLs, and looks at the isolate's memory on the way. */
export async function crawl(platform: Platform, pages: number): Promise<void> {
  const inspector = await platform.inspect('site');
  const paths = Array.from({ length: pages }, (_, index) => `/${nameOf(index)}/`).sort();
  let next = 0;
  let reads = 0;
  let heap = 0;
  let buffers = 0;
  const startedAt = performance.now();
  const lane = async () => {
    while (next < pages) {
      const index = next++;
      const answer = await timed(platform.url + paths[index]);
      if (answer.status !== 200) throw new Error(`${paths[index]} answered ${answer.status}`);
      reads += answer.reads;
      if (index % Math.floor(pages / 20) !== 0) continue;
      await inspector.ask('HeapProfiler.collectGarbage');
      const usage = await inspector.ask<{ usedSize: number; backingStorageSize?: number }>('Runtime.getHeapUsage');
      [heap, buffers] = [Math.max(heap, usage.usedSize), Math.max(buffers, usage.backingStorageSize ?? 0)];
    }
  };
  await Promise.all(Array.from({ length: 4 }, lane));
  inspector.close();
  report(
    'Crawl of every page',
    pages / ((performance.now() - startedAt) / 1000),
    '/s',
    `${(reads / pages).toFixed(2)} reads a page`,
  );
  report(
    'Crawl: peak heap, after collecting garbage',
    heap / 1e6,
    'MB',
    `and ${Math.round(buffers / 1e6)} MB of buffers`,
  );
}
