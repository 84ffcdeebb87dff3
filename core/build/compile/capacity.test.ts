import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BUILD_CAPACITY, WORKER_CAPACITY } from '../../foundation/formats/capacity.ts';
import { compile } from './compile.ts';
import { html, refusal } from './testing/pages.ts';

const WHOLE = { ...BUILD_CAPACITY, pieceMarks: Infinity, runTokens: Infinity };
const inPieces = (pieceMarks) => ({ ...BUILD_CAPACITY, pieceMarks, runTokens: 1 });
const compiled = (text, options, capacity, format = 'markdown') =>
  compile(Buffer.from(text), format, options, capacity);
const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');

describe('a page compiles in tiny pieces to what it does whole', () => {
  const STARTS = '||||# |> |- |- |* |1. |2. |- [ ] |  |    |\t|[^n]: |  - |   1. |> - |-'.split('|');
  const MARKDOWN = [
    ...['', '', 'word', 'word', '"quoted"', '\uFEFFword', '---', '===', '```', '```js', '~~~'],
    ...['[a]: /to "t"', '[a]:', '[b]: /b', '[a] [b] [^n]', 'a | b', '- | -', 'a|b\n:-|-:\n1|2\n3\n4|5'],
    ...[':::', '::: tip', '::: other', '<Card>', '</Card>', '<Card', 'x <Card', 'a="b">'],
    ...['[!NOTE]', '{: #id}', 'Title {#word}', '[[Page]]', '{{snippet:a}}', '{% other %}', '<!--', '-->'],
  ];
  const HTML = [
    ...['<div>', '</div>', '<p>', '</p>', '<pre>', '</pre>', '<h2>', '</h2>', '<a href="x">', '</a>', '<!--more-->'],
    ...[
      '<table>',
      '</table>',
      '<template #a>',
      '</template>',
      '<blockquote>',
      '</blockquote>',
      '<p id="word">word</p>',
    ],
  ];
  const line = fc.tuple(
    fc.constantFrom(...STARTS),
    fc.constantFrom(...MARKDOWN, ...HTML),
    fc.constantFrom('\n', '\n', '\n\n'),
  );
  // Lines are repeated, since it is the long list, table and run of definitions that are cut.
  const lines = fc.tuple(line, fc.constantFrom(1, 1, 3)).map(([parts, times]) => parts.join('').repeat(times));
  const pages = fc.array(lines, { minLength: 3, maxLength: 14 }).map((all) => `Start\n\n${all.join('')}`);

  test.each([
    ['as it is', {}],
    ['with a plugin, line breaks and curly quotes', { extensions: [{}], breaks: true, typographer: true }],
  ])('%s', (_, options) => {
    fc.assert(
      fc.property(pages, fc.integer({ min: 1, max: 12 }), (text, marks) => {
        expect(compiled(text, options, inPieces(marks))).toEqual(compiled(text, options, WHOLE));
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  test('as HTML', () => {
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...HTML, 'word', '\n', '{: #id}'), { minLength: 20, maxLength: 40 }),
        (parts) => {
          const text = `---\ntitle: A\n---\n${parts.join('')}`;
          expect(compiled(text, {}, inPieces(1), 'html')).toEqual(compiled(text, {}, WHOLE, 'html'));
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });

  test('with a plugin that wraps the page and reads whole blocks', () => {
    const plugin = {
      enter: {
        null() {
          this.buffer();
        },
        codeFenced() {
          this.buffer();
        },
      },
      exit: {
        null() {
          this.raw(`<main>${this.resume()}</main>`);
        },
        codeFenced(token) {
          this.resume();
          this.raw(`<p>${this.sliceSerialize(token).length}</p>`);
        },
      },
    };
    const text = `${'- a\n'.repeat(20)}\n~~~\n${'code\n'.repeat(20)}~~~\n\n${'Text.\n\n'.repeat(20)}`;
    const { body } = compiled(text, { htmlExtensions: [plugin] }, inPieces(4));
    expect(body.parts[0]).toMatch(/^<main><ul>.*<p>107<\/p>.*<\/main>$/s);
    expect(body).toEqual(compiled(text, { htmlExtensions: [plugin] }, WHOLE).body);
  });
});

describe('a list of 6,000 items', () => {
  const items = repeat(6000, (index) => `${index + 5}. Item\n`);

  test('is one tight list, numbered from its first item', () => {
    expect(html(items)).toBe(`<ol start="5">\n${'<li>Item</li>\n'.repeat(6000)}</ol>`);
  });

  test('is loose from its start if there is a blank line near its end', () => {
    expect(html(`${items}\n1. Item\n`)).toBe(`<ol start="5">\n${'<li>\n<p>Item</p>\n</li>\n'.repeat(6001)}</ol>`);
  });
});

describe('in a Worker', () => {
  const SMALL = {
    ...WORKER_CAPACITY,
    pieceMarks: 50,
    runTokens: 50,
    blockMarks: 200,
    heldTokens: 2000,
    htmlLength: 20_000,
    dataSeparators: 500,
  };

  test.each([
    ['a list', '- a\n'.repeat(300)],
    ['a list in a list in a quote', `> 1. a\n${'>    - b\n'.repeat(300)}`],
    ['a table', `a | b\n-|-\n${'1 | 2\n'.repeat(300)}`],
    ['a quote', '> a\n>\n'.repeat(300)],
    ['code in a list', `- a\n  ~~~\n${'  b c\n'.repeat(300)}  ~~~`],
    ['an HTML block', `<div>\n${'<p>a</p>\n'.repeat(300)}</div>`],
    ['a run of definitions', `[7]\n\n${repeat(300, (index) => `[${index}]: /to\n`)}`],
    ['an embedded image', `![](data:image/png;base64,${'aB+/'.repeat(3000)})`],
  ])('%s may be longer than one block may', (_, text) => {
    expect(compiled(text, {}, SMALL)).toEqual(compiled(text, {}, WHOLE));
    expect(compiled(text, { extensions: [{}] }, SMALL)).toEqual(compiled(text, { extensions: [{}] }, WHOLE));
  });

  test.each([
    ['a paragraph', `Intro\n\n${'a b\n'.repeat(300)}`, 3],
    ['a paragraph in a list', `Intro\n\n- a\n${'  b c\n'.repeat(300)}`, 3],
    ['one line', `Intro\n\n- ${'a '.repeat(300)}`, 3],
    ['a component', `<Card>\n\n${'a\n\n'.repeat(600)}</Card>`, 1],
    ['the HTML', 'Some words.\n\n'.repeat(2000), expect.any(Number)],
    ['the links to one definition', `[a]: /${'b'.repeat(5000)}\n\n${'[a] '.repeat(5)}`, 3],
    ['front matter', `---\n${repeat(60, (index) => `key${index}: a\n`)}---\n`, 51],
  ])('%s can be too large, and is then left to a build', (_, text, line) => {
    expect(refusal(() => compiled(text, {}, SMALL))).toMatchObject({
      code: 'TOO_LARGE_TO_SAVE',
      line,
      remedy: 'Add it to the files, and publish.',
    });
    expect(refusal(() => compiled(text, {}, BUILD_CAPACITY))).toBeUndefined();
  });
});

test.each([
  ['a changelog', "'## 1.2.3\\n\\n- Fix `a` ([#1](https://example.com/1))\\n- Add **b**\\n\\n'.repeat(6000)"],
  ['short paragraphs', "'A *b*.\\n\\n'.repeat(60_000)"],
  ['one table', "'a|b|c\\n-|-|-\\n' + 'one|two|three\\n'.repeat(12_000)"],
])('%s compiles in a heap of 48 MB', (_, expression) => {
  const script = `import { compile } from ${JSON.stringify(new URL('compile.ts', import.meta.url))};
    console.log(compile(Buffer.from(${expression}), 'markdown').body.words);`;
  const words = execFileSync(process.execPath, ['--max-old-space-size=48', '--input-type=module', '--eval', script]);
  expect(Number(words)).toBeGreaterThan(30_000);
});
