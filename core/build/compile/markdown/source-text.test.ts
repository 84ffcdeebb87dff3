import { describe, expect, test } from 'vitest';
import { fencedRanges, fenceFor, replaceInProse } from './code-ranges.ts';
import { SourceText } from './source-text.ts';

const linesOf = (source) => source.text.split('\n').map((line, at) => `${source.originalLine(at + 1)} ${line}`);

describe('rewritten text', () => {
  test('gives added lines the number of the line that they replace', () => {
    const source = new SourceText('a\nB\nc').replace(/B/g, () => 'x\ny\nz');
    expect(linesOf(source)).toEqual(['1 a', '2 x', '2 y', '2 z', '3 c']);
  });

  test('keeps the numbers of the lines after removed ones, through a second rewriting', () => {
    const source = new SourceText('a\nB\nB\nc\nd').replace(/B\nB\n/g, () => '').replace(/c/g, () => 'x\ny');
    expect(linesOf(source)).toEqual(['1 a', '4 x', '4 y', '5 d']);
    expect(source.lineAt(source.text.indexOf('d'))).toBe(5);
  });
});

describe('code', () => {
  test.each([
    ['X `X` X', '_ `X` _'],
    ['`` ` X `` X', '`` ` X `` _'],
    ['` X\n\nX `', '` _\n\n_ `'],
    ['\\` X `', '\\` _ `'],
    ['`X\\` X', '`X\\` _'],
    ['````md\n```\nX\n```\n````\nX', '````md\n```\nX\n```\n````\n_'],
    ['> - ~~~\n>   X\n>   ~~~\nX', '> - ~~~\n>   X\n>   ~~~\n_'],
    ['```\n    ```\nX', '```\n    ```\nX'],
  ])('in %j is not prose', (text, expected) => {
    expect(replaceInProse(new SourceText(text), /X/g, () => '_').text).toBe(expected);
  });

  test('is held whole by the fence that is chosen for it', () => {
    const code = 'a\n````\nb\n';
    const text = `${fenceFor(code)}\n${code}${fenceFor(code)}`;
    expect(fencedRanges(text).map(({ body }) => text.slice(body.start, body.end))).toEqual([code]);
  });
});
