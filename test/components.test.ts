import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Builder } from '../build-manifest/build/builder.ts';
import { build } from '../build-manifest/index.ts';
import { bareSite, everywhere } from './support/bare-site.ts';
import { page, siteFolder } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const siteOf = (content, more = {}) =>
  bareSite(content, { ...everywhere('{{ content }}{{ page.blocks | render_blocks }}'), ...more });
const html = async (path) => (await site.text(path)).replace(/\s*\n\s*/g, '');
const SNIPPETS = 'locales: { supported: [en, da] }\ncollections: { snippets: { kind: snippet } }';

describe('a snippet', () => {
  test('stands as a block or within a sentence, in the reader’s locale, and is literal in code', async () => {
    const files = {
      'snippets/hours.md': 'Open *daily*, see [us](../about.md).',
      'snippets/hours.da.md': 'Åbent.',
      'snippets/hello.json': JSON.stringify({ code: 'let a = "<b>"; // ```', lang: 'js' }),
      'about.md': '',
      'a.md': '{{snippet:hours}}\n\nNote: {{ snippet:hours }} `{{snippet:hours}}`',
      'b.md': '{{snippet:hello}}',
    };
    expect((await site.serve(siteOf(files, { 'edgefold.yaml': SNIPPETS }))).warnings).toEqual([]);
    const hours = 'Open <em>daily</em>, see <a href="/about/">us</a>.';
    expect(await html('/a/')).toBe(`<p>${hours}</p><p>Note: ${hours} <code>{{snippet:hours}}</code></p>`);
    expect(await html('/da/a/')).toMatch(/^<p>Åbent\.<\/p>/);
    expect(await html('/b/')).toMatch(
      /^<pre[^>]*><code class="language-js"><span class="hljs-keyword">let.*&lt;b&gt;.*```/,
    );
  });

  test('that is missing is reported with its line, and one that is hidden is not shown', async () => {
    const { warnings } = await site.serve(
      siteOf(
        { 'snippets/x.md': page({ draft: true }, 'Secret'), 'a.md': 'One {{snippet:x}}\n\n{{snippet:nope}}' },
        { 'edgefold.yaml': SNIPPETS },
      ),
    );
    expect(warnings).toMatchObject([{ code: 'SNIPPET_MISSING', file: 'content/a.md', line: 3 }]);
    expect(await html('/a/')).toBe('<p>One </p>');
  });

  test('that holds itself gives the minimal page, and the chain in the log', async () => {
    await site.serve(
      siteOf({ 'snippets/x.md': '{{snippet:x}}', 'a.md': 'Text.\n\n{{snippet:x}}' }, { 'edgefold.yaml': SNIPPETS }),
    );
    expect(await site.get('/a/')).toMatchObject({
      status: 200,
      cache: 'BYPASS',
      text: expect.stringContaining('Text.'),
    });
    await expect.poll(() => JSON.stringify(site.logs)).toContain('snippet x → snippet x');
  });
});

describe('a component', () => {
  const CARD = {
    'templates/_components/info-card.liquid':
      '[{{ title }}|{{ props.count | plus: 1 }}|{{ page.title }}|{{ content }}]',
  };

  test.each([
    ['::info-card{title="a <b>" count=2}', '[a &lt;b&gt;|3|A|]'],
    [':::info-card{title="x"}\n*Body*\n:::', '[x|1|A|<p><em>Body</em></p>]'],
    ['<InfoCard title="x" count={4} page="no" />', '[x|5|A|]'],
    [
      '<InfoCard title="out">\n\n<InfoCard title="in">\n\n[b](b.md)\n\n</InfoCard>\n\n</InfoCard>',
      '[out|1|A|[in|1|A|<p><a href="/b/">b</a></p>]]',
    ],
    ['`<InfoCard />`', '<p><code>&lt;InfoCard /&gt;</code></p>'],
  ])('written as %j is rendered by its template', async (text, expected) => {
    await site.serve(siteOf({ 'a.md': text, 'b.md': '' }, CARD));
    expect(await html('/a/')).toBe(expected);
  });

  test('is chosen through the cascade, and appears when its template does, with no page compiled again', async () => {
    const { warnings } = await site.serve(
      siteOf({ 'a.md': ':::box\nProse.\n:::', 'blog/b.md': page({ date: '2024-01-01' }, ':::box\nProse.\n:::') }),
    );
    expect(warnings).toMatchObject([
      { code: 'COMPONENT_MISSING', line: expect.any(Number), message: expect.stringContaining('1 more') },
    ]);
    expect(await html('/a/')).toContain('<p>Prose.</p>');
    expect(
      await site.edit({ 'templates/_components/box.liquid': 'far', 'templates/blog/_components/box.liquid': 'near' }),
    ).toMatchObject({ compiled: 0, warnings: [] });
    expect([await html('/a/'), await html('/blog/b/')]).toEqual(['far', 'near']);
    expect(await site.text('/feed.xml')).toContain('near');
  });

  test('that shows its own page ends, and leaves the prose in the page and the feed', async () => {
    await site.serve(
      siteOf(
        { 'a.md': page({ date: '2024-01-01' }, 'Prose.\n\n::loop\n\n::loop') },
        { 'templates/_components/loop.liquid': '{{ page.content }}' },
      ),
    );
    for (const path of ['/a/', '/feed.xml'])
      expect(await site.get(path)).toMatchObject({ status: 200, text: expect.stringContaining('Prose.') });
  });
});

describe('blocks', () => {
  const CONFIG = 'blocks: { quote: { fields: [{ name: text, type: markdown, required: true }] } }';
  const QUOTE = {
    'edgefold.yaml': CONFIG,
    'templates/_blocks/quote.liquid': '{{ index }}{{ block.text }}{{ block.by }}',
  };

  test('are rendered by the nearest _blocks/NAME, with typed fields', async () => {
    const blocks = [
      { _block: 'quote', text: '*a*', by: '<x>' },
      { _block: 'cta', title: 'Go' },
    ];
    await site.serve(
      siteOf(
        { 'a.md': page({ blocks }), 'blog/b.md': page({ blocks }) },
        { ...QUOTE, 'templates/blog/_blocks/cta.liquid': 'own {{ block.title }}' },
      ),
    );
    expect(await html('/a/')).toMatch(/^0<p><em>a<\/em><\/p>&lt;x&gt;<section class="block cta"><h2>Go/);
    expect(await html('/blog/b/')).toMatch(/&lt;x&gt;own Go$/);
  });

  test('with no template, or with a field refused, are errors', async () => {
    const files = {
      'a.md': '---\nblocks:\n  - _block: cta\n    title: Go\n  - _block: nope\n---',
      'b.md': '---\nblocks:\n  - _block: quote\n---',
    };
    await expect(build({ dir: siteFolder(siteOf(files, QUOTE)) })).rejects.toMatchObject({
      problems: [
        { code: 'BLOCK_UNKNOWN', file: 'content/a.md', line: 5 },
        { message: 'blocks[0].text is missing', file: 'content/b.md', line: 3 },
      ],
    });
  });
});

describe('an autolink', () => {
  const CONFIG =
    'locales: { supported: [en, da] }\nautolinks: { Edge: /edge/, Edge cache: /cache/, C++: "https://example.com/?a&b", R&D: /rd/, amp: /amp/, 設定: /ja/ }';

  test.each([
    ['Edges, Hedge, edge, Edge and Edge.', '<p>Edges, Hedge, edge, <a href="/edge/">Edge</a> and Edge.</p>'],
    ['The Edge cache', '<p>The <a href="/cache/">Edge cache</a></p>'],
    ['C++ & R&D', '<p><a href="https://example.com/?a&amp;b">C++</a> &amp; <a href="/rd/">R&amp;D</a></p>'],
    ['サイトの設定です', '<p>サイトの<a href="/ja/">設定</a>です</p>'],
    [
      '## Edge\n\n`Edge` [*Edge*](/x/) <b title="Edge">x</b> Edge',
      '<h2 id="edge">Edge</h2><p><code>Edge</code> <a href="/x/"><em>Edge</em></a> <b title="Edge">x</b> <a href="/edge/">Edge</a></p>',
    ],
  ])('in %j is its first whole-word use in prose', async (text, expected) => {
    await site.serve(siteOf({ 'a.md': text }, { 'edgefold.yaml': CONFIG }));
    expect(await html('/a/')).toBe(expected);
  });

  test('leads to the reader’s locale, and is not made on its target page', async () => {
    await site.serve(
      siteOf({ 'edge.md': 'Edge', 'edge.da.md': 'Edge', 'a.da.md': 'Edge' }, { 'edgefold.yaml': CONFIG }),
    );
    expect([await html('/edge/'), await html('/da/edge/'), await html('/da/a/')]).toEqual([
      '<p>Edge</p>',
      '<p>Edge</p>',
      '<p><a href="/da/edge/">Edge</a></p>',
    ]);
  });
});

test('the Markdown options apply to pages that were compiled without them', async () => {
  await site.serve(siteOf({ 'a.md': '"a"\n<b>b</b>' }));
  expect(await html('/a/')).toBe('<p>&quot;a&quot;<b>b</b></p>');
  await site.edit({ 'edgefold.yaml': 'markdown: { html: false, breaks: true, typographer: true }' });
  expect(await html('/a/')).toMatch(/^<p>“a”<br ?\/?>&lt;b&gt;b&lt;\/b&gt;<\/p>$/);
});

describe('a bundle', () => {
  const FILES = {
    'edgefold.yaml': 'bundles: [{ entry: src/main.ts, include: /docs/**, exclude: /docs/plain }]',
    'src/main.ts': `import './look.css';\nimport { greeting } from './words.ts';\nconst wholeSentence: string = greeting + location.href;\nconsole.log(wholeSentence, wholeSentence);`,
    'src/words.ts': `export const greeting = 'hello';`,
    'src/look.css': 'a { background: url(/dot.png) }',
    'templates/base.liquid': '<head></head>{{ content }}',
    'templates/_components/tabs.liquid': 'tabs',
    'templates/_components/tabs.ts': 'console.log("tabs")',
    'docs/a.md': '',
    'docs/plain.md': '',
    'b.md': '::tabs\n\n::tabs',
    'templates/__file.liquid': '{{ content }}',
  };
  const loaded = async (path) =>
    [...(await site.text(path)).matchAll(/(?:src|href)="([^"]+)"(?=.*<\/head>)/gs)].map(([, url]) => url);
  const names = async (path) => (await loaded(path)).map((url) => url.replace(/^\/_assets\/\w{64}\//, ''));

  test('is hashed and minified, and loads only on the pages chosen for it or that use its component', async () => {
    await site.serve(FILES);
    expect([await names('/docs/a/'), await names('/docs/plain/'), await names('/b/')]).toEqual([
      ['main.css', 'main.js'],
      [],
      ['_components/tabs.js'],
    ]);
    const [css, js] = await loaded('/docs/a/');
    expect((await site.text(css)).trim()).toBe('a{background:url(/dot.png)}');
    const { text, headers } = await site.get(js);
    expect(headers).toMatchObject({
      'content-type': 'text/javascript; charset=utf-8',
      'cache-control': expect.stringContaining('immutable'),
    });
    expect([text.includes('hello'), /wholeSentence|sourceMappingURL/.test(text)]).toEqual([true, false]);
    expect((await site.get('/src/words.ts')).status).toBe(404);

    await site.edit({ 'src/words.ts': `export const greeting = 'hej';` });
    expect((await site.get('/b/')).cache).toBe('HIT');
    expect(await site.text((await loaded('/docs/a/'))[1])).toContain('hej');
    expect(await site.text(js)).toContain('hello');
  });

  test('has a source map in development', async () => {
    const built = await new Builder(siteFolder(FILES)).build({ development: true });

    expect(readFileSync(built.files.get('bundle:main.js').path, 'utf8')).toMatch(
      /wholeSentence.*sourceMappingURL=data:/s,
    );
    expect(built.inputs).toEqual(expect.arrayContaining([expect.stringMatching(/src\/words\.ts$/)]));
  });

  test.each([
    [{ 'src/words.ts': '\nexport const = 1;' }, { code: 'SCRIPT_INVALID', file: 'src/words.ts', line: 2 }],
    [
      { 'edgefold.yaml': 'bundles:\n  - entry: src/main.ts\n  - { entry: src/words.ts, name: main }' },
      { file: 'edgefold.yaml', line: 3 },
    ],
    [{ 'edgefold.yaml': 'bundles: [{ entry: src/gone.ts }]' }, { message: expect.stringContaining('src/gone.ts') }],
  ])('with %j is an error', async (changes, problem) => {
    await expect(build({ dir: siteFolder({ ...FILES, ...changes }) })).rejects.toMatchObject({ problems: [problem] });
  });
});
