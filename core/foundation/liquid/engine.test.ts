import { Liquid } from 'liquidjs';
import { describe, expect, it } from 'vitest';
import { Html } from '../html/html.ts';
import { EdgefoldError } from '../problems/problem.ts';
import { Drop, Engine, type Host } from './engine.ts';
import { problemOf, render } from './testing/render.ts';

describe('where escaping plays no part, the engine agrees with LiquidJS', () => {
  const scope = {
    n: [3, 1, 2, 1],
    s: ' Hello big world ',
    map: { a: 1, b: 2 },
    none: [],
    f: false,
    items: [{ k: 2 }, {}, { k: 1 }],
  };
  const outputs = `n.first; n[-1]; n.size; map.size; s.size; no.such[1].thing; n | sort | join: '-'; n | uniq; n | reverse
    n | slice: 1, 2; s | slice: -3, 2; n | push: 9 | unshift: 8 | pop | shift; n | sum; n | array_to_sentence_string
    s | split: ' ' | join: '+'; 'a,,b,,' | split: ',' | size; 'ab' | split: '' | last; s | strip | capitalize; s | first
    s | replace_last: 'o', 0; s | remove_first: 'l'; s | replace: 'l', '$0'; s | truncate: 9; s | truncatewords: 2
    s | slugify; s | url_encode | url_decode; s | sha256; s | base64_encode; s | number_of_words; 'xax' | strip: 'x'
    7 | divided_by: 2 | round; '3' | plus: 1 | times: 2; f | default: 1; f | default: 1, allow_false: true
    none | default: 1; blank | default: 1; items | sort: 'k' | map: 'k' | join; items | where: 'k' | size; nil; empty`;
  const conditions = `1 == 1.0; '1' == 1; '2' > 1; no == nil; no == blank; no == empty; f == blank; none == empty; map == empty
    n == n; n contains 2; s contains 'big'; no contains 1; no < 1; 'a' <= 'b'; f or 1 and 2; not f; ''; 0; nil`;
  const split = (text: string) => text.split(/; |\n +/);

  it.each([
    ...split(outputs).map((value) => `{{ ${value} }}`),
    ...split(conditions).map((condition) => `{% if ${condition} %}y{% else %}n{% endif %}`),
    '{% for i in n offset: 1 limit: 2 reversed %}{{ i }}{{ forloop.rindex }}{{ forloop.last }}{% endfor %}',
    '{% for i in n limit: 1 %}{{ i }}{% endfor %}|{% for i in n offset: continue %}{{ i }}{% endfor %}',
    '{% for p in map %}{{ p[0] }}{% for i in (1..2) %}{{ forloop.parentloop.index }}{% endfor %}{% endfor %}',
    '{% for i in n %}{% if i == 1 %}{% continue %}{% elsif i == 2 %}{% break %}{% endif %}{{ i }}{% endfor %}.',
    '{% for i in none %}a{% else %}b{% endfor %}{% unless f %}c{% endunless %}',
    '{% tablerow i in n cols: 3 %}{{ tablerowloop.col_last }}{{ tablerowloop.index }}{% endtablerow %}',
    '{% case 2 %}{% when 1, 2 %}a{% when 2 %}b{% else %}c{% endcase %}{% case no %}{% when blank %}d{% endcase %}',
    'a { b {{- 1 -}} \n c {%- # note -%} {',
  ])('on %s', async (source) => {
    expect(await render(source, scope)).toBe(new Liquid().parseAndRenderSync(source, scope));
  });
});

