import { expect, test } from 'vitest';
import { html } from '../compile/testing/pages.ts';

const read = (dialect, text) => html(text, 'markdown', { dialects: [dialect], site: { macros: true } });

test.each([
  ['mkdocs', '{{ a }}'],
  ['vitepress', '{{ frontmatter.a }}'],
  ['hugo', '{{< param a >}}'],
])('%s refuses a page that prints a long field without end', (dialect, output) => {
  const text = `---\na: ${'x'.repeat(100_000)}\n---\n${output.repeat(10_000)}`;
  expect(() => read(dialect, text)).toThrow('The page is longer than');
});

test.each([
  ['obsidian', '^b\n\n', /(?:<div id="\^b">\s*)+/],
  ['mkdocs', 'b\n{: .caption }\n\n', /(?:<figure>\s*)+/],
])('%s does not wrap a block again for each of many marks below it', (dialect, mark, openings) => {
  const depthAfter = (count) => openings.exec(read(dialect, `a\n\n${mark.repeat(count)}`))[0].match(/</g).length;
  expect(depthAfter(3)).toBe(3);
  expect(depthAfter(200)).toBeLessThan(100);
});

test('a backtick after an escaped one opens no span that hides a comment', () => {
  expect(read('obsidian', '\\`` a %%b%% ``c %%d%%``')).toBe('<p>`` a  <code>c %%d%%</code></p>');
});
