import { decodeHTML } from 'entities/decode';
import fc from 'fast-check';
import { filters } from 'liquidjs';
import { describe, expect, it } from 'vitest';
import { escapeHtml, Html } from '../html/html.ts';
import { FILTERS } from './filters/table.ts';
import { render } from './testing/render.ts';

const text = '<b>Q&A</b>';
const ONCE = '&lt;b&gt;Q&amp;A&lt;/b&gt;';
const content = new Html('<p class="a b">Tom &amp; <em>Jerry</em> &lt;img&gt;</p>');
const scope = { text, content, br: new Html('<br>'), mixed: [new Html('<i>'), '<u>'] };
const awkward = fc.string({ unit: fc.constantFrom(...'<>&"\' ;\nab', '&amp;', 'lt;', '<x>', '&#60;'), maxLength: 10 });

describe('output', () => {
  it.each([
    '{{ text }}',
    '{% echo text %}',
    '{% cycle text, 1 %}',
    '{% liquid\n assign a = text\n echo a %}',
    '{{ text | escape }}',
    '{{ text | escape | escape }}',
    '{{ text | xml_escape }}',
    '{{ text | escape_once }}',
    '{{ text | escape | escape_once }}',
    '{{ text | newline_to_br }}',
    '{{ nothing | default: text }}',
    '{% capture a %}{{ text }}{% endcapture %}{{ a }}',
    '{% capture a %}{{ text }}{% endcapture %}{{ a | escape }}',
    '{% capture a %} {{ text }} {% endcapture %}{{ a | strip | raw }}',
    '{% capture a %}{{ text }}{% endcapture %}{% capture b %}{% echo a %}{% endcapture %}{% cycle b %}',
  ])('%s escapes text once', async (source) => {
    expect(await render(source, scope)).toBe(ONCE);
  });

  it.each([
    ['{{ text | raw }}', text],
    ['{% assign a = text | raw %}{{ a }}', text],
    ['{{ mixed }}', '<i>&lt;u&gt;'],
    ['{{ mixed | raw }}', '<i><u>'],
    ['{% raw %}<a>{{ x }}{% endraw %}', '<a>{{ x }}'],
    ['{% increment n %}{% increment n %}{% decrement m %}{{ n }}', '01-12'],
    [
      '{% tablerow x in mixed %}{{ x }}{% endtablerow %}',
      '<tr class="row1"><td class="col1"><i></td><td class="col2">&lt;u&gt;</td></tr>',
    ],
    ['{{ "a<\nb" | newline_to_br }}', 'a&lt;<br />\nb'],
    ['{{ "&copy; &" | escape_once }}', '&copy; &amp;'],
    ['{{ br | escape }}', '&lt;br&gt;'],
  ])('%s gives %s', async (source, expected) => {
    expect(await render(source, scope)).toBe(expected);
  });
});

