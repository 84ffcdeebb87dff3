import { describe, expect, it } from 'vitest';
import { Drop } from './runtime/drop.ts';
import { problemOf, render } from './testing/render.ts';

class Page extends Drop {
  readonly reads: string[] = [];
  readonly #fields: Map<string, unknown>;

  constructor(fields: object) {
    super();
    this.#fields = new Map(Object.entries(fields));
  }

  get title() {
    return Promise.resolve(this.#fields.get('title'));
  }

  get next() {
    this.reads.push('next');
    return this.#fields.get('next');
  }

  secret() {
    return 'secret';
  }

  override liquidMethodMissing(key: string) {
    return key === 'weight' ? Promise.resolve(this.#fields.get(key)) : this.#fields.get(key);
  }

  override async toJSON() {
    return { title: this.title, next: this.#fields.get('next') };
  }
}

class Pages extends Drop {
  readonly #pages: Page[];

  constructor(pages: Page[]) {
    super();
    this.#pages = pages;
  }

  override async liquidValue() {
    return this.#pages;
  }
}

const list = () => [
  new Page({ title: 'b', weight: 2, kind: 'post' }),
  new Page({ title: 'C', weight: 10, kind: 'note', author: new Page({ title: 'Ann' }) }),
  new Page({ title: 'a', weight: 1, kind: 'post' }),
];

describe.each([
  ['a promised list', () => Promise.resolve(list())],
  ['a drop that stands for a list', () => new Pages(list())],
])('%s of drops', (_, make) => {
  it.each([
    ['{% for p in pages reversed %}{% if p.weight < 5 %}{{ p.title }}{% endif %}{% endfor %}', 'ab'],
    [
      '{{ pages.size }}{{ pages | size }}{{ pages.first.title }}{{ pages[1].author.title }}{{ pages.last.title }}',
      '33bAnna',
    ],
    ['{{ pages | map: "author.title" | compact }}', 'Ann'],
    ['{{ pages | where: "kind", "post" | map: "title" }}', 'ba'],
    ['{{ pages | reject: "author" | map: "title" }}', 'ba'],
    ['{{ pages | where: "author", nil | size }}{{ pages | where: "author", blank | size }}', '22'],
    ['{{ pages | where: "site" | size }}', '0'],
    ['{{ pages | where_exp: "p", "p.weight > 1" | map: "title" }}', 'bC'],
    ['{{ pages | sort: "weight" | map: "title" }}', 'abC'],
    ['{{ pages | sort: "title" | map: "title" }}', 'Cab'],
    ['{{ pages | sort_natural: "title" | map: "title" }}', 'abC'],
    ['{% assign g = pages | group_by: "kind" %}{{ g[0].name }}{{ g[0].items | map: "title" }}', 'postba'],
    ['{{ pages | group_by_exp: "p", "p.weight | modulo: 2" | map: "name" }}', '01'],
    ['{% assign p = pages | find: "weight", 10 %}{{ p.title }}{{ pages | find_index: "title", "a" }}', 'C2'],
    ['{% assign p = pages | first %}{{ p.title }}{% if pages contains p and p == pages[0] %}y{% endif %}', 'by'],
    ['{{ pages | sum: "weight" }} {{ pages | has: "author" }} {{ pages | concat: pages | size }}', '13 true 6'],
    ['{% if pages != empty %}y{% endif %}', 'y'],
    ['{{ pages | json }}', '[{"title":"b"},{"title":"C"},{"title":"a"}]'],
  ])('works in %s', async (source, expected) => {
    expect(await render(source, {}, { globals: new Page({ pages: make(), site: 'x' }) })).toBe(expected);
  });
});

describe('a drop', () => {
  it('is not asked for the next page until a template reads it', async () => {
    const page = new Page({ title: 'a', next: new Page({ title: 'b' }) });
    const source = `{% assign p = page | default: page %}{% if p and p == page %}{% render 'x', p: p %}{% endif %}
      {%- for q in all %}{% case q %}{% when p %}{% assign f = all | find_exp: 'i', 'i' %}{{ f.title }}{% endcase %}{% endfor %}`;
    expect(await render(source, { page, all: [page] }, { partials: { x: '{{ p["title"] }}' } })).toBe('aa');
    expect(page.reads).toEqual([]);
    expect(await render('{{ page.next.title }}', { page })).toBe('b');
  });

  const hidden = ['constructor', '__proto__', 'toString', 'valueOf', 'hasOwnProperty', '__defineGetter__', 'secret'];
  it.each([...hidden, 'toJSON', 'liquidMethodMissing', 'liquidValue'])(
    'has no %s, nor has anything else',
    async (key) => {
      const scope = { values: [new Page({}), {}, [], 'a', 1, new Date(0), { [key]: () => 'called' }] };
      const source = `{{ ${key} }}{{ values | map: '${key}' }}{% for v in values %}{{ v.${key} }}{{ forloop.${key} }}{% endfor %}`;
      expect(await render(source, scope, { globals: new Page({}) })).toBe('');
    },
  );

  it.each([...hidden, 'size', 'first', 'last', 'toJSON'])('gives a front matter key called %s', async (key) => {
    const fields = { [key]: 'mine' };
    expect(await render(`{{ page.${key} }} {{ fields.${key} }}`, { page: new Page(fields), fields })).toBe('mine mine');
  });

  it.each([new TypeError('storage is down'), 'a string', undefined])('lets %s through as it is', async (failure) => {
    class Broken extends Drop {
      get now(): never {
        throw failure;
      }
      get later() {
        return Promise.reject(failure);
      }
      override toJSON() {
        return this.later;
      }
    }
    const broken = new Broken();
    const scope = { broken, all: [broken], key: 'now' };
    const partials = { x: '{% for i in (1..2) %}{% if b.later %}{% endif %}{% endfor %}' };
    const values = [
      'broken.now',
      'broken[key]',
      'broken.later.a',
      'all | sort: "now"',
      'broken | json',
      '1 | plus: broken.now',
    ];
    for (const source of [...values.map((value) => `{{ ${value} }}`), "{% render 'x', b: broken %}"]) {
      await expect(render(source, scope, { partials })).rejects.toBe(failure);
    }
  });

  it('that contains itself is refused by json and marked by inspect', async () => {
    class Loop extends Drop {
      override toJSON() {
        return [this];
      }
    }
    expect((await problemOf('{{ loop | json }}', { loop: new Loop() })).code).toBe('TEMPLATE_FILTER');
    expect(await render('{{ loop | inspect | raw }}', { loop: new Loop() })).toBe('["[Circular]"]');
  });

  it('can be the scope, in front of the globals', async () => {
    expect(
      await render('{{ title }}{{ site }}', new Page({ title: 'a' }), { globals: { title: 'b', site: 'c' } }),
    ).toBe('ac');
  });
});
