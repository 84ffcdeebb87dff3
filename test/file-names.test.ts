import { beforeAll, expect, test } from 'vitest';
import { apiOf, editableSite } from './support/editable-site.ts';
import { page } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const api = apiOf(site);
const put = (file, etag) => api.send('PUT', `files/${encodeURIComponent(file)}`, 'New text', etag);

beforeAll(async () => {
  await site.serve(
    editableSite('', {
      'content/one.md': 'One',
      'content/Ærø.md': 'An island',
      'content/aux.md': 'Made on Linux',
      'content/a:b/old.md': 'Made on Linux',
      'content/posts/Loud.md': page({ title: 'Loud', slug: 'other-slug' }),
      'content/team/second.yaml': 'name: Second\n',
      'content/Media/Cat.png': png(2, 2),
      'public/notes': 'A file',
      'public/v1.0/a.txt': 'In a folder',
    }),
  );
});

test.each([
  ['public/con', 422],
  ['content/nul.md', 422],
  ['content/COM1.da.md', 422],
  ['content/lpt9/a.md', 422],
  ['content/a:b?.md', 422],
  ['public/dot.', 422],
  ['content/space /a.md', 422],
  [`content/${'é'.repeat(127)}.md`, 422],
  [`content/${'folder/'.repeat(30)}a.md`, 422],
  ['content/One.md', 409],
  ['content/ærØ.md', 409],
  ['content/Posts/new.md', 409],
  ['public/v1.0', 409],
  ['public/notes/a.txt', 409],
  ['public/NOTES/a.txt', 409],
])('a new file %s is refused', async (file, status) => {
  const { status: got, body } = await put(file);
  expect([got, body.error?.file]).toEqual([status, file]);
  expect((await api.send('GET', `files/${encodeURIComponent(file)}`)).status).toBe(404);
});

test('names that the site has stay editable, and names that only look alike are taken', async () => {
  expect((await put('content/aux.md', '*')).status).toBe(200);
  for (const file of ['content/a:b/new.md', 'content/console.md', 'content/On.md', 'content/one/two.md'])
    expect((await put(file)).status, file).toBe(200);
});

test('a slug that is typed is refused, and one from a title or an upload gets a name that works', async () => {
  expect((await api.send('POST', 'content/posts', { slug: 'prn', data: { title: 'A' } })).status).toBe(422);
  expect((await api.change('PATCH', 'content/team/second', { slug: 'nul' })).body.error.code).toBe('FILE_NAME_INVALID');
  expect((await api.ok('POST', 'content/posts', { data: { title: 'Con' } })).file).toBe('content/posts/con-1.md');
  expect((await api.ok('POST', 'preview', { collection: 'posts', data: { title: 'Loud' } })).url).toBeDefined();
  expect((await api.ok('POST', 'media?name=NUL.png', png(2, 2))).file).toBe('content/Media/nul-1.png');
  expect((await api.ok('POST', 'media?name=cat.png', png(4, 4))).file).toBe('content/Media/cat-2.png');
});

test('an import compares its records with each other, and finds a changed slug again', async () => {
  const actions = async (csv) => (await api.send('POST', 'import/posts', csv)).body.records.map(({ action }) => action);
  expect(await actions('slug,title\nTwin,A\ntwin,B\nfine,C')).toEqual(['refused', 'refused', 'create']);
  expect([await actions('title\nAux'), await actions('title\nAux')]).toEqual([['create'], ['same']]);
});
