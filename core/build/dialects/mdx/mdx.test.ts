import { describe, expect, test } from 'vitest';
import { compile } from '../../compile/compile.ts';

const page = (text, options) => compile(new TextEncoder().encode(text), 'markdown', options);
const shown = (part) => {
  if (typeof part === 'string') return part;
  if (part.slot === 'component') return `[${part.name} ${JSON.stringify(part.props)}]`;
  if (part.slot === 'image') return `[image ${part.target}]`;
  return part.slot === 'end' ? '[end]' : (part.target ?? part.fallback);
};
const html = (text, options) => page(text, options).body.parts.map(shown).join('').replaceAll('\n', '');
const codes = (text, options) => page(text, options).warnings.map(({ code }) => code);

describe('an .mdx file with no dialect', () => {
  const options = { isMdx: true };

  test.each([
    "import A from './a'\nimport './x.css'\n\nWords.",
    "import A from './a'\nWords.",
    "import {\n  A, // the first\n\n  B as C,\n} from 'a';\n// why\nimport * as d from \"d\"; import e from 'e' with { type: 'json' }\n\nWords.",
    'export const n = 3\n\n{/* note */}\n\nWords.',
    'export const n = 3\nWords.',
    'export const a = {\n  b: "}",\n\n  c: `\n\n# )`,\n};\nWords.',
    "export const Hi = ({ name }) => (\n  <p>\n\n    Don't, {name}: 1) see https://example.com\n  </p>\n)\n\nWords.",
    'export const Hi = () => <p>\n  Hi\n</p>\n\nWords.',
    'export function Hi() {\n\n  return 1\n}\n\nexport default Hi\n\nexport { a } from "a"\n\nWords.',
    'export const broken = {\n  a: 1\n\nWords.',
    "{/*\nIt's hidden.\n\n```js\n}\n```\n*/}\n\nWords.",
    '{\n  // hidden\n}\nWords.{ /* hidden */ }',
  ])('%j shows only its words', (text) => {
    expect(html(text, options)).toBe('<p>Words.</p>');
    expect(page(text, options).excerpt).toBe('Words.');
  });

  test('statements give one warning, at their line', () => {
    expect(page("---\ntitle: A\n---\n\nimport A from 'a'\nexport const b = 1\n", options).warnings).toMatchObject([
      { code: 'UNKNOWN_SHORTCODE', line: 5 },
    ]);
  });

  test.each([
    'import duties are high.\n\nexport const prices too.',
    "```js\nimport A from 'a'\n{/* b */}\n```\n\n`{' '}` and \\{' '}",
    'A set {a, b}, x^{2}, {name} and {{snippet:hours}}.\n\n## Title {#own}',
    '<Aside type="tip">\n  Text\n</Aside>\n\n<TabItem value="a" count={2} />\n\n::card{title="A"}',
    'Text\n\n    indented code',
    '```md\n    ```\n> ```\n{/* shown */}\n```',
    '<script>if (a) { "b" }</script>',
  ])('%j is read as in Markdown', (text) => {
    expect(page(text, options).body).toEqual(page(text, {}).body);
  });

  test.each([
    ["a{' '}\nb {'<*c*>'} {`d`}", '<p>a b &lt;*c*&gt; d</p>'],
    ["---\ntitle: T\n---\nexport const v = { n: '1.' + '2' }\n\n{frontMatter.title} {v.n}", '<p>T 1.2</p>'],
    [
      `<div className="a" style={{ marginTop: 4, opacity: 1, color: 'red' }}>x</div>`,
      '<div class="a" style="margin-top: 4px; opacity: 1; color: red">x</div>',
    ],
    [
      '<video\n  controls\n  width={300}\n  muted={false}\n/>\n\nAfter',
      '<p><video controls width="300"></video></p><p>After</p>',
    ],
    ["import cat from './cat.png'\n\n<img src={cat} />", '[image cat.png]'],
    ['<style>{`p > a { color: red }`}</style>', '<style>p > a { color: red }</style>'],
    ['<>a</>', '<p>a</p>'],
  ])('%j comes out as meant', (text, expected) => {
    expect(html(text, options)).toBe(expected);
  });

  test('code is left out with a warning', () => {
    const text = 'A\n\n{items.map((item) => (\n\n  <b>{item}</b>\n))}\n\n<a onClick={() => go()}>B</a>';
    expect(html(text, options)).toBe('<p>A</p><p><a>B</a></p>');
    expect(page(text, options).warnings).toMatchObject([
      { code: 'MDX_EXPRESSION', line: 3 },
      { code: 'COMPONENT_EXPRESSION', line: 8 },
    ]);
  });

  test('a formula keeps its braces', () => {
    const text = 'export const n = 3\n\n$x^{n}$';
    expect(html(text, { ...options, math: true })).toContain('>n</mi>');
  });

  test('constants cannot make a page grow without bound', () => {
    const doubled = Array.from({ length: 40 }, (_, at) => `export const a${at + 1} = \`\${a${at}}\${a${at}}\``);
    expect(codes(`export const a0 = 'x'\n${doubled.join('\n')}\n\n{a40}`, options)).toContain('MDX_EXPRESSION');
  });
});

