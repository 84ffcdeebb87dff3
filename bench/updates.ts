import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../build-manifest/local/port.ts';
import type { Document } from '../core/edit/protocol.ts';
import type { Platform } from './platform.ts';
import { EDGEFOLD, launch, measure, percentile, repeated, report, shows, TOKEN, until } from './processes.ts';
import { nameOf, write } from './site.ts';

const PAGE = nameOf(7);
let edits = 0;

/** Adds a word that the file has never had, and gives it. */
function edit(dir: string, file = `content/${PAGE}.md`): string {
  const word = `edited${++edits}x`;
  appendFileSync(join(dir, file), `\n${word}\n`);
  return word;
}

function shareOf(seconds: number, hugoSeconds: number | undefined): string {
  return hugoSeconds ? `1/${(hugoSeconds / seconds).toFixed(1)} of Hugo's build` : '';
}

export async function publishSite(
  dir: string,
  platform: Platform,
): Promise<{ seconds: number; uploadedBytes: number }> {
  const { seconds, output } = await measure([...EDGEFOLD, 'publish', '--json', '--to', platform.url], dir);
  return { seconds, uploadedBytes: JSON.parse(output).uploadedBytes };
}

/** A site's first publish. It waits for the search index too, since workerd has one thread here. */
export async function firstPublish(dir: string, platform: Platform): Promise<void> {
  write(dir, 'content/zzz.md', 'lastindexed');
  const { seconds, uploadedBytes } = await publishSite(dir, platform);
  report('First publish', seconds, 's', `${Math.round(uploadedBytes / 1e6)} MB, ${await platform.kvKeys()} KV writes`);
  report(
    'Search index built',
    (await until(shows(`${platform.url}/search/?q=lastindexed&format=json`, '/zzz/'), 1000)) / 1000,
    's',
  );
}

/** From the start of the process until the new text is served. */
export async function publishes(dir: string, platform: Platform, hugoSeconds?: number): Promise<void> {
  for (const isFresh of [false, true]) {
    const runs = await repeated(3, async () => {
      if (isFresh) rmSync(join(dir, '.edgefold'), { recursive: true });
      const word = edit(dir);
      const { seconds, uploadedBytes } = await publishSite(dir, platform);
      return { seconds: seconds + (await until(shows(`${platform.url}/${PAGE}/`, word))) / 1000, uploadedBytes };
    });
    const seconds = percentile(
      runs.map((run) => run.seconds),
      0.5,
    );
    const uploaded = `${Math.round(Math.max(...runs.map((run) => run.uploadedBytes)) / 1000)} kB uploaded`;
    report(
      `Publish of one edit${isFresh ? ', with no cache' : ''}`,
      seconds,
      's',
      `${shareOf(seconds, hugoSeconds)}, ${uploaded}`,
    );
  }
}

/** From saving a file until its text is served, by `edgefold dev` and by `hugo server`. */
export async function devServers(dir: string, hugoSeconds: number | undefined): Promise<void> {
  write(dir, 'templates/base.liquid', readFileSync(join(import.meta.dirname, '../templates/base.liquid')));
  const servers = [
    { name: 'dev', command: [...EDGEFOLD, 'dev'], base: 'templates/base.liquid' },
    ...(hugoSeconds
      ? [{ name: 'Hugo: server', command: ['hugo', 'server'], base: 'layouts/_default/baseof.html' }]
      : []),
  ];
  for (const { name, command, base } of servers) {
    const port = await freePort(0);
    const url = `http://127.0.0.1:${port}/${PAGE}/`;
    const server = launch([...command, '--port', String(port)], dir);
    try {
      report(`${name}: first start`, (await until(shows(url, '<main'), 100)) / 1000, 's');
      for (const [what, file] of [
        ['page', undefined],
        ['base template', base],
      ]) {
        const times = await repeated(5, () => sleep(600).then(() => until(shows(url, edit(dir, file)))));
        const median = percentile(times, 0.5);
        report(`${name}: ${what} saved to served`, median, 'ms', shareOf(median / 1000, hugoSeconds));
      }
    } finally {
      await server.stop();
    }
  }
  rmSync(join(dir, 'templates'), { recursive: true });
}

/** From sending a save to the content API until its text is served, and what SiteState's isolate then holds. */
export async function saves(platform: Platform, hugoSeconds: number | undefined): Promise<void> {
  const send = async (method: string, path: string, body?: object, etag = '') => {
    const headers = { authorization: `Bearer ${TOKEN}`, ...(etag && { 'if-match': etag }) };
    const response = await fetch(`${platform.url}/_admin/api/${path}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(await response.text());
    return (await response.json()) as Document;
  };
  const path = `entries/${encodeURIComponent(`content/${PAGE}.md`)}`;
  const kinds = {
    async 'Save of an edit'(word: string) {
      const { etag, data } = await send('GET', path);
      return () => send('PATCH', path, { data: { content: `${data.content}\n${word}\n` } }, etag);
    },
    async 'Save of a new post'(word: string) {
      const data = { title: word, date: '2026-01-02', tags: ['tag-1', 'tag-2'], content: word };
      return () => send('POST', 'entries', { folder: 'section-3', status: 'published', data });
    },
  };
  for (const [name, prepare] of Object.entries(kinds)) {
    const times = await repeated(5, async () => {
      const word = `saved${++edits}x`;
      const [save] = await Promise.all([prepare(word), sleep(1500)]);
      const startedAt = performance.now();
      await until(shows(platform.url + (await save()).url, word));
      return performance.now() - startedAt;
    });
    const median = percentile(times, 0.5);
    report(
      `${name}, to served`,
      median,
      'ms',
      `${shareOf(median / 1000, hugoSeconds)}, the first ${Math.round(times[0] ?? 0)}`,
    );
  }
  const inspector = await platform.inspect('state');
  // It is collected only once the isolate has something else to do.
  await Promise.all([inspector.ask('HeapProfiler.collectGarbage'), sleep(200).then(() => send('GET', 'edits'))]);
  const { usedSize, backingStorageSize = 0 } = await inspector.ask<{ usedSize: number; backingStorageSize?: number }>(
    'Runtime.getHeapUsage',
  );
  inspector.close();
  report(
    'SiteState and SearchIndex after the saves: heap',
    usedSize / 1e6,
    'MB',
    `and ${Math.round(backingStorageSize / 1e6)} MB of buffers`,
  );
}
