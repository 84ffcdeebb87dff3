import { expect } from 'vitest';

/** Templates that add nothing of their own, so that a test sees none of the default theme's markup. */
export const BARE = {
  'templates/base.liquid': '{{ content }}',
  'templates/__error.liquid': 'error {{ error_code }}',
  ...everywhere('{{ page.title }}'),
};

/** One template for pages, folders, taxonomies and terms. */
export function everywhere(template) {
  return Object.fromEntries(
    ['file', 'folder', 'taxonomy', 'term'].map((kind) => [`templates/__${kind}.liquid`, template]),
  );
}

/** Liquid that prints a list with commas. `shown` is Liquid in which the item is `p`. */
export function each(items, shown = '{{ p.title }}') {
  return `{% assign all = ${items} %}{% for p in all %}${shown}{% unless forloop.last %},{% endunless %}{% endfor %}`;
}

/** Files of `content/`, with bare templates. */
export function bareSite(content, others = {}) {
  const files = Object.entries(content).map(([name, text]) => [`content/${name}`, text]);
  return { ...BARE, ...Object.fromEntries(files), ...others };
}

/** `expected` has, by path, a page's text, a redirect's status and location, or any other status. */
export async function expectAnswers(site, expected, init) {
  const answers = Object.keys(expected).map(async (path) => {
    const { status, text, location } = await site.get(path, init);
    return [path, status === 200 ? text.trim() : location ? `${status} ${location}` : status];
  });
  expect(Object.fromEntries(await Promise.all(answers))).toEqual(expected);
}
