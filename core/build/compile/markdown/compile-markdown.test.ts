import { describe, expect, test } from 'vitest';
import { html, page } from '../testing/pages.ts';

const callout = (kind: string, title: string, body: string) =>
  `<div class="callout callout-${kind}" role="note"><p class="callout-title">${title}</p>${body}</div>`;
const compact = (text: string) => html(text).replaceAll('\n', '');

test.each(['At 10:30, a:b and :smile: ::x', '{{ x }} {a}', 'a ::: b'])('%j stays as typed', (text) => {
  expect(html(text)).toBe(`<p>${text}</p>`);
  expect(page(text).warnings).toEqual([]);
});

test('raw HTML is not filtered', () => {
  expect(html('<iframe src="https://a.org"></iframe>')).toBe('<iframe src="https://a.org"></iframe>');
});

test('a table scrolls in a box that the keyboard reaches', () => {
  expect(compact('a|b\n-|-\n1|2')).toMatch(/^<div class="table-scroll" tabindex="0"><table>.*<\/table><\/div>$/);
});

test('a task is named after its own text', () => {
  expect(html('- [x] Buy "*milk*"\n  - [ ] Oat')).toMatch(
    /<li class="task-list-item"><input aria-label="Buy &quot;milk&quot;" .*<input aria-label="Oat" /s,
  );
  expect(html('- [ ] Loose\n\n- [ ] list')).toContain('aria-label="Loose"');
});

describe('code blocks', () => {
  test.each(['ts', 'TS:no-line-numbers', 'ts,ignore', '{.ts}'])('%s is TypeScript', (info) => {
    expect(html(`~~~${info}\nlet a\n~~~`)).toBe(
      '<pre tabindex="0"><code class="language-ts"><span class="hljs-keyword">let</span> a\n</code></pre>',
    );
  });

  test.each([
    ['vue', '<a b="c">'],
    ['liquid', '{% if a %}'],
    ['jsonc', '{"a": 1}'],
    ['toml', 'a = 1'],
    ['nginx', 'listen 80;'],
    ['dockerfile', 'FROM node'],
  ])('%s is coloured', (language, code) => {
    expect(html(`~~~${language}\n${code}\n~~~`)).toContain('hljs-');
  });

  test.each(['', 'nonesuch', 'constructor'])('the language %j is plain', (language) => {
    expect(html(`~~~${language}\nlet a = "<b>"\n~~~`)).toContain('>let a = &quot;&lt;b&gt;&quot;\n</code>');
  });
});

describe('callouts', () => {
  test.each([
    ['> [!NOTE]\n> Text', callout('note', 'Note', '<p>Text</p>')],
    ['> [!warning]\n>\n> Text', callout('warning', 'Warning', '<p>Text</p>')],
    ['> [!TIP]  \n> *Text*', callout('tip', 'Tip', '<p><em>Text</em></p>')],
    ['> [!TIP] Mine\n> Text', callout('tip', 'Mine', '<p>Text</p>')],
    ['> [!TIP] All on *one* line', callout('tip', 'Tip', '<p>All on <em>one</em> line</p>')],
    ['> [!OTHER]', '<blockquote><p>[!OTHER]</p></blockquote>'],
    [':::tip\nText\n:::', callout('tip', 'Tip', '<p>Text</p>')],
    ['::: danger Mind `this`\nText\n:::', callout('danger', 'Mind <code>this</code>', '<p>Text</p>')],
    [':::info[Mine]{.wide}\nText\n:::', callout('info', 'Mine', '<p>Text</p>')],
    ['::: details More\nText\n:::', '<details><summary>More</summary><p>Text</p></details>'],
    ['::: tip\n- a\n:::\nAfter', `${callout('tip', 'Tip', '<ul><li>a</li></ul>')}<p>After</p>`],
    ['::: tip\n<hr>\n:::\n\nAfter', `${callout('tip', 'Tip', '<hr>')}<p>After</p>`],
    ['::: tip\nNever closed', callout('tip', 'Tip', '<p>Never closed</p>')],
    ['- a\n  ::: tip\n  b\n- c', `<ul><li>a${callout('tip', 'Tip', '<p>b</p>')}</li><li>c</li></ul>`],
    [':::: note\n::: tip\na\n:::\nb\n::::', callout('note', 'Note', `${callout('tip', 'Tip', '<p>a</p>')}<p>b</p>`)],
    ['::: tip\n```\n:::\n```\n:::', callout('tip', 'Tip', '<pre tabindex="0"><code>:::</code></pre>')],
  ])('%j', (text, expected) => {
    expect(compact(text)).toBe(expected);
  });
});

