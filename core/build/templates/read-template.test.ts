import { describe, expect, test } from 'vitest';
import { render } from '../../foundation/liquid/testing/render.ts';
import { problemsOf } from '../../foundation/problems/problem.ts';
import { Renderer } from '../../serve/render/renderer.ts';
import { readTemplate } from './read-template.ts';

const RENDERER = new Renderer();

function read(text, name = 'page.liquid', renderer = RENDERER) {
  return readTemplate(text, { file: name, name }, { renderer, collections: ['docs'] });
}

function problemsIn(text, name?) {
  try {
    return read(text, name).warnings;
  } catch (error) {
    return problemsOf(error);
  }
}

const run = (text, scope, name?) => render(read(text, name).template.source, scope, { engine: RENDERER.engine });

describe('a habit of another language', () => {
  test.each([
    ['{{ a | safe }}', '| raw'],
    ['{{ a | length }}', '| size'],
    ['{% if a | length > 0 %}{% endif %}', '| size'],
    ['{{ a | upper }}', '| upcase'],
    ["{{ a | default('x') }}", 'after a colon'],
    ["{{ a | date: 'YYYY-MM-DD' }}", '%Y'],
    ['{{ a.toUpperCase() }}', 'no calls'],
    ["{{ url_for('x') }}", 'no calls'],
    ['{{ super() }}', 'block.super'],
    ['{% set a = 1 %}', '{% assign'],
    ["{% extends 'base.njk' %}", '{% layout'],
    ['{% if a %}{% elif b %}{% endif %}', '{% elsif'],
    ['{% if a %}{% else if b %}{% endif %}', '{% elsif'],
    ['{% macro card(a) %}{% endmacro %}', '{% render'],
    ["{% include 'a' only %}", '{% render'],
    ['{% for k, v in a %}{% endfor %}', 'pair[0]'],
    ['{% for k in a.items() %}{% endfor %}', 'pair[0]'],
    ['{% for k in range(3) %}{% endfor %}', '(1..5)'],
    ['{% for k in a if k.b %}{% endfor %}', 'inside the loop'],
    ['{% for k in a %}{{ loop.index }}{% endfor %}', 'forloop.index'],
    ['{% for k in a | length %}{% endfor %}', '| size'],
    ['{% liquid for k in a | reverse\nendfor %}', 'assign'],
    ['{% if a && b %}{% endif %}', '`and`'],
    ['{% if a || b %}{% endif %}', '`or`'],
    ['{% if !a %}{% endif %}', '{% unless'],
    ['{% if a === b %}{% endif %}', '=='],
    ['{% if a is defined %}{% endif %}', '{% if value %}'],
    ['{% if a in b %}{% endif %}', 'contains'],
    ['{% if a not in b %}{% endif %}', '{% unless list contains'],
    ['{% if a == None %}{% endif %}', 'nil'],
    ['{% if (a or b) and c %}{% endif %}', 'Nest two'],
    ['{% if {{ a }} %}{% endif %}', 'no braces'],
    ['{% if a == %}{% endif %}', 'compare two'],
    ["{{ 'a' if b else 'c' }}", '{% if'],
    ["{{ a ? 'b' : 'c' }}", '{% if'],
    ['{{ a ~ b }}', 'append'],
    ['{{ a + 1 }}', 'plus'],
    ['{{ a - 1 }}', 'minus'],
    ['{{ a[1:3] }}', 'slice'],
    ["{% assign a = ['b', 'c'] %}", 'split'],
    ['{{ .Title }}', 'page.title'],
    ['{{ . }}', 'page.title'],
    ['{{ range .Pages }}', '{% for'],
    ['{{ if eq a b }}', '{% if'],
    ['{{ end }}', '{% endif'],
    ['{{ partial "a.html" . }}', '{% render'],
    ['{{ $a := 1 }}', '{% assign'],
    ['{{/* note */}}', '{% comment'],
    ['{{#if a}}', '{% if'],
    ['{{#each a}}', '{% for'],
    ['{{/if}}', '{% endif'],
    ['{{else}}', '{% else'],
    ['{{> header}}', '{% render'],
    ['{{{ body }}}', '| raw'],
    ['{{! note }}', '{% comment'],
    ['{{ formatDate date }}', 'its filters'],
    ['{# {{ a }} #}', '{% comment'],
    ['<%= a %>', '{{ value }}'],
  ])('%s is answered with %s', (liquid, remedy) => {
    expect(problemsIn(`\n${liquid}`)[0]).toMatchObject({
      code: 'TEMPLATE_FOREIGN_SYNTAX',
      line: 2,
      remedy: expect.stringContaining(remedy),
    });
  });

  test('is not seen in Liquid, in strings, in comments or in CSS', () => {
    const liquid = `{% if not a and b != 'x && y' or c.d[0]['e f'] >= -1.5 %}{% elsif a.b? contains "(" %}{% endif %}
      {% for i in (1..a.size) reversed limit: 2 %}{{ a[b[i]].c-d | plus: +1 | date: f }}{% endfor %}
      {% for i in (a.b .. 3) %}{% endfor %}{{ a | t: count: 2 }}{{ 'now' | date: '%Y' }}{{ range }}{{ if | size }}
      {% assign loop = a %}{{ loop.index }}{% comment %}{{ .Title }}{% endcomment %}{% raw %}{# a #}{% endraw %}
      {% # a && b %}<style>@media print{#a{top:0}}</style>{% liquid\n # a && b\n assign c = 1\n echo c %}`;
    expect(problemsIn(liquid)).toEqual([]);
  });

  test('stops the build only if Liquid refuses it, and then every habit is listed', () => {
    expect(read('{{ .Title }}').warnings).toHaveLength(1);
    expect(() => read('{{ a | safe }}')).toThrow();
    expect(problemsIn('{{ a | nope }}\n{% set a %}\n{{ .B }}').map(({ line }) => line)).toEqual([1, 2, 3]);
  });

  test('is no habit if a plugin provides the name', async () => {
    const renderer = new Renderer([{ name: 'p', filters: { safe: String, url: String }, tags: { link: () => '' } }]);
    const source = "{{ a | safe | url }}{% link 'a' %}";
    expect(read(source, 'a.html', renderer)).toMatchObject({ template: { source }, warnings: [] });
  });
});

