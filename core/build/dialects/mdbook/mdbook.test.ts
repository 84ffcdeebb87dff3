import { expect, test } from 'vitest';
import { html, page } from '../../compile/testing/pages.ts';

const ON = { dialects: ['mdbook'], math: true, site: { hidelines: { python: '~' } } };
const read = (text, options) => html(text, 'markdown', { ...ON, ...options });
const code = (info, text) => read(`\`\`\`${info}\n${text}\n\`\`\``).replace(/<[^>]*>/g, '');

test.each([
  ['rust,ignore', '# use a;\n#\n#[b]\n  ## c\nd', '#[b]\n  # c\nd\n'],
  ['python', '~a\n  ~b\n# c', '# c\n'],
  ['js,hidelines=!!', '!!a\nb', 'b\n'],
  ['sh', '# a', '# a\n'],
  ['hbs', '\\{{#include a.rs}}', '{{#include a.rs}}\n'],
])('shows the right lines of a block of %s', (info, text, shown) => expect(code(info, text)).toBe(shown));

test.each([
  ['# A { #b .c d=e }', '<h1 id="b" class="c" d="e">A</h1>'],
  ['# A {b}', '<h1 id="a-b">A {b}</h1>'],
  ['<div class="warning">\n\na\n\n</div>', '<div class="warning callout callout-warning">'],
  ['<p class="hidden">a</p>', 'style="display:none"'],
  ['<p class="right">a</p>', 'style="float:right"'],
  ['a\n: b', '<dt>a</dt>'],
  ['{{#title A}}\nb', '<p>b</p>'],
  ['\\\\( speed\\_1 \\\\)', 'data-tex="speed_1"'],
  ['\\\\[ a \\\\\\\\ b^2 \\\\]', 'display="block"'],
  ['```admonish tip title="A"\n*b*\n```', 'callout-tip" role="note"><p class="callout-title">A</p>\n<p><em>b</em>'],
])('reads %j', (text, shown) => expect(read(text)).toContain(shown));

test('without raw HTML, a heading gets no attribute that runs', () => {
  expect(read('# A { #b onclick=c }', { html: false })).toBe('<h1 id="b">A</h1>');
});

test.each([
  ['a\n\n{{#quiz b.toml}}', ON, ['PLUGIN_NOT_RUN:3']],
  ['a {{ book-version }}', ON, expect.arrayContaining(['PLUGIN_NOT_RUN:1'])],
  ['\\{{#include a.rs}}', ON, []],
  ['```rust\n{{#include a.rs}}\n```', {}, ['DIALECT_OFF:2']],
])('warns of %j only if it is shown by mistake', (text, options, expected) => {
  expect(page(text, 'markdown', options).warnings.map(({ code, line }) => `${code}:${line}`)).toEqual(expected);
});