describe('wiki links', () => {
  test.each([
    ['[[My *page*]]', { target: 'My *page*', fragment: '', label: 'My *page*' }],
    ['[[Q&A|the <label>]]', { target: 'Q&A', fragment: '', label: 'the <label>' }],
    ['[[Page#Some Heading]]', { target: 'Page', fragment: '#some-heading', label: 'Page#Some Heading' }],
    ['| a |\n|-|\n| [[Page\\|label]] |', { target: 'Page', fragment: '', label: 'label' }],
  ])('%j is a slot', (text, slot) => {
    expect(page(text).body.parts[1]).toEqual({ slot: 'wiki', ...slot });
  });

  test.each([
    ['\\[[a]] [[]] [[a', '<p>[[a]] [[]] [[a</p>'],
    ['x <code>[[a]]</code>', '<p>x <code>[[a]]</code></p>'],
    ['[[1]](#n) [see [[a]]](#n)', '<p><a href="#n">[1]</a> <a href="#n">see [[a]]</a></p>'],
    ['[[#Top part]]', '<p><a href="#top-part">Top part</a></p>'],
    ['![[my cat.png]]', '<p>‹image my%20cat.png›</p>'],
    ['[[toc]]', ''],
  ])('%j is not', (text, expected) => {
    expect(html(text)).toBe(expected);
  });
});

describe("other tools' syntax", () => {
  test.each([
    '{{< note >}}One two{{< /note >}} {{< note >}}three{{< /note >}}',
    '{% note %}One two{% endnote %} {% note %}three{% endnote %}',
  ])('%j keeps its prose and warns once', (text) => {
    const source = `---\ntitle: A\n---\n${text}`;
    expect(html(source)).toMatch(/One.*two.*three/s);
    expect(page(source).warnings).toMatchObject([{ code: 'UNKNOWN_SHORTCODE', line: 4 }]);
  });

  test.each(['::: tabs One\ntwo\n:::\n\n::: tabs\nthree\n:::', '<Card>One two</Card> <Card /> three'])(
    '%j keeps its prose for a site that has no such component',
    (text) => {
      expect(html(text)).toMatch(/One.*two.*three/s);
    },
  );

  test.each([
    ['[a] b](https://a.example)', 1],
    ['[a](https://a.example', 1],
    ['See [the guide][guide].', 1],
    ['See [`run`][].', 1],
    ['It is **bold ** here.', 1],
    ['Match src/**/*.ts, 2 ** 3 ** 4 and **this:** too.', 0],
    ['[a](b.md) [c][d]\n\n[d]: e.md', 0],
    ['table[row][column], sources [1][2], a range [0, 1](2) and `[a][bc]`', 0],
  ])('%j has %i warnings of Markdown that shows', (text, count) => {
    expect(page(text).warnings.map(({ code }) => code)).toEqual(Array(count).fill('MARKDOWN_SHOWN'));
  });

  test('shortcodes in code give no warning', () => {
    expect(page('`{% if %}`\n\n```\n<Card /> {{< x >}}\n::: x\n```').warnings).toEqual([]);
  });

  test('MDX imports are left out, and components hide nothing', () => {
    expect(html("import A from './a'\n\nText <Title /> <template v-slot:b>more</template>")).toBe('<p>Text  more</p>');
  });

  test('a tag in prose that would swallow the rest of the page gives a warning', () => {
    expect(page('Intro\n\nSet the <title> first.\n\nMore.').warnings).toMatchObject([
      { code: 'HTML_UNCLOSED', line: 3 },
    ]);
  });
});
