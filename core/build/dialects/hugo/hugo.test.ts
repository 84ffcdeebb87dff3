import { describe, expect, test } from 'vitest';
import { html, page } from '../../compile/testing/pages.ts';
import { markOf } from './marks.ts';

const on = { dialects: ['hugo'] };
const shown = (text, options = {}, format = 'markdown') =>
  html(text, format, { ...on, ...options }).replace(/>\n+</g, '><');
const calls = (text, format = 'markdown') =>
  page(text, format, on).body.parts.filter(({ slot }) => slot === 'component');
const warnings = (text, options = on) => page(text, 'markdown', options).warnings;

describe('built-in shortcodes', () => {
  test.each([
    ['[a]({{< ref "guide/setup#keys" >}})', '<a href="‹url guide/setup.md#keys›">a</a>'],
    ['[a]({{% relref path="My (old) post.md" lang="de" %}})', '‹url My%20%28old%29%20post.de.md›'],
    ['<a href="{{< relref "/" >}}">a</a>', '‹url /_index.md›'],
    ['[a]({{< ref "#top" >}})', '<a href="#top">'],
    [
      '{{< figure src="a.png" link="https://a.example/" title="T" caption="A *cat*" attr="Ada" >}}',
      '<figure><a href="https://a.example/">‹image a.png›</a><figcaption><strong>T</strong> A <em>cat</em> Ada</figcaption></figure>',
    ],
    [
      '{{< details summary="More" open=true >}}\n- a\n{{< /details >}}',
      '<details open=""><summary>More</summary><ul><li>a</li></ul></details>',
    ],
    ['{{< youtube id=abc start=30 >}}', '<iframe src="https://www.youtube-nocookie.com/embed/abc?start=30"'],
    ['{{< vimeo 12 >}}', '<iframe src="https://player.vimeo.com/video/12"'],
    ['{{< gist ada 5f >}}', '<p><a href="https://gist.github.com/ada/5f">'],
    ['{{< x user="ada" id="7" >}}', 'href="https://x.com/ada/status/7"'],
    ['{{< instagram Cx >}}', 'href="https://www.instagram.com/p/Cx/"'],
    ['---\nParams: { a: { b: 2 } }\n---\nv{{< param "a.b" >}} {{% param Mail %}}', '<p>v2 at</p>'],
    ['a{{< comment >}}secret{{< /comment >}}b', '<p>ab</p>'],
    ['Use {{< highlight go "hl_inline=true" >}}a<b{{< /highlight >}}.', '<p>Use <code>a&lt;b</code>.</p>'],
    ['# T {.wide}\n\nTerm\n: Meaning', '<dl><dt>Term</dt><dd>Meaning</dd></dl>'],
  ])('%s', (text, expected) => {
    expect(shown(text, { site: { params: { mail: 'at' } } })).toContain(expected);
    expect(calls(text)).toEqual([]);
  });

  test('highlight gives what a fence gives', () => {
    expect(shown('{{< highlight js "linenos=table,hl_lines=2,linenostart=5" >}}\na\n\n  *b*\n{{< /highlight >}}')).toBe(
      shown('```js {2} showLineNumbers=5\na\n\n  *b*\n```'),
    );
  });

  test('an escaped shortcode shows, in prose and in code, with no warning', () => {
    const text = '{{</* a_b_ */>}} `{{%/* b */%}}`\n\n    {{</* c */>}}\n\n```\n{{</* /d */>}}\n```';
    expect(shown(text).match(/\{\{.*?\}\}/g)).toEqual([
      '{{&lt; a_b_ &gt;}}',
      '{{% b %}}',
      '{{&lt; c &gt;}}',
      '{{&lt; /d &gt;}}',
    ]);
    expect(warnings(text)).toEqual([]);
  });
});