describe('a mistake', () => {
  it.each([
    ['\n{{ a | upcas }}', 'TEMPLATE_UNKNOWN_FILTER', 2, 6, 'Did you mean "upcase"?'],
    ['{% if a %}\n{% elsif b | sise %}{% endif %}', 'TEMPLATE_UNKNOWN_FILTER', 2, 12, '"size"'],
    ['{% cycle 1 | nope_at_all %}', 'TEMPLATE_UNKNOWN_FILTER', 1, 12, 'plugin'],
    ['{{ a | constructor }}', 'TEMPLATE_UNKNOWN_FILTER', 1, 6, 'plugin'],
    ["{% if a %}\n  {% rendr 'a' %}{% endif %}", 'TEMPLATE_UNKNOWN_TAG', 2, 3, '"render"'],
    ['{% if a %}{% elseif b %}{% endif %}', 'TEMPLATE_UNKNOWN_TAG', 1, 11, '"elsif"'],
    ['{% liquid\n  ecko 1 %}', 'TEMPLATE_UNKNOWN_TAG', 2, 3, '"echo"'],
    ['\n{% for a in b %}', 'TEMPLATE_SYNTAX', 2, 1, '{% endfor %}'],
    ['{% for a in b %}{% endif %}', 'TEMPLATE_SYNTAX', 1, 17, 'Remove it'],
    ['a {{ b', 'TEMPLATE_SYNTAX', 1, 3, '}}'],
    ['{% if a && b %}{% endif %}', 'TEMPLATE_SYNTAX', 1, 10, '"and"'],
    ['{% for a of b %}{% endfor %}', 'TEMPLATE_SYNTAX', 1, 1, '{% for item in list %}'],
    ["{% render 'a', b: c | upcase %}", 'TEMPLATE_SYNTAX', 1, 1, 'assign'],
  ])('in %j is found when parsing', async (source, code, line, column, remedy) => {
    expect(() => new Engine().parse(source, 'page.liquid')).toThrow(EdgefoldError);
    const problem = await problemOf(source);
    expect(problem).toMatchObject({ code, file: 'page.liquid', line, column, remedy: expect.stringContaining(remedy) });
    expect(problem.message).not.toMatch(/line:|col:/);
  });

  it.each([
    ["{% if 1 %}\n{{ '%E0%A4' | url_decode }}{% endif %}", 'TEMPLATE_FILTER'],
    ["\n{{ (1..2) | where_exp: 'i', 'i | nope' }}", 'TEMPLATE_UNKNOWN_FILTER'],
    ["{% render 'fine' %}\n{{ 'now' | date: '%F', 'Mars/Olympus' }}", 'TEMPLATE_FILTER'],
  ])('in %j is placed when rendering', async (source, code) => {
    expect(await problemOf(source, {}, { partials: { fine: '{{ 1 }}' } })).toMatchObject({
      code,
      file: 'page.liquid',
      line: 2,
    });
  });
});

describe('extensions', () => {
  const page = new Drop();
  const outage = new Error('storage is down');
  const calls: unknown[][] = [];
  const engine = new Engine<Host>({
    filters: {
      record: (host, ...args) => void calls.push([host.locale, ...args]),
      bold: async (_, input) => new Html(`<b>${input}</b>`),
      upcase: () => '<mine>',
      refuse: () => Promise.reject(new EdgefoldError({ code: 'NO', message: 'No.', remedy: 'Yes.' })),
      fail: () => Promise.reject(outage),
    },
    tags: { seo: async (_, options) => new Html(`<${JSON.stringify(options)}>`) },
  });

  it('get the host, their arguments, and the named ones as a last object', async () => {
    await render(
      '{{ page | record: pair, limit: 5, nil, of: page }}{{ blank | record }}',
      { page, pair: ['a', 1] },
      { engine },
    );
    expect(calls).toEqual([
      ['en', page, ['a', 1], null, { limit: 5, of: page }],
      ['en', ''],
    ]);
  });

  it('may return text, markup or a promise, and replace a stock filter', async () => {
    expect(await render('{{ 1 | bold | append: "<" }}{{ 1 | upcase }}', {}, { engine })).toBe(
      '<b>1</b>&lt;&lt;mine&gt;',
    );
  });

  it('that are tags get their options', async () => {
    expect(await render('{% seo %}{% seo title: false, all %}', {}, { engine })).toBe(
      '<{}><{"title":false,"all":true}>',
    );
  });

  it('have their problems placed, and their other errors left alone', async () => {
    expect(await problemOf('\n{{ 1 | refuse }}', {}, { engine })).toMatchObject({
      code: 'NO',
      file: 'page.liquid',
      line: 2,
    });
    await expect(render('{{ 1 | fail }}', {}, { engine })).rejects.toBe(outage);
  });
});

it('leaves the scope as it was given', async () => {
  const scope = Object.freeze({ a: 1 });
  expect(await render('{% assign a = 2 %}{% increment b %}{{ a }}', scope)).toBe('02');
});
