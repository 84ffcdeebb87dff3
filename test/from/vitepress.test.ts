import { describe, expect, test } from 'vitest';
import { page } from '../support/files.ts';
import { migratedSite } from '../support/migrated.ts';

const FENCE = '```';

describe('a manual in two languages', async () => {
  const site = await migratedSite({
    '.vitepress/config.mts': `
        import { defineConfig, type DefaultTheme } from 'vitepress';
        import { danish } from './da';
        const guide = (): DefaultTheme.SidebarItem[] => [
          { text: 'Start', items: [{ text: 'Zebra', link: 'zebra' }, { text: 'Apple', link: 'apple.md' }] },
          { text: 'Options', base: '/', link: 'api/' },
        ];
        export default defineConfig({
          title: 'Kites', base: '/manual/', srcDir: 'src', srcExclude: ['**/plans.md', '**/parts/**'],
          sitemap: { hostname: 'https://kites.example' },
          rewrites: { 'en/:rest*': ':rest*', 'old-name.md': 'api/new-name.md' },
          markdown: { math: true },
          locales: { root: { lang: 'en-GB' }, da: danish, fr: { link: 'https://fr.kites.example' } },
          themeConfig: {
            logo: '/logo.svg',
            editLink: { pattern: 'https://git.example/edit/src/:path' },
            socialLinks: [{ icon: 'github', link: 'https://github.com/example' }],
            nav: [{ text: 'Learn', link: '/guide/zebra' }, { text: 'More', items: [{ text: 'API', link: '/api/' }] }],
            sidebar: { '/guide/': { base: '/guide/', items: guide() }, '/api/': [{ text: 'API', link: '/api/' }] },
          },
        });`,
    '.vitepress/da.ts': `export const danish = { lang: 'da', themeConfig: { sidebar: { '/da/guide/': [
        { text: 'Begynd', items: [{ text: 'Zebraen', link: '/da/guide/zebra' }] }] } } };`,
    '.vitepress/theme/index.ts': '',
    'src/en/index.md': page({
      layout: 'home',
      hero: { name: 'Kites', tagline: 'They fly.', actions: [{ text: 'Go', link: './guide/zebra.md' }] },
      features: [{ title: 'Light', details: 'Made of paper.' }],
    }),
    'src/en/guide/zebra.md': [
      '# Zebra',
      '<script setup>\nimport X from "./X.vue"\n</script>\n<style scoped>\n.a {}\n</style>',
      `::: code-group\n${FENCE}sh [npm]\nnpm i // [!code ++]\n${FENCE}\n<<< @/code/app.ts#main\n:::`,
      '<<< @/code/app.ts{1} [Whole]',
      '<!--@include: ../parts/a.md-->',
      '<!--@include: @/en/parts/b.md#second-->',
      '<!--@include: ../parts/b.md{2,2}-->',
    ].join('\n\n'),
    'src/en/guide/apple.md': page(
      { title: 'A *b*', outline: false, editLink: false },
      '## One\n\n## Two\n\nIt is {{ $frontmatter.title }} :tada: [out](https://a.example){target="_blank"}\n\n' +
        '::: raw\n<ClientOnly>Inside</ClientOnly>\n:::\n\n::: v-pre\n{{ meant }}\n:::',
    ),
    'src/en/api/index.md': '# API\n\n<Demo>Its text</Demo> {{ count }}',
    'src/en/parts/a.md': '---\nx: 1\n---\nFrom A, [apple](../guide/apple.md).\n\n<!--@include: ./c.md-->\n',
    'src/en/parts/b.md': '## First\nLine two\n## Second\nSecond text\n## Third\nThird text\n',
    'src/en/parts/c.md': 'From C.\n',
    'src/da/guide/zebra.md': '# Zebra på dansk',
    'src/old-name.md': '# Renamed',
    'src/plans.md': 'Private',
    'src/[name].md': '{{ $params.name }}',
    'src/code/app.ts': 'const outside = 1;\n// #region main\nconst inside = 2;\n// #endregion main\n',
    'src/code/Demo.vue': '<template />',
    'src/public/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'src/public/widget.js': '',
  });

  test('keeps its address, languages, header and theme options', () => {
    expect(site.config).toMatchObject({
      site: { title: 'Kites', url: 'https://kites.example/manual' },
      locales: { supported: ['en', 'da'] },
      markdown: { math: true },
      theme: { logo: { light: '/logo.svg' }, editUrl: 'https://git.example/edit/', social: [{ icon: 'github' }] },
    });
    expect(site.config.menus.main.map(({ url }) => url)).toContain('/api/');
  });

  test('answers its old URLs, and serves no source', async () => {
    expect(site.report.oldUrls).toEqual({ direct: 2, redirected: 4, lost: 0 });
    expect((await site.get('/api/new-name.html')).article).toContain('Renamed');
    expect((await site.get('/widget.js')).status).toBe(200);
    for (const path of ['/code/app.ts', '/code/Demo.vue', '/plans/', '/parts/a/', '/[name]/'])
      expect([path, (await site.get(path)).status]).toEqual([path, 404]);
  });

  test('is read in the order of its sidebars, with translated titles', async () => {
    expect(await site.readingOrder('/guide/zebra/')).toEqual(['/guide/zebra/', '/guide/apple/', '/api/']);
    expect((await site.get('/da/guide/zebra/')).text).toMatch(/Begynd.*Zebraen/s);
  });

  test('shows code groups as tabs, and includes files', async () => {
    const { article } = await site.get('/guide/zebra/');
    const text = article.replace(/<[^>]*>/g, '');
    expect([...article.matchAll(/ef-tab-label">([^<]*)/g)].map(([, label]) => label)).toEqual(['npm', 'app.ts']);
    expect(article).toMatch(/<ins.*<figcaption>Whole.*<mark/s);
    expect(text.match(/const \w+/g)).toEqual(['const inside', 'const outside', 'const inside']);
    expect(text).toMatch(/From A, apple.\s+From C.\s+Second text\s+Line two/);
    expect(article).toContain('href="/manual/guide/apple/">apple');
    expect(article).not.toMatch(/X\.vue|\.a \{|!code|x: 1|Third/);
  });

  test('reads fields, attributes, emoji and wrappers', async () => {
    const { article, text } = await site.get('/guide/apple/');
    expect(article.replaceAll('&#42;', '*')).toMatch(/It is A \*b\* 🎉 <a [^>]*target="_blank"/);
    expect(article).toMatch(/<p>Inside<\/p>.*\{\{ meant \}\}/s);
    expect(text).not.toMatch(/git\.example|class="toc/);
    expect((await site.get('/')).article).toMatch(/They fly.*href="\/manual\/guide\/zebra\/">Go.*Made of paper/s);
  });

  test('names what needs a hand', () => {
    expect(site.report.warnings.map(({ code, file }) => `${code} ${file}`).sort()).toEqual([
      'COMPONENT_MISSING src/en/api/index.md',
      'PAGE_CODE_LEFT_OUT src/en/guide/zebra.md',
      'PAGE_CODE_LEFT_OUT src/en/guide/zebra.md',
      'PAGE_IS_CODE src/[name].md',
      'PAGE_KEPT_OUT src/[name].md',
      'SYNTAX_SHOWN src/en/api/index.md',
      'THEME_NOT_USED .vitepress/theme',
    ]);
  });
});

test('clean URLs stay as they are, and a file that includes itself is named', async () => {
  const site = await migratedSite({
    '.vitepress/config.js': "module.exports = { cleanUrls: true, base: '/x/' }",
    'index.md': '# Home',
    'a.md': 'Once\n\n<!--@include: ./_b.txt-->\n\n<<< ./gone.ts',
    '_b.txt': '<!--@include: ./_b.txt-->',
    '_c.md': 'A page for VitePress',
  });
  expect(await site.get('/a')).toMatchObject({ status: 200, path: '/a' });
  expect((await site.get('/_c')).article).toContain('A page for VitePress');
  expect(site.report.warnings).toMatchObject([
    { code: 'ADDRESS_UNKNOWN' },
    { code: 'INCLUDE_REFUSED', line: 3 },
    { code: 'INCLUDE_MISSING', line: 5 },
  ]);
});

test('attributes may have other delimiters', async () => {
  const site = await migratedSite({
    '.vitepress/config.js': "export default { markdown: { attrs: { left: '%{', right: '}%' } } }",
    'index.md': '# Home\n\n## Two %{#My-Id}%\n\n`%{#code}%`',
  });
  expect((await site.get('/')).article).toMatch(/<h2 id="My-Id">Two<\/h2>.*%\{#code\}%/s);
});
