import { expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { page, siteFolder, writeFiles } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const WRONG = page({ title: 'A', rating: 9, author: 'frist' });
const errorsOf = async (dir) =>
  (await build({ dir, keepGoing: true })).errors.map(({ code, file, line }) => `${file}:${line} ${code}`);

test('a wrong field and a wrong reference are both reported, once each', async () => {
  const both = ['content/posts/a.md:3 FIELD_INVALID', 'content/posts/a.md:4 REFERENCE_DANGLING'];
  expect(await errorsOf(siteFolder(editableSite('', { 'content/posts/a.md': WRONG })))).toEqual(both);
  const dir = siteFolder(editableSite('', { 'content/posts/a.md': WRONG.replace('9', '1') }));
  expect(await errorsOf(dir)).toEqual(both.slice(1));
  writeFiles(dir, { 'content/posts/a.md': WRONG });
  expect(await errorsOf(dir)).toEqual(both);
});

test('a reference is not called dangling for a mistake that is reported already', async () => {
  const files = {
    'content/posts/a.md': page({ title: 'A', rating: 9, author: 'nameless' }),
    'content/posts/b.md': page({ title: 'B', author: { a: 1 } }),
    'content/team/nameless.yaml': 'role: x',
  };
  expect(await errorsOf(siteFolder(editableSite('', files)))).toEqual([
    'content/posts/a.md:3 FIELD_INVALID',
    'content/posts/b.md:3 FIELD_INVALID',
    'content/team/nameless.yaml:1 FIELD_INVALID',
  ]);
});

test('a save reports both too', async () => {
  await site.serve(editableSite());
  const { body } = await apiOf(site).change('PATCH', 'content/posts/hello', { data: { rating: 9, author: 'frist' } });
  expect(body.errors).toMatchObject([{ field: 'rating' }, { field: 'author', remedy: 'Did you mean first?' }]);
});

test('a config in a legacy code page is read with a warning', async () => {
  const config = Buffer.from('site:\n  title: Caf\xe9\n', 'latin1');
  const { warnings } = await site.serve({ 'edgefold.yaml': config, 'content/index.md': '' });
  expect(warnings).toMatchObject([{ code: 'ENCODING_GUESSED', file: 'edgefold.yaml', line: 2 }]);
  expect(await site.text('/')).toContain('Café');
});
