import fc from 'fast-check';
import { compile, micromark, parse, postprocess, preprocess } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { expect, test } from 'vitest';
import { lineEndingsHtml } from '../../../foundation/html/line-endings.ts';
import { ContainerPairs } from './containers.ts';
import { FEATURES } from './features.ts';
import { fenceMarksHtml } from './fence-marks.ts';
import { markdownToHtml } from './markdown-to-html.ts';
import { strikethroughSyntax } from './strikethrough.ts';

const TRUSTED = { allowDangerousHtml: true, allowDangerousProtocol: true };
const RUNS = { seed: 1, numRuns: 600 };

const STARTS = '||||||# |## |> |- |* |1. |- [ ] |- [x] |  |    |\t|[^n]: |  - '.split('|');
const LINES = [
  '',
  '',
  '',
  '',
  '',
  '```',
  '```',
  '```js x',
  '````',
  '~~~',
  '~~~ a`b',
  '```a&amp;b',
  ' ```',
  '---',
  '===',
]
  .concat([
    '<div>',
    '</div>',
    '<!--',
    '-->',
    '<pre>',
    '</pre>',
    '<x-y>',
    '[ref]: /to "t"',
    '[ref]:',
    '- a',
    '2) a',
    ' ',
  ])
  .concat(['a | b', '- | -', '| a |', '|:-:|', ':-']);
const WORDS = [
  'word',
  'Æble',
  ' ',
  ' ',
  '  ',
  '\t',
  '*',
  '**',
  '_',
  '`',
  '~',
  '~~',
  '\\',
  '&amp;',
  '&',
  '<b>',
  '<',
  '>',
]
  .concat(['"', '(', '!', '#', '|', ':', '.', '[', ']', '[ref]', '[a](b "c")', '![a](b)', '[^n]', '\u00a0'])
  .concat(['www.a.org', 'https://a.org/x', 'me@a.org', '@', '\u2028']);

function documents(lines: string[], words: string[]): fc.Arbitrary<string> {
  const text = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
  const content = fc.oneof(fc.constantFrom(...lines), text, fc.constant('Plain words'));
  const line = fc.tuple(fc.constantFrom(...STARTS), content, fc.constantFrom('\n', '\n\n'));
  return fc.array(line, { maxLength: 10 }).map((all) => all.flat().join(''));
}

/** Whether a line break follows a block's closing tag varies, and means nothing. */
function comparable(html: string): string {
  return html.replace(/(<\/(?:div|details|[ou]l|blockquote|table)>)\n+/g, '$1').trim();
}

test('gives what micromark gives for the whole page with all of GFM on, and the rule for single tildes', () => {
  const withoutTagFilter = gfmHtml();
  delete withoutTagFilter.exit?.htmlFlowData;
  delete withoutTagFilter.exit?.htmlTextData;
  const options = {
    ...TRUSTED,
    extensions: [gfm(), strikethroughSyntax],
    htmlExtensions: [withoutTagFilter, lineEndingsHtml, fenceMarksHtml],
  };
  fc.assert(
    fc.property(documents(LINES, WORDS), (markdown) => {
      fc.pre(!markdown.includes('[[') && !markdown.includes(':::'));
      expect(comparable(markdownToHtml(markdown))).toBe(comparable(micromark(markdown, options)));
    }),
    RUNS,
  );
});

test('leaving out the features that a page cannot use changes nothing', () => {
  const extensions = FEATURES.map((feature) => feature.syntax);
  const htmlExtensions = [lineEndingsHtml, fenceMarksHtml, ...FEATURES.flatMap((feature) => feature.html ?? [])];
  const lines = [...LINES, ':::', ':::', '::::', '::: tip', ':::: details *More*', '::: other'];
  fc.assert(
    fc.property(
      documents(lines, [...WORDS, '[[Page]]', '[[', ']]', '文', '。', '](a b.png)', '](a\\b)', '{#_a_}']),
      (markdown) => {
        const chunks = preprocess()(markdown, undefined, true);
        const events = postprocess(parse({ extensions }).document().write(chunks));
        const whole = compile({ ...TRUSTED, htmlExtensions })(new ContainerPairs().pair(events, true));
        expect(comparable(markdownToHtml(markdown))).toBe(comparable(whole));
      },
    ),
    RUNS,
  );
});

test.each([
  ['code after a link definition', '[a]: /b\n\n ```\none\ntwo\n ```'],
  ['indented code after a link definition', '[a]: /b\n\n    one\n    two'],
  ['HTML after a link definition', '[a]: /b\n\n<pre>one\ntwo</pre>'],
  ['code in a tight list', '- item\n  ```\n  one\n  two\n  ```'],
  ['a paragraph after a footnote', '[^n]: [a]: /b\n\n1 one\ntwo'],
])('keeps the line breaks of %s', (_, markdown) => {
  expect(markdownToHtml(markdown)).toContain('one\ntwo');
});

test('links and footnotes find definitions in any other section', () => {
  const html = markdownToHtml('See [a] now[^n].\n\n- [a]\n\n# End\n\n[a]: /b\n\n[^n]: Note');
  expect(html.match(/<a href="\/b">/g)).toHaveLength(2);
  expect(html).toContain('data-footnote-ref');
});
