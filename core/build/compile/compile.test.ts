import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIMITS } from '../../foundation/formats/limits.ts';
import { compile } from './compile.ts';
import { html, page, refusal } from './testing/pages.ts';

test.each([
  ['<p>No front matter</p>', 'html'],
  ['[1, 2]', 'json'],
  ['{"slug": "a"}', 'json'],
  ['{"slug": 1, "data": {}}', 'json'],
  ['{"slug": "a", "data": []}', 'json'],
  ['{ // settings\n "a": 1 }', 'json'],
  ['[{"slug": "a", "data": {}},]', 'json'],
] as const)('%j is a plain file', (text, format) => {
  expect(compile(Buffer.from(text), format)).toBeUndefined();
});

test('a JSON document merges its data under its top-level keys', () => {
  const text = '{"slug": "a", "Status": "draft",\n"data": {"title": 1.10, "slug": "b", "content": "*Hi*\\r\\nyou"}}';
  const { fields, lines } = page(text, 'json');
  expect(fields).toEqual({ slug: 'a', status: 'draft', title: '1.10', data: { title: 1.1, slug: 'b' } });
  expect(lines).toMatchObject({ slug: 1, title: 2 });
  expect(html(text, 'json')).toBe('<p><em>Hi</em>\nyou</p>');
});

test('broken JSON that is evidently a document is an error', () => {
  const text = '{\n"slug": "a",\n"data": {"title": "x",}\n}';
  expect(refusal(() => page(text, 'json'))).toMatchObject({ code: 'JSON_SYNTAX', line: 3 });
});

test('a document whose content is not text keeps it as data, with a warning', () => {
  const { fields, warnings } = page('{"slug": "a", "data": {"content": [1]}}', 'json');
  expect(fields.data).toEqual({ content: [1] });
  expect(warnings).toMatchObject([{ code: 'FIELD_IGNORED' }]);
});

test('an HTML page gets slots, anchors and an excerpt, and no Markdown', () => {
  const text = '---\ntitle: A\n---\n<H2>Top</H2>\n\n<p>*Hi* <a href=b.md>[[b]]</a>';
  expect(html(text, 'html')).toBe('<H2 id="top">Top</H2>\n\n<p>*Hi* <a href="‹url b.md›">[[b]]</a>');
  expect(page(text, 'html').excerpt).toBe('*Hi* [[b]]');
});

test.each([
  ['quotes', `${'>'.repeat(5000)} a`],
  ['list markers', `${'- '.repeat(5000)}a`],
  ['list levels', Array.from({ length: 150 }, (_, depth) => `${'  '.repeat(depth)}- a`).join('\n')],
  ['brackets', '['.repeat(5000)],
  ['emphasis marks', `${'*'.repeat(5000)}a${'*'.repeat(5000)}`],
  ['list items in a footnote', `[^n]: Note\n${'    - a\n'.repeat(2 * LIMITS.undividedListLines)}`],
  ['lines in a paragraph', 'a\n'.repeat(LIMITS.undividedLines + 1)],
  ['missing table cells', `${'a|'.repeat(400)}\n${'-|'.repeat(400)}\n${'a\n'.repeat(400)}`],
])('too many %s are refused, except in a code block', (_, text) => {
  const problem = refusal(() => page(`---\ntitle: A\n---\nIntro\n\n${text}`));
  expect(problem?.code).toBe('MARKDOWN_TOO_COMPLEX');
  expect(problem?.line).toBeGreaterThanOrEqual(6);
  expect(html(`~~~\n${text}\n~~~`)).toMatch(/^<pre/);
});

test('a very long rule is not mistaken for nesting', () => {
  expect(html(`a\n\n${'-'.repeat(500)}`)).toContain('<hr />');
});

test('an oversized page is refused', () => {
  expect(refusal(() => page('a'.repeat(LIMITS.bodyLength + 1)))?.code).toBe('PAGE_TOO_LARGE');
});

test('any text compiles to plain JSON or is refused with a problem', () => {
  const pieces =
    `---\n|+++\n|\n|\n\n|title: |tags: |a| |\t|"|'|[|]|{|}|:|- |&a |*a|? |!|#|=|1.10|-0|<|>|<h1>|<a href=|</
|<!--|<script>|::: tip\n|:::\n|[[|]]|> [!NOTE]|\`\`\`js\n|\ud800`.split('|');
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, texts, (fields, body) => {
      refusal(() => {
        const compiled = page(`---\na: ${fields}\n---\n${body}`);
        expect(JSON.parse(JSON.stringify(compiled))).toEqual(compiled);
      });
    }),
    { seed: 1, numRuns: 1000 },
  );
});
