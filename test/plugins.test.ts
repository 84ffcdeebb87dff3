import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { build, dev, preview, publish } from '../build-manifest/index.ts';
import { bundleWorker } from '../build-manifest/local/worker-script.ts';
import { bareSite, everywhere, expectAnswers } from './support/bare-site.ts';
import { apiOf } from './support/editable-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform, sharedPlatform, TOKEN } from './support/platform.ts';

const site = sharedPlatform({ secrets: { EDGEFOLD_TOKEN: TOKEN, AT_EDGE: 'edge', UNNAMED: 'private' } });
const answers = (expected) => expectAnswers(site, expected);
const withPlugin = (code, content = {}, template = '{{ page.title }}', config = '') =>
  bareSite(content, {
    'edgefold.yaml': `plugins: [./plugins/mine.ts]\n${config}`,
    'plugins/mine.ts': code,
    ...everywhere(template),
  });

describe('in a build, a plugin', () => {
  test('is called before all, adds content and files, and is called after all', async () => {
    const code = `import { appendFileSync } from 'node:fs';
      const note = (dir: string, text: string) => appendFileSync(dir + '/calls.log', text + ' ');
      export default {
        name: 'mine',
        beforeAll: ({ dir }) => note(dir, 'before'),
        addContent: async () => [{ path: 'made.md', content: '# Made' }, { collection: 'items', fields: { name: 'Green tea', sku: 'T1' } }],
        addFiles: async (site) => [{ path: '/list.txt', content: (await site.pages()).map((page) => page.url).join() }],
        afterAll: ({ dir, release }) => note(dir, release),
      };`;
    const files = withPlugin(
      code,
      { 'a.md': '', 'draft.md': page({ draft: true }) },
      undefined,
      'collections: { items: { routePattern: "/shop/{sku}/" } }',
    );
    const { release } = await site.serve(files);
    await answers({ '/made/': 'Made', '/shop/t1/': 'Green tea', '/list.txt': '/a/,/made/,/shop/t1/' });
    expect(readFileSync(join(site.dir, 'calls.log'), 'utf8')).toBe(`before ${release} `);
    expect(await site.publish()).toMatchObject({ release, compiled: 0 });
    expect((await build({ dir: siteFolder(files) })).release).toBe(release);
  });

  test('changes metadata in every build, from whatever it likes, with no page compiled again', async () => {
    const code = `import { readFileSync } from 'node:fs';
      export default { name: 'mine', metadata: ({ file, fields }, { dir }) =>
        file.endsWith('a.md') ? { title: fields.title + readFileSync(dir + '/suffix', 'utf8') } : undefined };`;
    await site.serve({ ...withPlugin(code, { 'a.md': page({ title: 'A' }), 'b.md': '' }), suffix: '1' });
    await answers({ '/a/': 'A1', '/b/': 'B' });
    expect((await site.edit({ suffix: '2' })).compiled).toBe(0);
    expect((await site.get('/b/')).cache).toBe('HIT');
    await answers({ '/a/': 'A2' });
    await site.edit({ 'edgefold.yaml': '' });
    await answers({ '/a/': 'A' });
  });

  test('extends Markdown, on every thread, and an edit to it compiles the pages again', async () => {
    const code = (tag) => `export default { name: 'mine', markdown: { htmlExtensions: [{
      enter: { emphasis() { this.tag('<${tag}>'); } }, exit: { emphasis() { this.tag('</${tag}>'); } } }] } };`;
    const pages = Object.fromEntries(Array.from({ length: 220 }, (_, index) => [`p${index}.md`, `*${index}*`]));
    await site.serve(withPlugin(code('i'), pages, '{{ content }}'));
    await answers({ '/p7/': '<p><i>7</i></p>' });
    expect((await site.edit({ 'plugins/mine.ts': code('u') })).compiled).toBe(220);
    await answers({ '/p7/': '<p><u>7</u></p>' });
  });

  test('comes from an npm package, with options', async () => {
    await site.serve({
      ...bareSite({ 'a.md': '' }),
      'edgefold.yaml': 'plugins: [{ use: some-plugin, options: { title: Given } }]',
      'node_modules/some-plugin/package.json': JSON.stringify({
        name: 'some-plugin',
        version: '1.0.0',
        type: 'module',
        exports: './index.js',
      }),
      'node_modules/some-plugin/index.js': `export default ({ title }) => ({ name: 'some', metadata: () => ({ title }) });`,
    });
    await answers({ '/a/': 'Given' });
  });

  test.each(['beforeAll', 'addContent', 'metadata', 'addFiles', 'afterAll'])(
    'that throws in %s stops the publish, and is named',
    async (hook) => {
      await site.serve(bareSite({ 'a.md': '# Old' }));
      const dir = siteFolder(
        withPlugin(`export default { name: 'mine', ${hook}() { throw new Error('no luck'); } };`, { 'a.md': '# New' }),
      );
      await expect(site.publish(dir)).rejects.toThrow(`The plugin mine failed in ${hook}: no luck`);
      await answers({ '/a/': 'Old' });
    },
  );

  test.each([
    ['\nexport default {', /plugins\/mine\.ts:2/],
    ['export const plugin = {};', /default export is not a plugin/],
    [`export default { name: 'mine', filter: {} };`, /no hook named filter/],
    [`throw new Error('at load');`, /Cannot load the plugin \.\/plugins\/mine\.ts: at load/],
    [
      `export default { name: 'mine', addContent: () => [{ path: 'a.md', content: '' }] };`,
      /the plugin mine and a file of the site are both content\/a\.md/,
    ],
  ])('written as %j is refused', async (code, message) => {
    await expect(build({ dir: siteFolder(withPlugin(code, { 'a.md': '' })) })).rejects.toThrow(message);
  });
});

