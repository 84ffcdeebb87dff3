import { expect, test } from 'vitest';
import { compileText } from '../build/compile/compile.ts';
import { hazardsInData, hazardsOf, isHarmlessFile } from './hazards.ts';

const hazards = (markdown) => hazardsOf({ fields: {}, ...compileText(markdown) });

test.each([
  '<script>go()</script>',
  '<SCRIPT src="/a.js"></SCRIPT>',
  '<img src="x.png" onerror="go()">',
  '<a href="java&#x73;cript:go()">a</a>',
  '<a href=" java\tscript:go()">a</a>',
  '[a](javascript:go())',
  '[a](data:text/html,x)',
  '<iframe srcdoc="x"></iframe>',
  '<svg><a href="#"></a></svg>',
  '<form action="/_admin/purge"></form>',
  '<style>p {}</style>',
  '<div title="',
  '<!-- open',
  '::card{href="javascript:go()"}',
])('%j could run script', (markdown) => {
  expect(hazards(markdown)).not.toEqual([]);
});

test.each([
  '# Title\n\n[a](/b) ![c](/d.png "e") <https://example.com>',
  '`<script>`\n\n```html\n<script>go()</script>\n```',
  '- [x] done\n\nNote[^1]\n\n[^1]: text',
  '| a |\n|:-:|\n| 1 < 2 |',
  '<details open><summary>More</summary><kbd>K</kbd></details>\n\n<!-- more -->',
  '> [!NOTE]\n> Read this.\n\n:::tip\nText\n:::',
])('%j is harmless', (markdown) => {
  expect(hazards(markdown)).toEqual([]);
});

test('a value is a hazard if it would be one as a link, and prose is not', () => {
  expect(hazardsInData({ links: [{ url: 'JavaScript:go()' }], title: 'JavaScript: the good parts' })).toEqual([
    'JavaScript:go()',
  ]);
});

test('only files that a browser cannot run are harmless', () => {
  expect(['a.png', 'a.pdf', 'a.mp4', 'a.svg', 'a.html', 'a.xhtml', 'a.xml', 'a.js'].filter(isHarmlessFile)).toEqual([
    'a.png',
    'a.pdf',
    'a.mp4',
  ]);
});
