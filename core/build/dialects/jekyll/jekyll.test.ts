import { expect, test } from 'vitest';
import { compile } from '../../compile/compile.ts';

const site = {
  url: 'https://example.com/base',
  timeZone: 'Europe/Oslo',
  version: '4.1',
  jemoji: true,
  collection_names: ['team'],
};

function compiled(text, options = {}, format = 'markdown') {
  const { body, warnings } = compile(new TextEncoder().encode(text), format, {
    dialects: ['jekyll'],
    site,
    ...options,
  });
  const html = body.parts.map((part) => (typeof part === 'string' ? part : (part.fallback ?? part.target))).join('');
  return { html: html.trim(), warnings, codes: warnings.map(({ code }) => code), parts: body.parts };
}

test.each([
  ['---\ntitle: Tea\n---\n{{ page.title | upcase }} {{ site.version }}', '<p>TEA 4.1</p>'],
  [
    '{{ site.baseurl }}/a {{ "b" | relative_url }} `{{ "/c" | absolute_url }}`',
    '/base/a /base/b <code>https://example.com/base/c',
  ],
  ['{% assign a = "x,y" | split: "," %}{% for b in a %}{{ forloop.index }}{{ b }}{% endfor %}', '<p>1x2y</p>'],
  ['{% capture a %}1{% endcapture %}{% case a %}{% when "1" %}one{% else %}no{% endcase %}', '<p>one</p>'],
  ['a {%- unless page.b -%} b {%- endunless -%} c', '<p>abc</p>'],
  ['{% liquid\n assign a = 2\n if a > 1\n echo a\n endif\n%}!', '<p>2!</p>'],
  ['{% raw %}{{ site.a }} {% if %}{% endraw %}', '<p>{{ site.a }} {% if %}</p>'],
  ['a{% comment %} secret {% if %} {% endcomment %}b', '<p>ab</p>'],
  ['---\nrender_with_liquid: false\n---\n{{ site.version }}', '<p>{{ site.version }}</p>'],
  ['`{{ name }}` `{% foo %}` `{{ site.version }}`', '<code>{{ name }}</code> <code>{% foo %}</code> <code>4.1</code>'],
  ['{{ "2020-06-01T23:30Z" | date: "%-d %B %H:%M" }}', '2 June 01:30'],
  ['<div>{{ "*a*" | markdownify }}</div>', '<div><p><em>a</em></p>'],
  [
    '- a\n  {% highlight text linenos %}\n<b>\n\nc\n  {% endhighlight %}\n- d',
    /<li>a\s*<pre[^>]*code-numbered.*&lt;b&gt;.*<li>d/s,
  ],
  ['{% gist 123 %}', '<a href="https://gist.github.com/123">'],
  ['Text\n{: .wide #id}', /<p (class="wide" id="id"|id="id" class="wide")>Text/],
  ['{: .warning }\n> Hot', /callout-warning.*Warning<\/p>\s*<p>Hot<\/p>\s*<\/div>/s],
  [':tea: `:tea:` 1:2:3', '🍵 <code>:tea:</code> 1:2:3'],
  ['*a*{: .b :}', '<em class="b">'],
  ['Tea\n: A drink', /<dt>Tea<\/dt>\s*<dd>A drink/],
  ['HTML\n\n*[HTML]: Markup', '<abbr title="Markup">HTML</abbr>'],
  [
    '<div markdown="1">\n    *a*\n    <p markdown="1">**b**</p>\n</div>\n# C',
    /<div>\s*<p><em>a<\/em><\/p>\s*<p><strong>b.*<\/div>\s*<h1/s,
  ],
  ['> <div markdown="block">\n> *a*\n> </div>', '<em>a</em>'],
  ['<div>\n\n    <p>a</p>\n\n    <p>b</p>\n</div>', '<div>\n    <p>a</p>\n    <p>b</p>\n</div>'],
  ['    <div>\n\n    </div>', '&lt;div&gt;\n\n&lt;/div&gt;'],
  ['<span class="a">\n*b*\n</span>', '<em>b</em>'],
  ['{::options parse_block_html="true" /}\n\n<div>\n*a*\n</div>', /^<div>\s*<p><em>a/],
  ['`{::comment}` a{::comment}secret{:/comment}b', '<p><code>{::comment}</code> ab</p>'],
  ['* TOC\n{:toc}\n\nText', /^<p>Text<\/p>$/],
  ['| a | b |\n| c | d |', /<td>a<\/td>.*<td>d<\/td>/s],
  ['|---+---|\n| a | b |\n|--:+---|\n| c | d |\n|===|', /<th align="right">a<\/th>.*<td>d<\/td>\s*<\/tr>\s*<\/tbody>/s],
])('%j is read as Jekyll reads it', (text, expected) => {
  const { html, warnings } = compiled(text);
  expect(html).toMatch(expected);
  expect(warnings).toEqual([]);
});

