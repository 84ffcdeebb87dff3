import { describe, expect, test } from 'vitest';
import { html, page } from '../testing/pages.ts';

const inline = (markdown: string, options = {}) => html(markdown, 'markdown', options).replace(/^<p>|<\/p>$/g, '');

describe('tildes', () => {
  test.each([
    '3~5天，或7~9天。',
    '10~20명 또는 30~40명',
    '1월~3월, 7월~9월',
    '10%~20%，30%~四十',
    '(月)~(金)、(土)~(日)',
    '「あ」~「お」、「か」~「こ」',
    '好的~，谢谢~。',
    'H~2~O',
    'about ~5 or 7~9',
  ])('in %s are text', (text) => {
    expect(inline(text)).toBe(text);
  });

  test.each([
    ['`a`~`z`、`A`~`Z`', '<code>a</code>~<code>z</code>、<code>A</code>~<code>Z</code>'],
    ['a ~gone~, (~too~) *~this~*', 'a <del>gone</del>, (<del>too</del>) <em><del>this</del></em>'],
    ['un~~done~~ish', 'un<del>done</del>ish'],
    ['旧~~「価格」。~~新', '旧<del>「価格」。</del>新'],
  ])('in %s give %s', (markdown, expected) => {
    expect(inline(markdown)).toBe(expected);
  });
});

test.each([
  ['**警告：**先に、**注意：**後で', '<strong>警告：</strong>先に、<strong>注意：</strong>後で'],
  ['**도구(CLI)**를', '<strong>도구(CLI)</strong>를'],
  ['用**`run`**命令', '用<strong><code>run</code></strong>命令'],
  ['这是*“重点”*内容', '这是<em>“重点”</em>内容'],
  ['文 **a:**b', '文 **a:**b'],
])('emphasis in %s gives %s', (markdown, expected) => {
  expect(inline(markdown)).toBe(expected);
});

