import { describe, expect, it } from 'vitest';
import { hazardsOf } from '../../../edit/hazards.ts';
import { html, page } from '../../compile/testing/pages.ts';

const ON = { dialects: ['mkdocs'] };
const shown = (text, options) => html(text, 'markdown', { ...ON, ...options }).replaceAll('\n', '');
const warnings = (text, options = ON) => page(text, 'markdown', options).warnings.map(({ code, line }) => [code, line]);
const components = (text) =>
  page(text, 'markdown', ON).body.parts.flatMap(({ slot, name, props }) => {
    if (slot === 'end') return ')';
    return slot === 'component' ? `${[name, ...Object.values(props)].join(' ')}(` : [];
  });
const callout = (kind, title, body) =>
  `<div class="callout callout-${kind}" role="note">${title && `<p class="callout-title">${title}</p>`}${body}</div>`;

describe('blocks', () => {
  it.each([
    [
      '!!! warning "Be *careful*"\n\n    Read **this**.\n\nAfter',
      `${callout('warning', 'Be <em>careful</em>', '<p>Read <strong>this</strong>.</p>')}<p>After</p>`,
    ],
    ['!!! note\n\tA\nB', `${callout('note', 'Note', '<p>A</p>')}<p>B</p>`],
    ['!!! bug inline end\n    A', callout('danger', 'Bug', '<p>A</p>')],
    ['!!! tip ""\n    A', callout('tip', '', '<p>A</p>')],
    ['!!! tip No quotes\n    A', callout('tip', 'No quotes', '<p>A</p>')],
    ['!!! tip "Use {x}"', callout('tip', 'Use {x}', '')],
    [
      '!!! note\n    !!! tip\n        A\n    B',
      callout('note', 'Note', `${callout('tip', 'Tip', '<p>A</p>')}<p>B</p>`),
    ],
    ['> !!! note\n>     A', `<blockquote>${callout('note', 'Note', '<p>A</p>')}</blockquote>`],
    [
      '- A\n\n    !!! note\n\n        B\n\n- C',
      `<ul><li><p>A</p>${callout('note', 'Note', '<p>B</p>')}</li><li><p>C</p></li></ul>`,
    ],
    ['1. !!! note\n    A', `<ol><li>${callout('note', 'Note', '<p>A</p>')}</li></ol>`],
    ['??? "More"\n    A', '<details><summary>More</summary><p>A</p></details>'],
    ['???+ tip\n    A', '<details class="callout callout-tip" open=""><summary>Tip</summary><p>A</p></details>'],
    ['/// tip | Title\nA\n///', callout('tip', 'Title', '<p>A</p>')],
    [
      '//// admonition | B\n    type: danger\n\n/// note\nA\n///\n////',
      callout('danger', 'B', callout('note', 'Note', '<p>A</p>')),
    ],
    ['/// details | More\n    open: True\nA\n///', '<details open=""><summary>More</summary><p>A</p></details>'],
    ['/// html | div.wide\n*A*\n///', '<div class="wide"><p><em>A</em></p></div>'],
    ['/// define\nA\n\n- b\n///', '<dl><dt>A</dt><dd>b</dd></dl>'],
    ['A\n/// caption\nB\n///', '<figure><p>A</p><figcaption>B</figcaption></figure>'],
    ['<div markdown="1">\n# A\n</div>\n*B*', '<div><h1 id="a">A</h1></div><p><em>B</em></p>'],
    [
      '<figure markdown>\n    *A*\n    <figcaption markdown>*B*</figcaption>\n</figure>',
      '<figure><p><em>A</em></p><figcaption><em>B</em></figcaption></figure>',
    ],
    ['<div>\n\n    <b>A</b>\n\n</div>', '<div><p><b>A</b></p></div>'],
    [
      '-    A\n\n    B\n\n    - C\n        - D',
      '<ul><li><p>A</p><p>B</p><ul><li>C<ul><li>D</li></ul></li></ul></li></ul>',
    ],
    ['#Title\n\n[TOC]\n\n<!-- a --> *B*', '<h1 id="title">Title</h1><p><em>B</em></p>'],
    ['Title: A\nAuthors: B\n\nC', '<p>C</p>'],
    ['<small>\n*A*\n</small>', '<p><small><!-- inline --><em>A</em></small></p>'],
    ['Note: A\n\nC', '<p>Note: A</p><p>C</p>'],
    ['[A][a]\n[a]: https://a.example', '<p><a href="https://a.example">A</a></p>'],
    ['::: tip\nA\n:::', callout('tip', 'Tip', '<p>A</p>')],
  ])('reads %j', (text, wanted) => expect(shown(text)).toBe(wanted));

  it.each([
    '```\n!!! note\n    A\n```',
    'A\n\n    !!! note\n        B',
    'A\n===\n',
    'Wow\n!!!',
    '<pre>\n#a\n\n#b\n</pre>',
  ])('leaves %j alone', (text) => expect(html(text, 'markdown', ON)).toBe(html(text)));

  it('keeps a bar in a code span within its cell', () => {
    expect(shown('A | B\n-|-\n`a|b` | c')).toContain('<td><code>a|b</code></td><td>c</td>');
  });

  it('joins tabs that follow each other into sets', () => {
    const text =
      '=== "`A`"\n    === "In"\n        a\n\n===+ ":material-apple: B"\n    b\n===! "C"\n\nD\n\n/// tab | E\ne\n///\n\n/// tab | F\n///';
    expect(components(text).join('')).toBe('tabs(tab A(tabs(tab In()))tab B true())tabs(tab C())tabs(tab E()tab F())');
  });

  it('takes the tags for colours out of a terminal', () => {
    expect(shown('<div class="termy">\n\n```\n<font color="red">a</font> <name>\n```\n\n</div>')).toContain(
      '<code>a &lt;name&gt;<',
    );
  });

  it('makes cards of a grid', () => {
    expect(components('<div class="grid cards" markdown>\n- A\n    - a\n- B\n</div>').join('')).toBe(
      'cards(card()card())',
    );
    expect(components('<div class="grid" markdown>\nA\n{ .card }\n\nB\n</div>').join('')).toBe('cards(card())');
  });

  it('keeps the number of an annotation above its list, and reads a language from a first line', () => {
    expect(shown('``` { .text .annotate }\na # (1)!\n```\n\n1. B')).toMatch(/a # \(1\)<\/code>.*<li>B/);
    expect(shown('A\n\n    :::python\n    import a')).toMatch(/language-python"><span[^>]*>import/);
  });
});

it.each([
  [
    '==a *b*== ^^c^^ H~2~O 2^10^ ~~d~~',
    '<mark>a <em>b</em></mark> <ins>c</ins> H<sub>2</sub>O 2<sup>10</sup> <del>d</del>',
  ],
  ['{++a++} {--b--} {~~c~>d~~} {==e==}', '<ins>a</ins> <del>b</del> <del>c</del><ins>d</ins> <mark>e</mark>'],
  ['++ctrl+page-up+"<x>"++', '<kbd>Ctrl</kbd>+<kbd>Page Up</kbd>+<kbd>&lt;x&gt;</kbd>'],
  [':tada: :man_raising_hand: :flag_dk:', '<span>🎉</span> <span>🙋‍♂️</span> <span>🇩🇰</span>'],
  [
    ':material-check:{ .lg }:simple-git:',
    '<span class="icon-material-check lg">✓</span><span class="icon-simple-git"></span>',
  ],
  ['[:simple-git:](#a)', '<a href="#a"><span class="icon-simple-git">git</span></a>'],
  ['`#!python a()` `#!/bin/sh a`', '<code>a()</code> <code>#!/bin/sh a</code>'],
  ['[A](#a){ .md-button }', '<a href="#a" class="md-button button">A</a>'],
  [
    '![](https://a.example/a.png#only-dark)',
    '<img loading="lazy" src="https://a.example/a.png" alt="" style="display: var(--if-dark, none);" />',
  ],
  ['A == b, a==b and c==d, *==e* f==', 'A == b, a==b and c==d, <em>==e</em> f=='],
  ['C++ and C++, x^2+y^2, 10:100:20, a ~> b', 'C++ and C++, x^2+y^2, 10:100:20, a ~&gt; b'],
])('reads the inline syntax of %j', (text, wanted) => expect(shown(text)).toBe(`<p>${wanted}</p>`));

it('writes no HTML of a page’s own when HTML is off', () => {
  const text =
    '/// html | script\na\n///\n\n<div markdown onclick="a">\n</div>\n\n!!! note "<img>"\n\n=== "\\"><img>"\n\n++"<img>"++{ onclick=a }';
  expect(shown(text, { html: false })).not.toMatch(/<script|<img|<[^>]* onclick/);
});

it('makes nothing that a live save would refuse as script', () => {
  const text = '???+ tip\n    :simple-git: ++a++ ==b== ![](a.png#only-dark)\n\n<div markdown>\n<b>\nc\n</b>\n</div>';
  expect(hazardsOf(page(text, 'markdown', ON))).toEqual([]);
  expect(hazardsOf(page('*a*{ onclick="b()" }', 'markdown', ON))).toHaveLength(1);
});

it('fills in the values of macros only on a site that has them', () => {
  const text = '{{ v.major }} {{ config.site_name }}{# secret #} {% raw %}{{ v.major }}{% endraw %}';
  expect(shown(text, { site: { title: 'A', macros: { v: { major: 2 } } } })).toBe('<p>2 A {{ v.major }}</p>');
  expect(shown('{{ config.site_name }}', { site: { title: 'A' } })).toBe('<p>{{ config.site_name }}</p>');
});

describe('warnings', () => {
  it.each([
    '!!! note "A"',
    '??? tip',
    '=== "A"',
    '/// note\n///',
    '--8<-- "a.md"',
    '{!a.md!}',
    '[a](#b){ .c }',
    ':material-check:',
  ])('name the dialect for %j when it is off', (text) => expect(warnings(text, {})).toEqual([['DIALECT_OFF', 1]]));

  it('give the line as it was written', () => {
    expect(warnings('!!! note\n    A\n\n=== "B"\n    {{ c() }}\n\n::: a.b\n    options:\n      c: d')).toEqual([
      ['PLUGIN_NOT_RUN', 7],
      ['SYNTAX_SHOWN', 5],
    ]);
  });

  it('leave prose alone', () =>
    expect(warnings('!!! What a day.\n\n??? Really?\n\nThe set { a, b }.', {})).toEqual([]));
});
