import { expect, test } from 'vitest';
import { html, page } from '../testing/pages.ts';
import { codeHtml } from './code-html.ts';
import { readFence } from './fence.ts';

const ON = { markComments: true };

/** Each line as `kind:text`. */
function linesOf(markup: string): string {
  const lines = markup.matchAll(/<(\w+) class="code-line(?: code-(\w+))?">(.*)\n/g);
  return [...lines].map(([, name, kind, text]) => `${kind ?? name}:${text}`).join('|');
}

test.each([
  ['a // [!code ++]\nb # [!code --]\nc', 'ins:a|del:b|span:c'],
  ['a -- [!code highlight:2]\nb\nc', 'mark:a|mark:b|span:c'],
  ['a /* [!code error] */\nb <!-- [!code warning] -->\nc {/* [!code focus] */}', 'error:a|warning:b|mark:c'],
  ['a\n  // [!code ++:2]\nb\nc\nd', 'span:a|ins:b|ins:c|span:d'],
  ['a // why [!code hl]\nb /* why [!code hl] */', 'mark:a // why|mark:b /* why */'],
  ['a // [!code --] [!code focus]\nb // [!code focus] // [!code ++]', 'del:a|ins:b'],
  ['i--; // [!code ++]\n// [!code word:b]\nb // [\\!code ++]', 'ins:i--;|span:b // [!code ++]'],
  ['// highlight-next-line\na\nb ; highlight-line\nc', 'mark:a|mark:b|span:c'],
  ['a\n# highlight-start\nb\n\n<!-- highlight-end -->\nc', 'span:a|mark:b|mark:|span:c'],
  ['a\n{/* highlight-start */}\nb', 'span:a|mark:b'],
])('the comments in %j give %s', (code, expected) => {
  expect(linesOf(html(`\`\`\`\n${code}\n\`\`\``, 'markdown', ON))).toBe(expected);
});

test.each(['a [!code ++]', 'a // [!code ++] b', 'a // [!code other]', 'highlight-start', 'a # highlight-end'])(
  '%s is code',
  (code) => {
    expect(html(`\`\`\`\n${code}\n\`\`\``, 'markdown', ON)).toBe(`<pre tabindex="0"><code>${code}\n</code></pre>`);
  },
);

test('comments stay unless the option is on', () => {
  expect(html('```\na // [!code ++]\n```')).toContain('a // [!code ++]');
});

test('a count past the last line gets a warning', () => {
  const { warnings } = page('```\na // [!code ++:3]\n```', 'markdown', { dialects: ['vitepress'] });
  expect(warnings).toMatchObject([{ code: 'CODE_LINES', line: 1 }]);
});

test('comments mark the lines of an included file', () => {
  const [include] = page('```text file="a.txt"\n```', 'markdown', ON).body.parts;
  const info = typeof include === 'object' && include.slot === 'include' ? include.info : '';
  expect(linesOf(codeHtml('a # [!code ++]\n', readFence(info)))).toBe('ins:a');
});

test.each(['{ .python title="x" }', '{.python .copy title="x"}', '{ #id .python title="x" }', '{: .python title=x }'])(
  'a fence’s options may be %s',
  (info) => {
    expect(readFence(info)).toMatchObject({ language: 'python', title: 'x' });
  },
);