describe('at the edge, a plugin', () => {
  const CODE = `export default {
    name: 'mine',
    filters: { shout(text, { times }) { if (text === 'Bad') throw new Error('no luck'); return text + '<!>'.repeat(times); } },
    tags: { badge({ label }) { return this.html\`<b lang="\${this.locale}">\${label}</b>\`; } },
    beforeRender: (page) => ({ here: page.url }),
    afterRender: (html, page) => html + page.fields.sign,
  };`;
  const FILES = withPlugin(
    CODE,
    { 'a.md': page({ sign: '.' }), 'bad.md': 'Text.' },
    `{{ page.title | shout: times: 2 }} {% badge label: '<x>' %} {{ here }}`,
  );

  test('adds filters and tags, and is called before and after a render', async () => {
    const dir = siteFolder({
      ...FILES,
      'wrangler.toml': 'main = "worker.ts"',
      'worker.ts': `import { createWorker } from 'edgefold/worker';
        import mine from './plugins/mine.ts';
        export { SearchIndex, SiteState } from 'edgefold/worker';
        export default createWorker({ plugins: [mine] });`,
    });
    const logs = [];
    const server = await preview({ dir, port: 0, onLog: (line) => logs.push(line) });
    onTestFinished(() => server.close());
    const text = async (path) => (await fetch(server.url + path)).text();
    expect(await text('/a/')).toBe('A&lt;!&gt;&lt;!&gt; <b lang="en">&lt;x&gt;</b> /a/.');
    expect(await text('/bad/')).toMatch(/^<!doctype html>.*Text\./s);
    await expect.poll(() => logs.join()).toContain('The plugin mine failed in the filter shout: no luck');

    writeFiles(dir, { 'content/a.md': page({ title: 'B', sign: '' }) });
    await publish({ dir, to: server.url });
    expect(await text('/a/')).toMatch(/^B&lt;/);
  });

  test('that the Worker lacks has its release refused, with the remedy', async () => {
    await site.serve(bareSite({ 'a.md': '# Old' }));
    await expect(site.publish(siteFolder(FILES))).rejects.toMatchObject({
      problems: [
        {
          code: 'WORKER_LACKS_EXTENSION',
          message: expect.stringContaining('the filter shout, the tag badge'),
          remedy: expect.stringContaining('createWorker({ plugins })'),
        },
      ],
    });
    await answers({ '/a/': 'Old' });
    await site.serve(
      withPlugin(`export default { name: 'mine', filters: { shout: String } };`, { 'a.md': '# Unused' }),
    );
    await answers({ '/a/': 'Unused' });
  });
});