test('a formula is in the line unless it stands alone', () => {
  const { html } = compiled('A $$x$$ and \\\\(y\\_1\\\\).\n\n$$z$$\n\n<div>\n$$w$$\n</div>', { math: true });
  expect(html.match(/<math[^>]*>/g).map((tag) => tag.includes('block'))).toEqual([false, false, true, true]);
  expect(html).toContain('<msub>');
});

test.each([
  ['{% for post in site.posts %}x{% endfor %}', 'LIQUID_NOT_KNOWN'],
  ['{% if site.posts.size > 0 %}x{% else %}x{% endif %}', 'LIQUID_NOT_KNOWN'],
  ['{% for one in site.team %}x{% endfor %}', 'LIQUID_NOT_KNOWN'],
  ['{{ "now" | date: "%Y" }}', 'LIQUID_NOT_KNOWN'],
  ['{{ page.url }}', 'LIQUID_NOT_KNOWN'],
  ['{{ site.missing }}', 'LIQUID_NO_VALUE'],
  ['{{ "" | sample }}', 'LIQUID_NOT_RUN'],
  ['{% endif %}', 'LIQUID_NOT_RUN'],
  ['{% if true %}', 'LIQUID_NOT_RUN'],
  ['{{ | }}', 'LIQUID_NOT_RUN'],
])('%s is left out with a warning at its line, and the prose stays', (text, code) => {
  const { html, warnings } = compiled(`---\ntitle: A\n---\n{% comment %}\n\n{% endcomment %}a\n\n${text}\n\nb`);
  expect(html).toBe('<p>a</p>\n<p>b</p>');
  expect(warnings).toMatchObject([{ code, line: 8 }]);
});

test.each([
  '{% for a in (1..3000) %}{% for b in (1..1000) %}{% endfor %}{% endfor %}',
  '{% assign a = "xx" %}{% for b in (1..60) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}',
  '{% assign a = "x" | split: "" %}{% for b in (1..60) %}{% assign a = a | push: a %}{% endfor %}{{ a }}',
  '{% for a in (1..999999999) %}{% endfor %}',
  '{% assign a = (1..40000) | join: "x" %}{{ a | replace: "x", a }}',
])('%s is stopped', (text) => {
  const { html, codes } = compiled(`${text}\n\nEnd`);
  expect([html, codes]).toEqual(['<p>End</p>', ['LIQUID_NOT_RUN']]);
});

test('no tag reads a file itself, and no variable leads to code', () => {
  const { html } = compiled(
    '{% render "package.json" %}{% layout "package.json" %}[{{ site.constructor }}{{ page.__proto__ }}]',
  );
  expect(html).not.toMatch(/edgefold|function|class /);
  expect(html).toContain('[]');
});

test('with HTML off, neither Liquid nor Kramdown can write any', () => {
  const text =
    '{{ "<b>" | markdownify }}\n\n{% highlight js %}<i>{% endhighlight %}\n\n<p markdown="1"><u></p>\n\na\n{: onclick="x"}';
  expect(compiled(text, { html: false }).html).not.toMatch(/<[biu]>|<p onclick/);
});

test('an HTML page has Liquid too', () => {
  const { html } = compiled('---\na: b\n---\n{{ page.a }}{% highlight js %}let c{% endhighlight %}', {}, 'html');
  expect(html).toMatch(/^b<pre.*<span/);
});

test('with the dialect off, a warning names it', () => {
  const { warnings } = compiled('{{ site.baseurl }}/a\n\nb\n{: .note}\n\n{{ braces }} {:a}', { dialects: [] });
  expect(warnings.filter(({ remedy }) => remedy.includes('add jekyll')).map(({ line }) => line)).toEqual([1, 4]);
});