describe('a bare URL', () => {
  test.each([
    ['见‹https://a.org/x›。然后‹https://b.org›，好'],
    ['（‹https://a.org/x?y=1›）です'],
    ['(‹https://a.org/x_(y)›)です'],
    ['‹https://a.org›を参照'],
    ['‹https://a.org/docs›にあります'],
    ['‹https://a.org/docs/›にあります'],
    ['‹https://a.org/›에서 확인'],
    ['‹https://a.org/docs›에서 확인'],
    ['详见‹www.a.org› 或‹www.b.org/x›.谢谢'],
    ['“‹https://a.org›”是'],
    ['‹https://a.org/tags/中文›。'],
    ['‹https://a.org/이름› 참고'],
    ['‹https://a.org/?q=あ›を'],
    ['‹https://ja.a.org/wiki/C言語・入門› です'],
    ['‹https://例え.jp/a›、'],
    ['文 https://。 xwww.a.org。'],
  ])('is what is marked in %s', (marked) => {
    expect(inline(marked.replace(/[‹›]/g, '')).replace(/<a href="http[^"]+">(.*?)<\/a>/g, '‹$1›')).toBe(marked);
  });

  test('leaves the marks around it, and a link’s text, alone', () => {
    expect(inline('**https://a.org**です')).toBe('<strong><a href="https://a.org">https://a.org</a></strong>です');
    expect(inline('[见https://a.org。](https://b.org)')).toBe('<a href="https://b.org">见https://a.org。</a>');
  });
});

describe('a line break', () => {
  test.each([
    ['一行目は\n二行目', '一行目は二行目'],
    ['𠮷\n𠮷', '𠮷𠮷'],
    ['これは\n**太字**\n[次](#a)\n`値`', 'これは<strong>太字</strong><a href="#a">次</a><code>値</code>'],
    ['です。\nEdgefold は', 'です。Edgefold は'],
    ['他说\n“好”\n然后', '他说“好”然后'],
    ['- 一\n  二\n- 三', '<ul>\n<li>一二</li>\n<li>三</li>\n</ul>'],
  ])('in %j is no space', (markdown, expected) => {
    expect(inline(markdown)).toBe(expected);
  });

  test.each([
    '첫째 줄\n둘째 줄',
    '우리나라는 大韓\n民國 입니다',
    '使用\nEdgefold\n构建',
    '文 “a”\n“b”',
    '一  \n二',
    '```\n一\n二\n```',
    '<div class="poem">\n一\n二\n</div>',
  ])('in %j stays', (markdown) => {
    expect(html(markdown).replace(/<[^>]*>/g, '')).toContain(markdown.replace(/<[^>]*>|```| {2}/g, '').trim());
  });

  test('leaves no gap in the excerpt, even after a footnote’s mark', () => {
    expect(page('一つ[^a]\n二つ\n三つ\n\n[^a]: 注').excerpt).toBe('一つ二つ三つ');
  });
});

test.each([
  ['彼は"はい"と"いいえ"を', '彼は“はい”と“いいえ”を'],
  ['他说："好。"然后用Vue"框架"', '他说：“好。”然后用Vue“框架”'],
  ['"안녕"이라고 \'나\'는', '“안녕”이라고 ‘나’는'],
  ["说\"**好**\"和'it's ok'吧", '说“<strong>好</strong>”和‘it’s ok’吧'],
  ['"Go"と5"の画面', '“Go”と5”の画面'],
])('the typographer makes %s into %s', (markdown, expected) => {
  expect(inline(markdown, { typographer: true })).toBe(expected);
});

describe('a path', () => {
  test.each([
    ['![a](img/my pic.png)', 'img/my%20pic.png'],
    ['![a](my pic (1).PNG "A &amp; B")', 'my%20pic%20(1).PNG'],
    ['![a](img\\plain.png)', 'img/plain.png'],
    ['![a](..\\..\\img\\_my pic.png)', '../../img/_my%20pic.png'],
    ['![a](my\\ pic.png)', 'my%20pic.png'],
    ['<img src="img\\a.png">', 'img/a.png'],
    ['> [a](My note.md#Set up) b', 'My%20note.md#Set%20up'],
    ['[a][r]\n\n[r]: docs\\a.md?q=\\b', 'docs/a.md?q=%5Cb'],
    ['[a](a\\_b.md)', 'a_b.md'],
  ])('in %s is %s', (markdown, target) => {
    expect(page(markdown).body.parts.filter((part) => typeof part !== 'string')).toMatchObject([{ target }]);
  });

  test('with spaces keeps its title, and may be inside a link', () => {
    expect(page('![a](b c.png "D &amp; E")').body.parts[1]).toMatchObject({ attributes: { alt: 'a', title: 'D & E' } });
    expect(inline('[![a](b c.png)](d e.pdf) [f] g')).toBe('<a href="‹url d%20e.pdf›">‹image b%20c.png›</a> [f] g');
  });

  test.each(['list[0](the first)', '[a](needs Node.js)', '[a](b c.png', '[a]({{ base }}/b.png)', '[a [b] c] (d e.md)'])(
    'is not what %s has',
    (text) => {
      expect(inline(text)).toBe(text);
    },
  );
});

describe('a heading’s id', () => {
  test.each(['My_ID', '__init__', '_a_', 'a*b*c', 'v1.2:Ü', 'me@a.org'])('is kept as %s', (id) => {
    expect(page(`## T {#${id}}`).body.headings).toEqual([{ level: 2, id, text: 'T' }]);
  });

  test('may have classes after it', () => {
    expect(html('## T { #_a_ .b .c }')).toBe('<h2 id="_a_" class="b c">T</h2>');
  });

  test.each([
    ['[x](#cafe_menu)', 'caf%C3%A9-menu'],
    ['[x](#Café menu)', 'caf%C3%A9-menu'],
    ['[x](#use_1)', 'use-1'],
    ['[[#My_ID]]', 'My_ID'],
    ['[x](#V1_1)', 'V1_1'],
    ['[x](#Use)', 'Use'],
    ['[x](#other)', 'other'],
  ])('is found by %s as #%s', (link, fragment) => {
    const headings = ['Café menu', 'Use', 'Use', 'T {#My_ID}', 'v1.1', 'v1-1', 'Old <a name="Use"></a>'];
    expect(html(`${link}\n\n## ${headings.join('\n## ')}`)).toContain(`<a href="#${fragment}">`);
  });
});