describe('a plugin’s hooks are never skipped in silence', () => {
  const CODE = `export default {
    name: 'mine',
    afterRender: (html) => html + '!',
    beforeCreate({ file }) { if (file.includes('bad')) throw new Error('not that one'); },
  };`;
  const FILES = withPlugin(CODE, { 'a.md': '# A' });
  const LACKING = 'the hook afterRender of the plugin mine, the hook beforeCreate of the plugin mine';
  const workerWith = async (code) => {
    const dir = siteFolder({
      'mine.ts': code,
      'worker.ts': `import { createWorker } from 'edgefold/worker';
        import mine from './mine.ts';
        export { SearchIndex, SiteState } from 'edgefold/worker';
        export default createWorker({ plugins: [mine] });`,
    });
    return (await bundleWorker(join(dir, 'worker.ts'), dir)).script;
  };

  test.each([
    'beforeRender',
    'afterRender',
    'beforeCreate',
    'beforeUpdate',
    'beforeDelete',
    'afterCreate',
    'afterUpdate',
    'afterDelete',
  ])('a publish is refused if the Worker lacks %s', async (hook) => {
    await expect(site.serve(withPlugin(`export default { name: 'mine', ${hook}() {} };`))).rejects.toMatchObject({
      code: 'WORKER_LACKS_EXTENSION',
      message: expect.stringContaining(`the hook ${hook} of the plugin mine`),
    });
  });

  test('after a deploy without them, saves and a rollback are refused until the site drops the plugin', async () => {
    const own = await ownPlatform({ script: await workerWith(CODE) });
    const api = apiOf(own);
    const { release } = await own.serve(FILES);
    expect(await own.text('/a/')).toBe('A!');
    expect((await api.send('PUT', 'files/content/bad.md', 'Text')).text).toContain('not that one');
    // This links every page into a new root, which must still name the hooks.
    await api.save('PUT', 'files/edgefold.yaml', `${FILES['edgefold.yaml']}markdown: { breaks: true }\n`);

    own.options.script = await workerWith(`export default { name: 'mine' };`);
    await own.start();
    const refused = await api.send('PUT', 'files/content/bad.md', 'Text');
    expect([refused.status, refused.body.error.message]).toEqual([409, expect.stringContaining(LACKING)]);
    expect(await own.text('/a/')).toBe('A');
    await expect.poll(() => own.logs.map(({ event }) => event)).toContain('hooks-lacking');

    await own.edit({
      'edgefold.yaml': `${FILES['edgefold.yaml']}markdown: { breaks: true }\n`,
      'plugins/mine.ts': `export default { name: 'mine' };`,
    });
    await api.ok('PUT', 'files/content/bad.md', 'Text');
    expect((await own.admin('rollback', { id: release })).body.error.message).toContain(LACKING);
  });

  test('a release among the static assets goes live only in a Worker that has them', async () => {
    const dir = siteFolder(FILES);
    await build({ dir, assets: true });
    const assets = join(dir, '.edgefold/assets');
    const lacking = await ownPlatform({ assets });
    expect((await lacking.get('/a/')).status).toBe(503);
    await expect.poll(() => JSON.stringify(lacking.logs), { timeout: 20_000 }).toContain(LACKING);
    const complete = await ownPlatform({ assets, script: await workerWith(CODE) });
    await expect.poll(() => complete.text('/a/'), { timeout: 20_000 }).toBe('A!');
  });

  test('preview runs them for a site with no Worker entry, with options, beside code that needs Node', async () => {
    const dir = siteFolder({
      ...FILES,
      'edgefold.yaml': 'plugins: [{ use: ./plugins/mine.ts, options: { sign: "?" } }]',
      'plugins/mine.ts': `import { execSync } from 'child_process';
        import { test } from 'node:test';
        export default ({ sign }) => ({ name: 'mine', beforeAll: () => void [execSync, test], afterRender: (html) => html + sign });`,
    });
    const server = await preview({ dir, port: 0 });
    onTestFinished(() => server.close());
    expect(await (await fetch(`${server.url}/a/`)).text()).toBe('A?');
  });

  test('dev runs those of a plugin that is added or edited meanwhile', async () => {
    const dir = siteFolder({ ...FILES, 'edgefold.yaml': '' });
    const server = await dev({ dir, port: 0 });
    onTestFinished(() => server.close());
    const text = async () => (await fetch(`${server.url}/a/`)).text();
    expect(await text()).toBe('A');
    writeFiles(dir, { 'edgefold.yaml': FILES['edgefold.yaml'] });
    await expect.poll(text, { timeout: 20_000 }).toBe('A!');
    writeFiles(dir, { 'plugins/mine.ts': CODE.replace('!', '?') });
    await expect.poll(text, { timeout: 20_000 }).toBe('A?');
  });
});

test('variables named in env reach templates, from the build or else the Worker, and no others do', async () => {
  vi.stubEnv('AT_BUILD', '<built>');
  vi.stubEnv('ALSO_UNNAMED', 'private');
  onTestFinished(() => vi.unstubAllEnvs());
  await site.serve(
    bareSite(
      { 'a.md': '' },
      {
        'edgefold.yaml': 'env: [AT_BUILD, AT_EDGE, EDGEFOLD_R2]',
        ...everywhere('{{ env.AT_BUILD }}{{ env.UNNAMED }}{{ env.EDGEFOLD_TOKEN }} {{ env | json }}'),
      },
    ),
  );
  const [shown, all] = (await site.text('/a/')).split(' ');
  expect([shown, JSON.parse(all)]).toEqual(['&lt;built&gt;', { AT_BUILD: '<built>', AT_EDGE: 'edge' }]);
});
