import { describe, expect, test } from 'vitest';
import { html, page } from '../../compile/testing/pages.ts';

const ON = { dialects: ['obsidian'] };
const read = (text, options) => html(text, 'markdown', { ...ON, ...options }).replaceAll('\n', '');
const warnings = (text, options = ON) => page(text, 'markdown', options).warnings.map((w) => `${w.code}:${w.line}`);
const callout = (kind, title, rest = '') =>
  `<div class="callout callout-${kind}" role="note"><p class="callout-title">${title}</p>${rest}</div>`;

describe('comments', () => {
  test.each([
    ['a %%secret%% b', '<p>a  b</p>'],
    ['a\n\n%%\nsecret\n\n# secret\n\n```\nsecret\n```\n%%\n\nb', '<p>a</p><p>b</p>'],
    ['- a\n%%secret%%\n- b', '<ul><li>a</li><li>b</li></ul>'],
    ['> a\n> %%secret%%\n> b', '<blockquote><p>ab</p></blockquote>'],
    ['%%it`s%% a %%secret%% `b`', '<p>a  <code>b</code></p>'],
    ['%%\n```\n%%\n\na %%secret%%', '<p>a</p>'],
    ['- a`\n- %%secret%% b`', '<ul><li>a`</li><li>b`</li></ul>'],
    ['# a`\nb %%secret%% c`', '<h1 id="a">a`</h1><p>b  c`</p>'],
    ['`%%a%%`', '<p><code>%%a%%</code></p>'],
    ['100\\%% a', '<p>100%% a</p>'],
  ])('%j', (text, expected) => expect(read(text)).toBe(expected));

  test('stay in a code block, which ends with the quote that holds it', () => {
    const shown = read('> ```\n> %% kept\n\n%%secret%%');
    expect(shown).toContain('%% kept');
    expect(shown).not.toContain('secret');
  });

  test('one that is never closed takes the rest of the page, with a warning', () => {
    expect(read('a\n\nb %% secret\n\nsecret')).toBe('<p>a</p><p>b</p>');
    expect(warnings('a\n\nb %% secret')).toEqual(['COMMENT_UNCLOSED:3']);
  });
});

test.each([
  ['==a **b**== c', '<p><mark>a <strong>b</strong></mark> c</p>'],
  ['これは==「大事」==です', '<p>これは<mark>「大事」</mark>です</p>'],
  ['a == b == c, x===y===z, \\==d==', '<p>a == b == c, x===y===z, ==d==</p>'],
  ['*a ==b* c==', '<p><em>a ==b</em> c==</p>'],
  ['![==a== #b](https://a.test/c.png)', '<p><img loading="lazy" src="https://a.test/c.png" alt="a #b" /></p>'],
  ['![cat|30x20](https://a.test/c.png)', expect.stringContaining('alt="cat" width="30" height="20"')],
  ['> [!bug] A *b*\n> c', callout('danger', 'A <em>b</em>', '<p>c</p>')],
  ['> [!Recipe|wide]\n>\n> c', callout('note', 'Recipe', '<p>c</p>')],
  ['> [!tip] a\n> > [!todo] b', callout('tip', 'a', callout('info', 'b'))],
  [
    '> [!faq]+ a\n> b',
    '<details class="callout callout-warning" open><summary class="callout-title">a</summary><p>b</p></details>',
  ],
  ['a ^One', '<p id="^one">a</p>'],
  ['x^2', '<p>x^2</p>'],
  ['- a ^one\n  - b', '<ul><li id="^one">a<ul><li>b</li></ul></li></ul>'],
  ['- a\n\n^one', '<div id="^one"><ul><li>a</li></ul></div>'],
  ['> a\n^one', '<div id="^one"><blockquote><p>a</p></blockquote></div>'],
  ['> [!tip] a\n> b ^one', `<div id="^one">${callout('tip', 'a', '<p>b</p>')}</div>`],
  ['| a | b |\n|-|-|\n| c | d |\n^one', expect.stringMatching(/^<div id="\^one">[^^]*<td>d<\/td><\/tr><\/tbody>/)],
  ['a ^one\n\n[[#^one|b]]', '<p id="^one">a</p><p><a href="#%5Eone">b</a></p>'],
  [
    'a^[See [b](https://b.test).] `^[c]`',
    expect.stringMatching(/>1<\/a><\/sup> <code>\^\[c].*See <a href="https:\/\/b/),
  ],
  ['a\n![[B]]\nc ![[D]]', '<p>a</p>‹wiki B›<p>c ‹wiki D›</p>'],
])('reads %j', (text, expected) => expect(read(text)).toEqual(expected));

test('with line breaks on, none is left around a title, an id or an embed', () => {
  expect(read('- a ^first\n  b', { breaks: true })).toBe('<ul><li id="^first">a<br />b</li></ul>');
  expect(read('> [!tip] a\n> b\n> c', { breaks: true })).toBe(callout('tip', 'a', '<p>b<br />c</p>'));
  expect(read('a\n![[B]]\n![[C]]\nd\n^one', { breaks: true })).toBe('<p>a</p>‹wiki B›‹wiki C›<p id="^one">d</p>');
});

test('a tag starts a word, and is more than digits', () => {
  const { parts } = page('#a/b, #日本語。 #12 c#d \\#e `#f` [x #g](#h) [[I #j]]', 'markdown', ON).body;
  expect(parts.filter(({ slot }) => slot === 'tag').map(({ name }) => name)).toEqual(['a/b', '日本語']);
});

test('without raw HTML, a callout’s type and title stay text', () => {
  expect(read('> [!"><b>]\n\n> [!tip] <script>', { html: false })).not.toMatch(/<b>|<script>/);
});

test.each([
  '```dataview\nLIST\n```',
  '```base\nviews: []\n```',
  '`= this.file.name`',
  '<% tp.date.now() %>',
  'due:: today',
  '![[Books.base]]',
])('warns that %j is not run', (text) => expect(warnings(`a\n\n${text}`)).toEqual(['PLUGIN_NOT_RUN:3']));

test.each(['a %%b%%', '%%\na\n\nb\n%%', 'a ==b==', '> [!faq] a', 'Word^[a note]', 'a ^b15695'])(
  'with the dialect off, warns of %j',
  (text) => expect(warnings(text, {})).toEqual(['DIALECT_OFF:1']),
);

test('ordinary prose gets no warning', () => {
  expect(
    warnings('Write 100%% or %%NAME%%, if a == b == c, std::vector, 2 ^10, due:: x.\n\n> [!NOTE]\n> a', {}),
  ).toEqual([]);
});
