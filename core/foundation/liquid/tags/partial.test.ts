import { describe, expect, it } from 'vitest';
import { Engine, partialsOf } from '../engine.ts';
import { problemOf, render } from '../testing/render.ts';

describe('partials', () => {
  const partials = {
    card: '<i>{{ card }}{{ title }}{{ forloop.index }}</i>',
    'a&b/card': '{{ card }}!',
    peek: '{{ site }}{{ local }}{{ list | size }}{% assign local = "changed" %}',
  };
  const scope = { list: ['<', 'b'], name: 'card', folder: 'a&b' };

  it.each([
    ["{% render 'card', title: list[0] %}", '<i>&lt;</i>'],
    ["{% render 'card' with 1 %}{% render 'card' with 2 as title, card: 3 %}", '<i>1</i><i>32</i>'],
    ["{% render 'card' for list %}", '<i>&lt;1</i><i>b2</i>'],
    ["{% render 'card', for list as title, card: 0 %}", '<i>0&lt;1</i><i>0b2</i>'],
    ["{% render 'card', for: 1, with: 2, title: 3 %}", '<i>3</i>'],
    ['{% render name %}{% capture c %}card{% endcapture %}{% include c with 1 %}', '<i></i><i>1</i>'],
    ["{% render '{{ folder }}/card' with 1 %}", '1!'],
    ["{% assign local = 'L' %}{% render 'peek' %} {{ local }}", 'S0 L'],
    ["{% assign local = 'L' %}{% include 'peek' %} {{ local }}", 'SL2 changed'],
    ["{% capture c %}{% render 'card', title: '&' %}{% endcapture %}{{ c }}", '<i>&amp;</i>'],
  ])('%s gives %s', async (source, expected) => {
    expect(await render(source, scope, { partials, globals: { site: 'S' } })).toBe(expected);
  });

  it('are looked up for each render, even when renders overlap', async () => {
    const engine = new Engine();
    const page = engine.parse("{{ slow }}{% render 'card' %}", 'page');
    const outputs = ['a', 'b'].map(async (text) => {
      const partial = () => engine.parse(text, 'card');
      const host = { globals: { slow: Promise.resolve(text) }, partial, timeZone: 'UTC', locale: 'en', now: 0 };
      return (await engine.render(page, host)).markup;
    });
    expect(await Promise.all(outputs)).toEqual(['aa', 'bb']);
  });

  it('may render themselves as long as that ends', async () => {
    const tree = "{{ node.name }}{% if node.children %}({% render 'tree' for node.children as node %}){% endif %}";
    const node = { name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }, { name: 'd' }] };
    expect(await render("{% render 'tree', node: node %}", { node }, { partials: { tree } })).toBe('a(b(c)d)');
  });

  it.each([
    [{ top: "{% render 'a' %}", a: "{% include 'b' %}", b: "{% render 'a' %}" }, ': a → b → a.'],
    [{ top: "{% render 'top' %}" }, ': top → top.'],
    [{ top: "{% layout 'top' %}" }, ': top → top.'],
  ])('print a cycle without the way into it', async (partials, chain) => {
    const problem = await problemOf("{% render 'top' %}", {}, { partials });
    expect(problem).toMatchObject({ code: 'PARTIAL_CYCLE', message: expect.stringContaining(chain) });
  });

  it('are refused when nested too deep without a cycle', async () => {
    const chain = Object.fromEntries(Array.from({ length: 110 }, (_, n) => [`p${n}`, `{% render 'p${n + 1}' %}`]));
    expect((await problemOf("{% render 'p0' %}", {}, { partials: chain })).code).toBe('PARTIAL_DEPTH_LIMIT');
  });

  it('that are missing are named, in the file that asks for them', async () => {
    expect(await problemOf("{% render 'a' %}", {}, { partials: { a: "\n {% render 'nope' %}" } })).toMatchObject({
      code: 'PARTIAL_MISSING',
      message: 'There is no partial called "nope".',
      file: '_parts/a.liquid',
      line: 2,
      column: 2,
    });
    expect((await problemOf('{% include card.html %}')).remedy).toContain('quotes');
  });

  it('are listed with their lines, and whether every render reaches them', () => {
    const source = `{% layout 'a' %}
      {% if x %}{% else %}{% include 'b' %}{% endif %}
      {% capture c %}{% liquid render 'c' %}{% endcapture %}{% render 'd' for x %}
      {% render name %}{% render 'x/{{ y }}' %}{% comment %}{% render 'e' %}{% endcomment %}`;
    const uses = partialsOf(new Engine().parse(source, 'page'));
    expect(uses.map(({ name, line, conditional }) => [name, line, conditional])).toEqual([
      ['a', 1, false],
      ['b', 2, true],
      ['c', 3, false],
      ['d', 3, true],
    ]);
  });
});

describe('layouts', () => {
  const partials = {
    shell: '<h1>{% block head %}&amp;{% endblock %}</h1>{% block %}{% endblock %}{{ foot }}',
    post: "{% layout 'shell' %}{% block head %}{{ block.super }}P{% endblock %}",
  };

  it.each([
    ["{% layout 'shell', foot: 1 %}<p>{{ '<' }}", '<h1>&amp;</h1><p>&lt;1'],
    ["{% layout 'post' %}{% block head %}{{ block.super }}<i>{% endblock %}x", '<h1>&amp;P<i></h1>x'],
    ["{% layout 'shell' %}{% block head %}a{% block head %}b{% endblock %}{% endblock %}", '<h1>ab</h1>'],
    ["{% layout 'shell' %}{% block head %}a{% endblock %}{% include 'post' %}", '<h1>a</h1><h1>&amp;P</h1>'],
    ['{% layout none %}{% block a %}x{% endblock %}', 'x'],
  ])('%s gives %s', async (source, expected) => {
    expect(await render(source, {}, { partials })).toBe(expected);
  });
});
