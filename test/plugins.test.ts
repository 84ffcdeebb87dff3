import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { build, preview, publish } from '../build-manifest/index.ts';
import { bareSite, everywhere, expectAnswers } from './support/bare-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform, TOKEN } from './support/platform.ts';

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
    await site.serve(withPlugin(CODE, { 'a.md': '# Unused' }));
    await answers({ '/a/': 'Unused' });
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
