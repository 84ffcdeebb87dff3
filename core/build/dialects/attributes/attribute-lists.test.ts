import { describe, expect, it } from 'vitest';
import { BUILD_CAPACITY } from '../../../foundation/formats/capacity.ts';
import { compileMarkdown } from '../../compile/markdown/compile-markdown.ts';
import { abbreviations } from './abbreviations.ts';
import { attributeLists } from './attribute-lists.ts';
import { definitionLists } from './definition-lists.ts';

function html(markdown, dialect = attributeLists({ colon: 'optional' }), options = {}) {
  const { parts } = compileMarkdown(markdown, options, BUILD_CAPACITY, { all: {}, on: [dialect] }).body;
  const text = parts.map((part) => (typeof part === 'string' ? part : (part.fallback ?? part.target)));
  return text.join('').replaceAll('\n', '');
}

describe('an attribute list', () => {
  it.each([
    [
      '[a](https://a.example){: .b #c target="_blank"}',
      '<a href="https://a.example" class="b" id="c" target="_blank">a</a>',
    ],
    ['![a](https://a.example/a.png){ width=30 }', 'alt="a" width="30"'],
    ['*a*{.b.c}{:lang="fr"} d', '<em class="b c" lang="fr">a</em> d'],
    ['`a`{ .b }', '<code class="b">a</code>'],
    ['## A { #b .c }', '<h2 id="b" class="c">A</h2>'],
    ['## `A` {: #b }', '<h2 id="b"><code>A</code></h2>'],
    ['## A\n{: .no_toc }\nb', '<h2 id="a">A</h2><p>b</p>'],
    ['- a { .b }\n- {: .d} c', '<li class="b">a</li><li class="d">c</li>'],
    ['- a\n  {: .b }\n- c', '<li class="b">a</li><li>c</li>'],
    ['- a\n- b\n{: .c }', '<ul class="c"><li>a</li><li>b</li></ul>'],
    ['| a |\n|-|\n| b { .c } |\n{: #d }', '<td class="c">b</td></tr></tbody></table>'],
    ['| a |\n|-|\n| b |\n{: #d }', '<table id="d">'],
    ['a\n{: .b }\n\nc', '<p class="b">a</p><p>c</p>'],
    ['a\n\n{: .b }\nc', '<p>a</p><p class="b">c</p>'],
    ['{: .b }\n> a', '<blockquote class="b">'],
    ['> a\n{: .b }', '<blockquote class="b"><p>a</p>'],
    ['```\na\n```\n{: .b }', '<div class="b"><pre'],
    [':::details\na\n:::\n{: open }', '<details open="">'],
    ['a\n\n* Contents\n{:toc}\n\nb', '<p>a</p><p>b</p>'],
  ])('is read in %j', (markdown, wanted) => expect(html(markdown)).toContain(wanted));

  it.each([
    'a {b} c',
    '## a {b}',
    'a { .b } c',
    'the set {x=1}',
    '*a*{b, c}',
    '{{ .Title }}',
    '`{: .a }`',
    '*a*\\{.b}',
  ])('is not seen in %j', (markdown) => expect(html(markdown)).toBe(html(markdown, { signs: [] })));

  it('needs a colon, or has none, as the tool says', () => {
    const markdown = '*a*{.b} *c*{:.d}';
    expect(html(markdown, attributeLists({ colon: 'required' }))).toBe('<p><em>a</em>{.b} <em class="d">c</em></p>');
    expect(html(markdown, attributeLists({ colon: 'absent' }))).toBe('<p><em class="b">a</em> <em>c</em>{:.d}</p>');
  });

  it('sets nothing that runs or loads when HTML is off', () => {
    const markdown = `*a*{: onclick="b()" style="c" href="javascript:d" title='"><i>' }`;
    expect(html(markdown, undefined, { html: false })).toBe('<p><em title="&quot;&gt;&lt;i&gt;">a</em></p>');
  });
});

it('marks an abbreviation in prose, as a whole word', () => {
  expect(html('C++ and `C++`, HTMLs, HTML.\n*[HTML]: A "b"\n*[C++]: c', abbreviations)).toBe(
    '<p><abbr title="c">C++</abbr> and <code>C++</code>, HTMLs, <abbr title="A &quot;b&quot;">HTML</abbr>.</p>',
  );
});

describe('a definition list', () => {
  it.each([
    [
      'A\n*B*\n: c\n: d\n\nE\n\n:   f\n\ng',
      '<dl><dt>A</dt><dt><em>B</em></dt><dd>c</dd><dd>d</dd><dt>E</dt><dd>f</dd></dl><p>g</p>',
    ],
    [
      'A\n:   b\n\n    - c\n\n    D\n    : e',
      '<dl><dt>A</dt><dd><p>b</p><ul><li>c</li></ul><dl><dt>D</dt><dd>e</dd></dl></dd></dl>',
    ],
    ['- A\n  : b\n- c', '<ul><li><dl><dt>A</dt><dd>b</dd></dl></li><li>c</li></ul>'],
    ['> A\n> : b\nc', '<blockquote><dl><dt>A</dt><dd>bc</dd></dl></blockquote>'],
    [': no term', '<p>: no term</p>'],
    ['a\n:b', '<p>a:b</p>'],
  ])('is read in %j', (markdown, wanted) => expect(html(markdown, definitionLists)).toBe(wanted));
});