describe('other shortcodes', () => {
  test('call a component, with their arguments and their line', () => {
    const text =
      '{{< a\n b="x \\"y\\" }" c=`1\n2` d=true />}}\n\n{{% blocks/cover one "t w o" %}}x{{% /blocks/cover %}}';
    expect(calls(text)).toMatchObject([
      { name: 'a', props: { b: 'x "y" }', c: '1\n2', d: true }, line: 1 },
      { name: 'blocks-cover', props: { args: ['one', 't w o'] }, line: 5 },
    ]);
  });

  test.each([
    ['A {{< k >}}*b*{{< /k >}} c', '<p>A <em>b</em> c</p>'],
    ['A\n{{< icon name="x" >}}\nb', '<p>A\n\nb</p>'],
    ['{{% box %}}\n    *a*\n{{% /box %}}\nb', '<div data-container="box"><p><em>a</em></p></div><p>b</p>'],
    [
      '{{% box title="<T>" %}} a {{% /box %}}',
      '<div data-container="box"><p><strong>&lt;T&gt;</strong></p><p>a</p></div>',
    ],
    ['> {{< b >}}\n> a\n> {{< /b >}}', '<blockquote><div data-container="b"><p>a</p></div></blockquote>'],
    [
      '1. a\n   {{< b >}}\n   c\n   {{< /b >}}\n2. d',
      /^<ol><li>a\s*<div data-container="b">\s*c\s*<\/div>\s*<\/li><li>d/,
    ],
    ['<div>\n{{< b >}}\nc\n{{< /b >}}\n</div>', /^<div><div data-container="b">\s*c\s*<\/div><\/div>$/],
    ['{{< hint warning >}}\na\n{{< /hint >}}', /callout-warning.*Warning<\/p><p>a<\/p><\/div>$/],
    ['{{< img src="/a.png" >}}', '<figure>‹image /a.png›</figure>'],
    ['See {{< link "the docs" "/docs" >}}.', '<p>See <a href="‹url /docs›">the docs</a>.</p>'],
    ['{{< a >}}1{{< b >}}2{{< /a >}}3{{< /b >}}{{< /c >}}4', '<p>1234</p>'],
    ['<!-- {{< a >}} -->b', '<!--  -->b'],
  ])('with no component, %j keeps its prose', (text, expected) => {
    if (typeof expected === 'string') expect(shown(text)).toBe(expected);
    else expect(shown(text)).toMatch(expected);
    expect(warnings(text)).toEqual([]);
  });

  test('work in an HTML page', () => {
    const text = '---\ntitle: T\n---\n<p>{{< a x=1 >}}b{{< /a >}}</p>{{< figure src="c.png" >}}';
    expect(shown(text, {}, 'html')).toBe('<p>b</p><figure>‹image c.png›</figure>');
    expect(calls(text, 'html')).toMatchObject([{ name: 'a', line: 4 }]);
  });

  test('nest to any depth without failing', () => {
    expect(shown(`a${'{{< b >}}'.repeat(300)}c${'{{< /b >}}'.repeat(300)}`)).toBe('<p>ac</p>');
  });

  test.each([
    ['a\n\n```\n{{< version >}}\n```', /is in code/, 4],
    ['a\n\n{{< now.inline >}}{{ now }}{{< /now.inline >}}', /Go template/, 3],
    ['{{< param nothing >}}', /no parameter "nothing"/, 1],
    ['a\n\n{{< open "quote >}}', /shown as typed/, 3],
    ['[a]({{< asset "a.pdf" >}})', /attribute/, 1],
  ])('%j is warned of', (text, message, line) => {
    expect(warnings(text)).toMatchObject([{ message: expect.stringMatching(message), line }]);
  });
});

test('without raw HTML, no shortcode and no typed mark gives script', () => {
  const texts = [
    '{{< figure src="a.png" link="java\tscript:x" caption="<script>x</script>" class=`" onclick="x` >}}',
    '{{< button href="javascript:x" text="a" >}} {{< a url="javascript:x" >}}b{{< /a >}}',
    '{{< details "<script>" >}}\n<script>x</script>\n{{< /details >}}',
    '[a]({{< b "javascript:x" >}}) [a]({{< ref "javascript:x" >}})',
    `[a](${markOf('text', 'javascript:x')}) [a](${markOf('code', '{{< a >}}', false, 'javascript:x')})`,
    markOf('text', '<script>'),
  ];
  for (const text of texts) expect(shown(text, { html: false })).not.toMatch(/<script|="java\s*script:|" onclick="/);
});

test('with the dialect off, a shortcode is text, and the warning names the key', () => {
  expect(html('{{< youtube a >}}')).toBe('<p>{{&lt; youtube a &gt;}}</p>');
  expect(warnings('{{< youtube a >}}', {})).toMatchObject([{ remedy: expect.stringContaining('markdown.dialects') }]);
});

test.each([
  [String.raw`$\\sin \\theta\_1$`, String.raw`$\sin \theta_1$`],
  [String.raw`\\(a + b\\)`, '$a + b$'],
  [String.raw`$$\begin{matrix}a\\\\b\end{matrix}$$`, String.raw`$$\begin{matrix}a\\b\end{matrix}$$`],
  [String.raw`$$\begin{matrix}a\\bc\end{matrix}$$`, String.raw`$$\begin{matrix}a\\bc\end{matrix}$$`],
  [String.raw`$\\{0,1\\}$`, String.raw`$\{0,1\}$`],
  [String.raw`$a \\&\\& b$`, String.raw`$a \&\& b$`],
  [String.raw`$x \in \\{a\\,b\\}$`, String.raw`$x \in \{a\,b\}$`],
  [String.raw`$$\begin{aligned}a&=b\\&=c\end{aligned}$$`, String.raw`$$\begin{aligned}a&=b\\&=c\end{aligned}$$`],
])('the formula %s is read as %s', (typed, meant) => {
  expect(shown(typed, { math: true })).toBe(shown(meant, { math: true, dialects: [] }));
});
