import { describe, expect, it } from 'vitest';
import { Html } from '../html/html.ts';
import { problemOf, render } from './testing/render.ts';

const content = new Html('<p>Some <em>words</em> &amp; more words.</p>\n'.repeat(45_000));
const times = (count: number, body: string) => `{% for i in (1..${count}) %}${body}{% endfor %}`;

describe('a runaway template', () => {
  const scope = { content, long: 'ab'.repeat(500_000), s: 'ab', list: [1] };
  const partials = {
    fork: "{% if n < 50 %}{% assign m = n | plus: 1 %}{% render 'fork' for (1..2), n: m %}{% endif %}",
  };

  it.each([
    ['a huge range', times(1_000_000_000, ''), 'TEMPLATE_MEMORY_LIMIT'],
    ['a doubling string', times(99, '{% assign s = s | append: s %}'), 'TEMPLATE_MEMORY_LIMIT'],
    ['a doubling list', times(99, '{% assign list = list | concat: list %}'), 'TEMPLATE_MEMORY_LIMIT'],
    ['a list put in itself', times(99, '{% assign list = list | push: list %}'), 'TEMPLATE_MEMORY_LIMIT'],
    [
      'a list of long copies',
      times(99, '{% assign a = long | upcase %}{% assign list = list | push: a %}'),
      'TEMPLATE_MEMORY_LIMIT',
    ],
    ['a multiplying replace', "{{ long | replace: 'a', long }}", 'TEMPLATE_MEMORY_LIMIT'],
    ['a multiplying join', '{{ (1..9999) | join: long }}', 'TEMPLATE_MEMORY_LIMIT'],
    ['a doubling capture', times(99, '{% capture s %}{{ s }}{{ s }}{% endcapture %}'), 'TEMPLATE_OUTPUT_LIMIT'],
    ['too much output', times(99, '{{ content }}'), 'TEMPLATE_OUTPUT_LIMIT'],
    ['empty loops in loops', times(9999, times(9999, '')), 'TEMPLATE_STEP_LIMIT'],
    ['heavy filters in a loop', times(9999, '{% assign a = long | upcase %}'), 'TEMPLATE_STEP_LIMIT'],
    ['a partial that forks', "{% render 'fork', n: 0 %}", 'TEMPLATE_STEP_LIMIT'],
    ['tags nested too deep', '{% if a %}'.repeat(5000), 'TEMPLATE_TOO_LARGE'],
    ['too many tags', '{{ a }}'.repeat(30_000), 'TEMPLATE_TOO_LARGE'],
  ])('is stopped: %s', async (_, source, code) => {
    expect(await problemOf(source, scope, { partials })).toMatchObject({ code, line: 1 });
  });
});

describe('a large site', () => {
  it('can filter and write a body of 2 MB', async () => {
    const source = `{% capture body %}{{ content | replace: '<p>', '<P>' }}{% endcapture %}{{ body | strip }}
      {{- content | strip_html | truncatewords: 2 }}`;
    expect(await render(source, { content })).toBe(`${content.markup.replaceAll('<p>', '<P>').trim()}Some words...`);
  });

  it('can sort 10,000 pages, render a partial for each and build up a list and a string', async () => {
    const pages = Array.from({ length: 10_000 }, (_, n) => ({ url: `/posts/number-${n}/`, date: new Date(-n * 1e8) }));
    const source = `{% assign sorted = pages | sort: 'date' %}{% for page in sorted %}{% render 'card', page: page %}
      {%- assign urls = urls | append: page.url %}{% assign seen = seen | push: page %}{% endfor %}{{ seen.size }}`;
    const card = '<a href="{{ page.url }}">{{ page.date | date: "%b %-d, %Y" }}</a>';
    const output = await render(source, { pages }, { partials: { card } });
    expect(output.slice(output.lastIndexOf('<a'))).toBe('<a href="/posts/number-0/">Jan 1, 1970</a>10000');
  });
});