test('`not` and `.length` mean what they do elsewhere', async () => {
  expect(
    await run('{% if not a == 2 %}{{ list.length }}{{ text.length }}{% endif %}', { a: 1, list: [0], text: 'ab' }),
  ).toBe('12');
});

test.each([
  ['n | sort', '123'],
  ['n | sort | reverse limit: 2', '32'],
  ['n | sort reversed', '321'],
  ['n limit: 2 | sort', '12'],
  ['n | limit: 2', '31'],
  ['n | slice: 1, 2 offset: 1, limit: 1', '2'],
  ["'a|b' | split: '|'", 'ab'],
  ['none | default: n, limit: 1', '312'],
])('a loop over %s applies the filters', async (list, expected) => {
  expect(await run(`a {%- for i in ${list} -%} {{ i }}{% endfor %}`, { n: [3, 1, 2] })).toBe(`a${expected}`);
});

describe('a template for Jekyll', () => {
  const scope = { n: [3, 1, 2], evil: '<i>', items: [{ k: 10, t: ['a', 'b'] }, { t: 'a' }, { k: '9' }] };

  test.each([
    [
      "{{ items | where: 't', 'a' | size }} {{ items | where: 'k', '10' | size }} {{ items | where: 'k', nil | size }}",
      '2 1 1',
    ],
    ["{% assign i = items | find: 't', 'b' %}{{ i.k }}", '10'],
    [
      "{{ items | sort: 'k' | map: 'k' | join: ',' }} {{ items | sort: 'k', 'last' | map: 'k' | join: ',' }}",
      ',9,10 9,10,',
    ],
    ["{% assign g = items | group_by: 'z' | first %}{% if g.name == '' %}{{ g.size }}{% endif %}", '3'],
    ['{{ n | pop: 2 }} {{ n | shift: 2 }} {{ n | pop }}', '3 2 31'],
    ['{{ 7 | divided_by: 2 }} {{ 7 | divided_by: 2.0 }}', '3 3.5'],
    [`{{ 'a -- "b"...' | smartify }} {{ '/a/index.html' | strip_index }}`, 'a – “b”… /a/'],
    ["{{ evil | prepend: '<b>' | append: '&nbsp;' }} {{ n | join: '<br>' }}", '<b>&lt;i&gt;&nbsp; 3<br>1<br>2'],
    ["{{ 'a\\nb' | size }}", '4'],
    ['{% assign a = {{ n.first }} %}{% if a <> 1 %}{{ a }}{% endif %}', '3'],
    ['{% for i in n %}{% if i > 1 %}{{ i }}{% endif i %}{% endfor- %}', '32'],
    ['{% for i in n | sort | limit: 2 %}{{ i }}{% endfor %}', '31'],
    [
      '{% highlight c linenos %}\n  a < b\n{% endhighlight %}',
      '<figure class="highlight"><pre><code class="language-c" data-lang="c">  a &lt; b</code></pre></figure>',
    ],
  ])('renders %s as Jekyll does', async (liquid, expected) => {
    expect(await run(`---\n---\n${liquid}`, scope, '_layouts/a.html')).toBe(expected);
  });

  test('keeps its line numbers, and is told that Ruby plugins do not run', () => {
    const text = '---\nlayout: a\n---\n{% include a.html\n b="c\nd" %}\n{{ "<b>\n" }}\n{% gist 1 %}';
    expect(problemsIn(text, '_layouts/b.html')).toMatchObject([{ line: 9, remedy: expect.stringContaining('Ruby') }]);
  });

  test('is warned of what has no effect', () => {
    const text = '---\n---\n{% for i in n | sort %}{% endfor %}\n{{ site.static_files }}';
    expect(problemsIn(text, 'a.html').map(({ code }) => code)).toEqual(['JEKYLL_LOOP_FILTER', 'JEKYLL_UNSUPPORTED']);
  });

  test.each([
    ['a.html', '{% include a.html %}', true],
    ['a.liquid', '{% include a.html b=1 %}', true],
    ['_layouts/a.liquid', '---\n---\n', true],
    ['_includes/a.html', '{{ site.docs }}', true],
    ['_layouts/a.html', '{{ site.posts }}', true],
    ['_layouts/a.html', "{{ page.next }}{{ site.links }}{% include 'a' %}{% include page.kind %}", undefined],
    ['a.liquid', '---\nlayout: a\n---\n{{ site.time }}', undefined],
    ['_includes/a.liquid', '---\nlayout: a\n---\n{% include a.liquid %}', undefined],
  ])('is recognised by its syntax: %s with %j', (name, text, isJekyll) => {
    expect(read(text, name).template.isJekyll).toBe(isJekyll);
  });
});