describe('filters on markup', () => {
  it.each([
    ['content | strip_html', 'Tom &amp; Jerry &lt;img&gt;'],
    ['content | strip_html | truncate: 8', 'Tom &amp;...'],
    ['"<style>a{}</style>1 < 2<!-- b -->" | strip_html', '1 &lt; 2'],
    ['content | truncate: 11', '<p class="a b">Tom &amp; <em>Je...</em></p>'],
    ['content | truncate: 17', content.markup],
    ['content | truncatewords: 2, "<"', '<p class="a b">Tom &amp;&lt;</p>'],
    ['text | truncate: 2, br', '&lt;b<br>'],
    ['content | upcase', '<p class="a b">TOM &amp; <em>JERRY</em> &lt;IMG&gt;</p>'],
    ['content | capitalize', '<p class="a b">Tom &amp; <em>jerry</em> &lt;img&gt;</p>'],
    ['"&eacute;&nbsp;" | raw | upcase', 'É&nbsp;'],
    ['br | append: text', `<br>${ONCE}`],
    ['text | prepend: br', `<br>${ONCE}`],
    ['br | append: "<hr>"', '<br>&lt;hr&gt;'],
    ['mixed | join: "&"', '<i>&amp;&lt;u&gt;'],
    ['"<,>" | split: "," | join: br', '&lt;<br>&gt;'],
    ['mixed | array_to_sentence_string', '<i> and &lt;u&gt;'],
    ['"<a" | replace: "a", br', '&lt;<br>'],
    ['content | replace: "Jerry", text', `<p class="a b">Tom &amp; <em>${ONCE}</em> &lt;img&gt;</p>`],
    ['content | replace: "&", "and"', '<p class="a b">Tom and <em>Jerry</em> &lt;img&gt;</p>'],
    ['content | remove: "m"', '<p class="a b">To &amp; <em>Jerry</em> &lt;ig&gt;</p>'],
    ['content | replace: "a b", "c"', content.markup.replace('a b', 'c')],
    ['content | replace: "<em", "<em hidden"', content.markup.replace('<em', '<em hidden')],
    ['content | replace: "<img", "<img hidden"', content.markup],
    ['content | replace: "<em>", text', content.markup.replace('<em>', ONCE)],
    ['content | replace: "class=", "title="', content.markup.replace('class', 'title')],
    ['content | replace: "<p", text', content.markup],
    ['content | remove: "class"', content.markup],
    ['"a&nbsp;b" | raw | remove: "&nbsp;"', 'ab'],
    ['content | split: "<em>" | first', '<p class="a b">Tom &amp; '],
    ['content | split: " " | first', '<p class="a b">Tom'],
    ['content | split: ";" | size', '1'],
    ['content | slice: 0, 2', '&lt;p'],
    ['"" | raw | default: "none"', 'none'],
    ['br | default: "none"', '<br>'],
    ['br | url_encode', '%3Cbr%3E'],
    ['br | inspect', '&quot;&lt;br&gt;&quot;'],
    ['content.markup', ''],
  ])('%s gives %s', async (expression, expected) => {
    expect(await render(`{{ ${expression} }}`, scope)).toBe(expected);
  });

  it('lets no data edit the inside of a tag, as a pattern or as a replacement', async () => {
    const data = { content: new Html('<a title="x">y</a>'), added: ' onclick=go() ' };
    for (const pattern of ['>', '"', 'title', '<a', 'x"', '<']) {
      const source = '{{ content | replace: pattern, added }}{{ content | split: pattern | join: added }}';
      expect(await render(source, { ...data, pattern })).toBe(data.content.markup.repeat(2));
    }
  });

  it('replaces every filter that LiquidJS has', () => {
    expect(Object.keys(FILTERS).sort()).toEqual(Object.keys(filters).sort());
  });

  it('never turns text into markup, whatever the chain of filters', async () => {
    const argument = fc.constantFrom('a', 'b', 'captured', 'br', 'list', '1', '3');
    const names = Object.keys(FILTERS).filter((name) => name !== 'raw');
    const step = fc.tuple(fc.constantFrom(...names), fc.array(argument, { maxLength: 2 }));
    await fc.assert(
      fc.asyncProperty(argument, fc.array(step, { maxLength: 4 }), awkward, awkward, async (start, steps, a, b) => {
        const chain = steps.map(([name, args]) => ` | ${name}: ${args.join(', ')}`).join('');
        const source = `{% capture captured %}{{ b }}{% endcapture %}{{ ${start}${chain} }}`;
        const output = await render(source, { a, b, br: scope.br, list: [a, scope.br] }).catch((error) => {
          expect(error.code).toMatch(/^TEMPLATE_(FILTER|SYNTAX|UNKNOWN_FILTER)$/);
          return '';
        });
        expect(output.replace(/<br( \/)?>/g, '')).not.toContain('<');
      }),
      { seed: 1, numRuns: 3000 },
    );
  });
});

