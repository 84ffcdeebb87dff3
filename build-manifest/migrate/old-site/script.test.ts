import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { siteFolder } from '../../../test/support/files.ts';
import { OldSite } from './old-site.ts';
import { findCall, hasCode, Script, unwrapped } from './script.ts';

const read = (code, others = {}) => new Script(new OldSite(siteFolder({ 'c.ts': code, ...others })), 'c.ts');

test.each([
  ['export default { a: 1, "b": [true, null] } satisfies Config', { a: 1, b: [true, null] }],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: This is the text of a script.
  ['const v = "2"; module.exports = { a: `v${v}`, b: "x" + v, [v]: 1 }', { a: 'v2', b: 'x2', 2: 1 }],
  ['const a = { x: 1 }, b = [1]; export default { ...a, y: [...b, a.x] }', { x: 1, y: [1, 1] }],
  ['function item(name) { return { link: "/" + name } }; export default [item("a")]', [{ link: '/a' }]],
  ['export default async () => { const a = 1; return { a } }', { a: 1 }],
  ['export default { base: process.env.BASE ?? "/x/" }', { base: '/x/' }],
  ['export default { file: path.join(__dirname, "a", "b.js") }', { file: 'a/b.js' }],
])('%s is literal', (code, expected) => {
  expect(read(code).exported()).toEqual(expected);
});

test('constants and JSON of the site’s other files are read', () => {
  const script = read('import a, { b } from "./o.js"; export default [a, b, require("./d.json").k]', {
    'o.ts': 'export const b: number = 2; export default 1',
    'd.json': '{ "k": 3 }',
  });
  expect(script.exported()).toEqual([1, 2, 3]);
});

test('a call is looked through, or found by its name', () => {
  const script = read('export default wrap(define({ plugins: [star({ title: "T" })] })); c.add("x"); c.add("y", 1)');
  expect(findCall(unwrapped(script.exported()).plugins, 'star').args).toEqual([{ title: 'T' }]);
  expect(script.calls('add')).toEqual([['x'], ['y', 1]]);
});

test.each([
  'export default { a: isProduction() ? 1 : 2 }',
  'const a = b, b = a; export default { a }',
  'function f() { return [f(), f()] }; export default f()',
])('%s is code', (code) => {
  expect(hasCode(read(code).exported())).toBe(true);
});

test('a config that is spread or merged keeps its keys, and keys that come from code are noted', () => {
  const site = new OldSite(
    siteFolder({
      'c.ts': 'const a = defineConfig({ a: 1 }); export default mergeConfig({ b: 2 }, { ...a, ...load() })',
    }),
  );
  expect(unwrapped(new Script(site, 'c.ts').exported())).toEqual({ a: 1, b: 2 });
  expect(site.notes[0]).toMatchObject({ code: 'SETTING_IS_CODE', file: 'c.ts' });
});

test('nothing is run', () => {
  const mark = join(siteFolder(), 'ran');
  const script = read(`import fs from 'node:fs'; export default { a: fs.writeFileSync(${JSON.stringify(mark)}, '') }`);
  expect(hasCode(script.exported())).toBe(true);
  expect(existsSync(mark)).toBe(false);
});

test('a script that cannot be parsed is named', () => {
  expect(() => read('export default {')).toThrow(/^c\.ts: This script cannot be read: line 1/);
});
