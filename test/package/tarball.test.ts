import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import * as api from '../../build-manifest/index.ts';
import { CHECKOUT } from '../support/cli.ts';
import { siteFolder, writeFiles } from '../support/files.ts';
import { attempt, serve, shell } from './machine.ts';

const SOON = { timeout: 45_000, interval: 200 };
const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

const home = siteFolder();
const tools = siteFolder({ 'package.json': '{}' });
const site = join(home, 'my-site');
const installed = join(site, 'node_modules/edgefold');
const bin = join(tools, 'node_modules/.bin/edgefold');
const hasOldNode = /^v2[01]\./.test(await shell('node --version', home));
let tarball = '';

beforeAll(async () => {
  tarball = join(home, (await shell(`npm pack --silent --pack-destination "${home}"`, CHECKOUT)).trim());
  await shell(`${INSTALL} "${tarball}"`, tools);
  await shell(`"${bin}" init my-site`, home);
  await shell(INSTALL, site);
});

async function expectStarter(run, announcement) {
  await expect.poll(() => run.output, SOON).toMatch(announcement);
  const url = announcement.exec(run.output)[1];
  const text = async (path) => (await fetch(url + path, { signal: AbortSignal.timeout(20_000) })).text();
  const front = await text('/');
  expect(front).toContain('My site');
  expect(await text(/href="([^"]+\.css)"/.exec(front)[1])).toContain('font-family');
  expect(await text('/da/')).toContain('<html lang="da"');
  expect(await text('/humans.txt')).toBe(readFileSync(join(CHECKOUT, 'public/humans.txt'), 'utf8'));

  writeFiles(site, { 'content/edited.md': `Edited for ${url}.` });
  await expect.poll(() => text('/edited/'), SOON).toContain(`Edited for ${url}.`);
}

test('the site depends on the tarball that init came from, and has the schema that its config names', () => {
  const read = (name) => readFileSync(join(site, name), 'utf8');
  expect(JSON.parse(read('package.json')).devDependencies.edgefold).toBe(`file:${tarball}`);
  expect(JSON.parse(read(/\$schema=(\S+)/.exec(read('edgefold.yaml'))[1]))).toHaveProperty('properties.site');
});

test('the package has no sources or tests, and every file that its JavaScript imports', () => {
  const files = readdirSync(installed, { recursive: true }).filter((name) => /^(dist|entry)\b/.test(name));
  expect(files.filter((name) => /(?<!\.d)\.ts$|\.test\.|testing/.test(name))).toEqual([]);
  const missing = files
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) =>
      [
        ...readFileSync(join(installed, name), 'utf8').matchAll(
          /(?:from |import\(|new URL\()['"](\.[^'"]+\.[jt]s)['"]/g,
        ),
      ]
        .map(([, path]) => join(dirname(name), path))
        .filter((path) => name.startsWith('dist') && !existsSync(join(installed, path))),
    );
  expect(missing).toEqual([]);
});

test.runIf(hasOldNode)('on too old a Node, help works and other commands say which Node they need', async () => {
  expect(await shell(`"${bin}" --help`, home)).toContain('Examples:');
  const { status, output } = await attempt(`"${bin}" build my-site`, home);
  expect({ status, output }).toEqual({ status: 3, output: expect.stringMatching(/^error Edgefold needs Node 22\.19/) });
  expect(output).not.toMatch(/^\s+at /m);
});

test('npm run dev serves the site and picks up an edit', async () => {
  await expectStarter(serve('npm run dev -- --port 0', site), /Serving at (\S+)\//);
});

test('npx wrangler dev serves the site and picks up an edit', async () => {
  await expectStarter(serve('npx wrangler dev --port 0 --inspector-port 0', site), /Ready on (\S+)/);
}, 120_000);

test('the new site passes its check, and a dry run of its deploy', async () => {
  expect(JSON.parse(await shell('npx edgefold check --json', site))).toMatchObject({ ok: true });
  expect(JSON.parse(await shell('npx edgefold deploy --dry-run --json', site))).toEqual({ ok: true });
});

test('the API compiles in threads, serves a folder with no Worker entry, and exports what the source does', async () => {
  const pages = Array.from({ length: 250 }, (_, index) => [`${index}.md`, `Text ${index}.`]);
  writeFiles(site, {
    'script.js': `import * as api from 'edgefold';
      const server = await api.preview({ dir: process.argv[2], port: 0 });
      const html = await (await fetch(server.url + '/249/')).text();
      await server.close();
      console.log(JSON.stringify({ names: Object.keys(api), compiled: server.build.compiled, html }));`,
  });
  expect(JSON.parse(await shell(`npx node script.js "${siteFolder(Object.fromEntries(pages))}"`, site))).toEqual({
    names: Object.keys(api).sort(),
    compiled: 250,
    html: expect.stringContaining('Text 249.'),
  });
});

test.each([
  [
    'edgefold',
    'node',
    `import { build, EdgefoldError, loadConfig } from 'edgefold';
    export const pages: number = (await build({ dir: '.' })).pages;
    export const line = (error: unknown): number | undefined => (error instanceof EdgefoldError ? error.line : 0);
    export const wrong: string = loadConfig().isg.ttlSeconds;`,
  ],
  [
    'edgefold/worker',
    '@cloudflare/workers-types',
    `import { createWorker, type Env } from 'edgefold/worker';
    export { SearchIndex, SiteState } from 'edgefold/worker';
    export default createWorker().get('/kv', async (c) => c.json(await c.env.EDGEFOLD_KV.get('key')));
    export const wrong = (env: Env): string => env.EDGEFOLD_R2;`,
  ],
])('the types of %s pass right code and catch wrong code', async (_, types, code) => {
  const typeRoots = ['node_modules/@types', 'node_modules'].map((folder) => join(CHECKOUT, folder));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    lib: ['es2024'],
    types: [types],
    typeRoots,
  };
  writeFiles(site, { 'typed.ts': code, 'tsconfig.json': JSON.stringify({ compilerOptions, files: ['typed.ts'] }) });
  const { output } = await attempt(`"${join(CHECKOUT, 'node_modules/.bin/tsc')}"`, site);
  const ours = /^(typed\.ts|node_modules\/edgefold\/)\S+: error TS\d+/gm;
  expect(output.match(ours)).toEqual([expect.stringMatching(/^typed\.ts\(4,\d+\): error TS2322/)]);
});
