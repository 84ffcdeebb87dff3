import { beforeAll, describe, expect, test } from 'vitest';
import { migratedSite } from '../support/migrated.ts';

const config = (options, astro = '') =>
  `export default defineConfig({ ${astro} integrations: [starlight({ title: 'Bikes', ${options} })] });`;
const docs = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, [fields, body = 'Words.']]) => [
      `src/content/docs/${name}`,
      `---\ntitle: A page\n${fields}\n---\n${body}\n`,
    ]),
  );

describe('a site with a sidebar and two locales', () => {
  let site: Awaited<ReturnType<typeof migratedSite>>;
  beforeAll(async () => {
    site = await migratedSite({
      'astro.config.mjs': config(
        `logo: { src: './src/assets/logo.svg' },
         locales: { root: { lang: 'en' }, 'pt-br': { lang: 'pt-BR' } },
         sidebar: ['start', { label: 'Guides', translations: { 'pt-BR': 'Guias' }, autogenerate: { directory: 'guides' } }, { label: 'Last', link: '/own/place/' }]`,
        `site: 'https://example.com', base: '/bikes', redirects: { '/old/[...slug]': '/guides/[...slug]' },`,
      ),
      ...docs({
        'index.mdx': [
          'template: splash\nhero: { tagline: Ride on, image: { file: ../../assets/logo.svg }, actions: [{ text: Go, link: /bikes/start/ }, { text: On, link: tyres/ }] }',
        ],
        'start.mdx': [
          '',
          'import source from \'/src/tool.js?raw\'\n\n<Code code={source} lang="js" />\n\n![](~/assets/logo.svg)',
        ],
        'tyres.md': [''],
        'guides/My Chain.md': ['', '[Tyres](../tyres/)'],
        'guides/tyres.md': ['sidebar: { order: 1 }'],
        'guides/gears/hub.md': [''],
        'guides/quiet.md': ['sidebar: { hidden: true }'],
        'guides/draft.md': ['draft: true'],
        'guides/_part.md': [''],
        'guides/_parts/a.md': [''],
        'moved.md': [
          'slug: own/place\ntableOfContents: false\npagefind: false\nlastUpdated: 2024-03-05',
          '## One\n\n## Two\n\n## Three',
        ],
        'pt-br/start.md': ['', 'Palavras.'],
      }),
      'src/assets/logo.svg': '<svg/>',
      'src/assets/theme.css': 'a {}',
      'src/tool.js': 'spanner();',
    });
  });

  test('nothing needs a hand', () => {
    expect(site.codes).toEqual([]);
    expect(site.report.oldUrls).toMatchObject({ lost: 0, redirected: 0 });
  });

  test('the pages keep their URLs and their order', async () => {
    expect(await site.readingOrder('/start/')).toEqual([
      '/start/',
      '/guides/tyres/',
      '/guides/gears/hub/',
      '/guides/my-chain/',
      '/own/place/',
    ]);
    expect((await site.get('/old/gears/hub/')).path).toBe('/guides/gears/hub/');
    expect((await site.get('/pt-br/start/')).text).toMatch(/Guias.*Palavras/s);
  });

  test.each(['/guides/draft/', '/guides/_part/', '/assets/theme.css', '/src/tool.js'])(
    '%s is not served',
    async (path) => {
      expect((await site.get(path)).status).toBe(404);
    },
  );

  test('front matter turns parts of a page off, and dates it', async () => {
    const { text } = await site.get('/own/place/');
    expect(text).toContain('datetime="2024-03-05');
    expect(text).not.toContain('href="#two"');
    expect((await site.get('/llms.txt')).text).not.toContain('own/place');
    expect((await site.get('/')).text).not.toContain('class="sidebar"');
  });

  test('the hero, imported code, pictures and relative links show', async () => {
    expect((await site.get('/')).article).toMatch(
      /Ride on.*"\/bikes\/start\/">Go.*"\/bikes\/tyres\/">On.*\/bikes\/assets\/logo\.svg/s,
    );
    expect((await site.get('/start/')).article).toMatch(/spanner.*\/bikes\/assets\/logo\.svg/s);
    expect((await site.get('/guides/my-chain/')).article).toContain('href="/bikes/guides/tyres/"');
  });
});

test('with a folder for each locale and a home page that is code, / leads to the first page', async () => {
  const site = await migratedSite({
    'astro.config.mjs': config(`defaultLocale: 'en', locales: { en: {}, da: {} }, plugins: [own()]`),
    ...docs({ 'en/b.md': ['sidebar: { order: 1 }'], 'en/a.md': [''], 'a.md': [''] }),
    'src/pages/index.astro': '',
  });
  expect(site.codes.sort()).toEqual(['HOME_MISSING', 'PAGE_IS_CODE', 'PLUGIN_NOT_RUN']);
  expect((await site.get('/')).path).toBe('/en/b/');
  expect(await site.readingOrder('/da/b/')).toEqual(['/da/b/', '/da/a/']);
});

test.each([
  'export default starlight(options)',
  config('sidebar: [null, 1, {}, { items: make() }], locales: [], logo: 2, social: [1]'),
])('the config %j still gives a site', async (text) => {
  const site = await migratedSite({ 'astro.config.mjs': text, ...docs({ 'a.md': [''] }) });
  expect(site.report.errors).toEqual([]);
  expect((await site.get('/')).path).toBe('/a/');
});

test('each plugin that is not run is named', async () => {
  const site = await migratedSite({
    'astro.config.mjs': `import remarkMath from 'remark-math';\n${config(
      'plugins: [process.env.CI ? zoom() : [], ...(process.env.CI ? [starlightLinksValidator()] : []), {}]',
      'markdown: { remarkPlugins: [remarkMath, [remarkToc, {}]], rehypePlugins: [rehypeKatex] },',
    )}`,
    ...docs({ 'index.md': [''] }),
  });
  const said = JSON.stringify(site.report.warnings);
  for (const name of ['zoom', 'plugins[2]', 'remarkToc']) expect(said).toContain(`plugin ${name} is not run`);
  expect(said).not.toMatch(/Validator|remarkMath|Katex/);
});