describe('json', () => {
  const data = { s: '</script>&\'"\u2028' };

  it('can stand in a script element', async () => {
    const output = await render('{{ data | json }}', { data });
    expect(output).toBe('{"s":"\\u003c/script\\u003e\\u0026\\u0027\\"\\u2028"}');
    expect(JSON.parse(output)).toEqual(data);
  });

  it.each(['json | escape', 'json', 'jsonify'])('can stand in a double-quoted attribute as %s', async (filter) => {
    const output = await render(`<a {% if 2 > 1 %}b="{{ data | ${filter} }}"{% endif %}>`, { data });
    expect(JSON.parse(decodeHTML(/^<a b="([^"]*)">$/.exec(output)?.[1] ?? ''))).toEqual(data);
  });

  it('keeps its quotes in a script element that has attributes', async () => {
    expect(await render('<script type="module">{{ "a" | json }}')).toBe('<script type="module">"a"');
  });

  it('writes markup as its source, a missing value as null, and indents on request', async () => {
    expect(JSON.parse(await render('{{ content | json }}', scope))).toBe(content.markup);
    expect(JSON.parse(await render('{{ text | escape | json }}', scope))).toBe(ONCE);
    expect(await render('{{ nothing | json }} {{ (1..1) | json: 2 }}')).toBe('null [\n  1\n]');
  });
});

describe('a captured string', () => {
  const title = 'Q&A <3';
  const data = { title, byTitle: { [title]: 'found' }, posts: [{ title: 'b' }, { title }], titles: [title] };

  it.each([
    ['{% if c == title and title == c %}y{% endif %}{% if c != title %}n{% endif %}', 'y'],
    ['{% if c contains "&A <" and title contains c and titles contains c %}y{% endif %}', 'y'],
    ['{% if c < "R" %}y{% endif %}', 'y'],
    ['{% case c %}{% when title %}y{% endcase %}{% case title %}{% when 1, c %}y{% endcase %}', 'yy'],
    ['{% capture e %} {% endcapture %}{% if e == blank and e != empty and c != blank %}y{% endif %}', 'y'],
    ['{% capture e %}{% endcapture %}{% if e == empty and e == "" %}y{% endif %}', 'y'],
    ['{{ c.size }} {{ c | size }}', '6 6'],
    ['{{ byTitle[c] }}', 'found'],
    ['{{ posts | where: "title", c | size }}', '1'],
    ['{{ titles | push: c | uniq | size }}', '1'],
    ['{{ c | json }}', '"Q\\u0026A \\u003c3"'],
    ['{% for x in c %}[{{ x }}]{% endfor %}', '[Q&amp;A &lt;3]'],
    ['{% capture n %}2{% endcapture %}{{ n | plus: 1 }}{% for i in (1..n) limit: n %}{{ i }}{% endfor %}', '312'],
    ['{% capture k %}title{% endcapture %}{{ posts | map: k | first }}', 'b'],
  ])('works in %s', async (source, expected) => {
    expect(await render(`{% capture c %}{{ title }}{% endcapture %}${source}`, data)).toBe(expected);
  });

  it('gives the same output as the text that it was made from', async () => {
    const step = fc.constantFrom(
      ...'upcase downcase capitalize strip squish size url_encode escape first last newline_to_br'.split(' '),
      ...['append: b', 'prepend: b', 'replace: b, a', 'remove: b', 'replace_first: b, "x"', 'strip: b'],
      ...['split: b | join: "|"', 'truncate: 5', 'slice: 1, 3', 'default: b'],
    );
    await fc.assert(
      fc.asyncProperty(step, awkward, awkward, async (filter, a, b) => {
        const captured = await render(`{% capture c %}{{ a }}{% endcapture %}{{ c | ${filter} }}`, { a, b });
        expect(captured).toBe(await render(`{{ a | ${filter} }}`, { a, b }));
        expect(await render('{{ a }}', { a })).toBe(escapeHtml(a));
      }),
      { seed: 2, numRuns: 2000 },
    );
  });
});
