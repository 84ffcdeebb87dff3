import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { html, page } from '../testing/pages.ts';

const ids = (text: string) => page(text).body.headings.map((heading) => heading.id);

test('tokens join up to the HTML they came from', () => {
  const piece = fc.constantFrom(...`<|>|</|/>|a| |=|"|'|<!--|-->|<!|<?|<script>|</script>|<![CDATA[|&amp;`.split('|'));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const tokens = tokenizeHtml(pieces.join(''));
      expect(tokens.map((token) => token.html).join('')).toBe(pieces.join(''));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('repeated, non-Latin and letterless headings get distinct ids', () => {
  expect(ids('# A b\n# A b\n# A b-1\n# 日本語\n# ?\n#')).toEqual([
    'a-b',
    'a-b-1',
    'a-b-1-1',
    '日本語',
    'section',
    'section-1',
  ]);
});

test('a given id is kept, even when an earlier heading would have had it', () => {
  expect(ids('## Keys\n## Other {#keys}\n<h3 id="raw">Raw</h3>')).toEqual(['keys-1', 'keys', 'raw']);
  expect(html('## *Title* {#id}')).toBe('<h2 id="id"><em>Title</em></h2>');
  expect(html('## `{#id}`')).toContain('<code>{#id}</code>');
});

test('headings are listed as plain text, without footnotes', () => {
  const { headings } = page('## A &amp; `<b>` [[Page|c]][^n]\n\n[^n]: Note').body;
  expect(headings).toEqual([{ level: 2, id: 'a--b-c', text: 'A & <b> c' }]);
});

test('relative URLs become slots, in raw HTML too', () => {
  expect(html('[x](<../a b.md?c&d#e>)')).toBe('<p><a href="‹url ../a%20b.md?c&d#e›">x</a></p>');
  expect(html(`<video poster='/p.png' title='"x"' src=v.mp4></video>`)).toContain(
    '<video poster="‹url /p.png›" title="&quot;x&quot;" src="‹url v.mp4›">',
  );
  expect(page('![A & B](cat.png "T")').body.parts[1]).toEqual({
    slot: 'image',
    target: 'cat.png',
    attributes: { alt: 'A & B', title: 'T' },
  });
});

test.each([
  '[x](#a) [x](?a) [x]() [x](//a.org) [x](tel:1) [x](HTTPS://a.org)',
  '<!-- <a href="a"> -->',
  '<script>write(\'<img src="a">\')</script>',
  '`<a href="a">` `[[a]]`',
  '```\n[x](a) [[a]]\n```',
])('%j has no slots', (text) => {
  expect(page(text).body.parts).toEqual([expect.any(String)]);
});

test('images from elsewhere load lazily unless they say otherwise', () => {
  expect(html('![a](https://a.org/a.png)')).toContain('<img loading="lazy" src=');
  expect(html('<img src="//a.org/a" loading="eager">')).not.toContain('lazy');
});

test.each([
  ['# T\n\n[![ci](a.svg)](b) ![x](c.png)\n\nFirst *real*\ntext &amp; more.\n\nSecond.', 'First real text & more.'],
  ['::: tip\nAside.\n:::\n\n> Quote.\n\nMain.', 'Main.'],
  ['> [!NOTE]\n> Only an aside.', 'Only an aside.'],
  ['# T\n\nOne.\n\nTwo.\n\n<!-- more -->\n\nThree.', 'One. Two.'],
  ['One `<!--more-->` two.', 'One <!--more--> two.'],
  ['{% include top.html %}\n\nText.', 'Text.'],
  ['# Only a title', ''],
])('the excerpt of %j is %j', (text, excerpt) => {
  expect(page(text).excerpt).toBe(excerpt);
});

test('a long excerpt is cut between words, or between characters where there are no spaces', () => {
  expect(page('eleven char, '.repeat(50)).excerpt).toMatch(/^(?:eleven char, ){22}eleven char…$/);
  expect(page('語'.repeat(400)).excerpt).toBe(`${'語'.repeat(300)}…`);
});

test('words are counted in prose only, and each Japanese character is one', () => {
  expect(page("It's *one*s — two 日本語\n\n```\nnot this\n```").body).toMatchObject({ words: 6, minutes: 1 });
  expect(page('word '.repeat(500)).body.minutes).toBe(3);
});

test('a heading takes the id that Kramdown gives on the line below', () => {
  expect(html('## 3.1\n{: #v3-1}\n\nText').replaceAll('\n', '')).toBe('<h2 id="v3-1">3.1</h2><p>Text</p>');
});