describe('the dialect mdx', () => {
  const options = { dialects: ['mdx'] };
  const note = (kind, title, body) =>
    `<div class="callout callout-${kind}" role="note"><p class="callout-title">${title}</p>${body}</div>`;
  const code = (text) => html(text, {});

  test.each([
    [
      `<Tabs defaultValue="b" values={[{ label: 'One', value: 'a' },\n\n{ label: 'Two', value: 'b' }]}>\n  <TabItem value="a">*x*</TabItem><TabItem value="b">y</TabItem>\n</Tabs>`,
      '[Tabs {}][Tab {"label":"One"}]<p><em>x</em></p>[end][Tab {"label":"Two","default":true}]<p>y</p>[end][end]',
    ],
    ["import Head from './head'\n\n<Head>\nx\n</Head>", '[Head {}]<p>x</p>[end]'],
    ['<Aside>Some **text**</Aside>', note('note', 'Note', '<p>Some <strong>text</strong></p>')],
    [
      '<Admonition type="danger" title={<b>A [b]</b>}>\n- x\n  </Admonition>',
      note('danger', 'A [b]', '<ul><li>x</li></ul>'),
    ],
    ['> <Aside\n>   type="tip"\n> >x</Aside>', `<blockquote>${note('tip', 'Tip', '<p>x</p>')}</blockquote>`],
    [':::success\nx\n:::', note('tip', 'Tip', '<p>x</p>')],
    ["import { Aside as Box } from '@astrojs/starlight/components'\n\n<Box>x</Box>", note('note', 'Note', '<p>x</p>')],
    [
      '<CardGrid stagger>\n\t<Card title="A">x</Card>\n\t<LinkCard title="B" href="/b" description="y" />\n</CardGrid>',
      '[Cards {}][Card {"title":"A"}]<p>x</p>[end][Card {"title":"B","href":"/b"}]<p>y</p>[end][end]',
    ],
    ['<LinkButton href="/a" icon="star">\n  Go\n</LinkButton>', '<p><a href="/a" class="button"> Go </a></p>'],
    ["See <Link to={useBaseUrl('docs/a')}>this</Link>.", '<p>See <a href="/docs/a">this</a>.</p>'],
    ['<Steps>\n1. a\n</Steps>', '[Steps {}]<ol><li>a</li></ol>[end]'],
    ['<FileTree>\n- a\n</FileTree>', '[FileTree {}]<ul><li>a</li></ul>[end]'],
    [
      'a <Badge text="New" variant="tip" /> <Icon name="star" />b',
      '<p>a [Badge {"type":"tip","text":"New"}][end] b</p>',
    ],
    ['<Details summary="More">x</Details>', '<details><summary>More</summary><p>x</p></details>'],
    ['import cat from \'~/assets/cat.png\'\n\n<Image src={cat} alt="" />', '[image /assets/cat.png]'],
    ["<ThemedImage sources={{ light: require('./a.png').default, dark: 'b.png' }} />", '[image a.png]'],
    ["import Logo from './logo.svg'\n\n<Logo />", '[image logo.svg]'],
    ['![](@site/static/a.png) [b](pathname:///b.pdf)', '<p>[image /a.png] <a href="/b.pdf">b</a></p>'],
    ['<Head><title>A</title></Head>\n\n<TOCInline toc={toc} />\n\n<Translate>x</Translate>', '<p>x</p>'],
    ['```mdx-code-block\n<Aside>\n```\n\nx\n\n```mdx-code-block\n</Aside>\n```', note('note', 'Note', '<p>x</p>')],
    [
      '## A {/* #b */}\n\n## C <!-- #d -->\n\n<Heading as="h2" id="e">F</Heading>',
      '<h2 id="b">A</h2><h2 id="d">C</h2><h2 id="e">F</h2>',
    ],
    [
      '<details>\n    <summary>\n`a`\n</summary>\n    **b**\n</details>',
      '<details><summary> <code>a</code> </summary><p><strong>b</strong></p></details>',
    ],
    ['<pre>\n*a*\n\n*b*\n</pre>', '<pre tabindex="0">*a**b*</pre>'],
    [
      '<Code code={`a\n\n\\`b\\``} lang="js" title="c.js" ins={1} />',
      code('```js title="c.js" ins={1}\na\n\n`b`\n```'),
    ],
    [
      '- <CodeBlock language="js" showLineNumbers>\n  {`a\n<b>`}\n  </CodeBlock>',
      code('- ```js showLineNumbers\n  a\n  <b>\n  ```'),
    ],
    ['export const n = 2\n\n<Own\n\n  n={n}>\n  x\n</Own>', '[Own {"n":2}]<p>x</p>[end]'],
  ])('%j', (text, expected) => {
    expect(html(text, options)).toBe(expected);
    expect(codes(text, options)).toEqual([]);
  });

  test.each(['{/* truncate */}', '<!-- truncate -->'])('%s ends the excerpt', (mark) => {
    expect(page(`One.\n\nTwo.\n\n${mark}\n\nThree.`, options).excerpt).toBe('One. Two.');
  });

  test('with raw HTML off, no tag gets through', () => {
    const text =
      "<div onclick={'a'}>{'<script>'}</div>\n\n<style>{'</style><script>'}</style><Link to=\"javascript:a\">b</Link>";
    expect(html(text, { ...options, html: false })).not.toMatch(/<(?!\/?p>)/);
  });

  test('Starlight reads only .mdx files as MDX', () => {
    const text = "    {'a'}";
    expect(html(text, { dialects: ['starlight'] })).toContain("<code>{'a'}");
    expect(html(text, { dialects: ['starlight'], isMdx: true })).toBe('<p>a</p>');
  });

  test('a directive that only a plugin could read is named', () => {
    expect(codes('See :abbr[it]{title="x"}.', { dialects: ['starlight'] })).toEqual(['SYNTAX_SHOWN']);
  });

  test('MDX in a Markdown file names the key', () => {
    expect(page('A {/* b */}', {}).warnings).toMatchObject([
      { code: 'DIALECT_OFF', remedy: expect.stringContaining('add mdx') },
    ]);
  });
});
