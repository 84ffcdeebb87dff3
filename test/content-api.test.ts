import { beforeEach, describe, expect, test } from 'vitest';
import { apiOf, editableSite, HELLO } from './support/editable-site.ts';
import { sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform({ isolates: 2 });
const api = apiOf(site);
const hello = 'content/posts/hello';
const source = () => api.get('files/content/posts/hello.md');
const statusOf = async (path) => (await site.get(path)).status;
const fieldsOf = ({ status, body }) => [status, ...body.errors.map(({ field }) => field)];

beforeEach(async () => {
  await site.clear();
  await site.serve(editableSite());
});

describe('an entry', () => {
  test('is a draft until it is published, and then is on its page, in its lists and in search', async () => {
    const made = await api.send('POST', 'content/posts', { data: { title: 'New post', content: 'About sprockets.' } });
    expect([made.status, made.body.file, made.body.status]).toEqual([201, 'content/posts/new-post.md', 'draft']);
    expect(await statusOf('/posts/new-post/')).toBe(404);
    expect(await site.text('/posts/')).not.toContain('New post');
    await api.ok('POST', 'content/posts/new-post/publish', {}, made.headers.etag);
    expect(await site.text('/posts/new-post/')).toContain('About sprockets.');
    expect(await site.text('/posts/')).toContain('New post');
    expect(await site.text('/search/?q=sprockets')).toContain('/posts/new-post/');
    await expect.poll(() => site.text('/posts/', { isolate: 1 }), { timeout: 10_000 }).toContain('New post');
  });

  test('changes only in what was edited, and not at all for the same values', async () => {
    const document = await api.get(hello);
    await api.ok('PUT', hello, document, document.etag);
    expect([await source(), (await api.get('edits')).edits]).toEqual([HELLO, []]);
    await api.save('PATCH', hello, { data: { title: 'Hi' } });
    expect(await source()).toBe(HELLO.replace('Hello', 'Hi'));
  });

  test('needs If-Match, and of two saves from one version one wins', async () => {
    const { etag } = await api.get(hello);
    expect((await api.send('PATCH', hello, {})).status).toBe(428);
    expect((await api.send('DELETE', hello)).status).toBe(428);
    const saves = await Promise.all(['A', 'B'].map((title) => api.send('PATCH', hello, { data: { title } }, etag)));
    expect(saves.map(({ status }) => status).sort()).toEqual([200, 412]);
    expect((await api.get(hello)).title).toBe(saves.find(({ status }) => status === 200).body.title);
  });

  test('is refused with each wrong field named', async () => {
    expect(fieldsOf(await api.change('PATCH', hello, { data: { title: null, rating: 9 } }))).toEqual([
      422,
      'title',
      'rating',
    ]);
    expect(fieldsOf(await api.change('PATCH', hello, { data: { author: 'nobody' } }))).toEqual([422, 'author']);
    expect(fieldsOf(await api.change('PATCH', hello, { slug: '../up' }))).toEqual([422, 'slug']);
    expect((await api.change('DELETE', 'content/team/first')).status).toBe(422);
    expect(await source()).toBe(HELLO);
  });

  test('has a draft that visitors do not see, and that takes in what is published meanwhile', async () => {
    await api.save('PATCH', `${hello}?draft=1`, { data: { title: 'Drafted' } });
    expect(await site.text('/posts/hello/')).not.toContain('Drafted');
    await site.edit({ 'content/posts/hello.md': HELLO.replace('Three', 'Four') });
    await api.save('POST', `${hello}/publish`, {});
    expect(await source()).toBe(HELLO.replace('Hello', 'Drafted').replace('Three', 'Four'));
    expect((await api.get(hello)).draft).toBeUndefined();
  });

  test('leaves a redirect when its slug changes', async () => {
    await api.save('PATCH', hello, { slug: 'hi' });
    expect(await site.get('/posts/hello/')).toMatchObject({ status: 301, location: '/posts/hi/' });
    await api.save('PATCH', 'content/posts/hi', { slug: 'hello' });
    expect([await statusOf('/posts/hello/'), await statusOf('/posts/hi/')]).toEqual([200, 301]);
  });

  test('can be scheduled, archived, deleted and restored', async () => {
    await api.save('PATCH', hello, { publishAt: new Date(site.now + 3_600_000).toISOString() });
    expect(await statusOf('/posts/hello/')).toBe(404);
    await site.advance(3_600_000);
    expect(await statusOf('/posts/hello/')).toBe(200);
    await api.save('PATCH', hello, { status: 'archived' });
    expect(await statusOf('/posts/hello/')).toBe(404);
    await api.save('DELETE', hello);
    const history = `entries/${encodeURIComponent('content/posts/hello.md')}/revisions`;
    const { revisions } = await api.get(history);
    expect(revisions.map(({ by }) => by)).toEqual(['admin token', 'admin token', 'admin token', 'files']);
    await api.ok('POST', `${history}/${revisions.at(-1).id}/restore`);
    expect([await source(), await statusOf('/posts/hello/')]).toEqual([HELLO, 200]);
  });

  test('has translations, which are marked when it changes', async () => {
    const { file } = await api.ok('POST', `${hello}/translations`, {
      locale: 'da',
      data: { title: 'Hej' },
      status: 'published',
    });
    expect([file, await site.text('/da/posts/hello/')]).toEqual([
      'content/posts/hello.da.md',
      expect.stringContaining('Hej'),
    ]);
    const stale = async () => (await api.get(hello)).translations.map((each) => each.stale);
    expect(await stale()).toEqual([false, false]);
    await api.save('PATCH', hello, { data: { content: 'Changed.' } });
    expect(await stale()).toEqual([false, true]);
  });

  test('is previewed through the templates, with nothing saved', async () => {
    const { url } = await api.ok('POST', 'preview', {
      file: 'content/posts/hello.md',
      data: { content: '**Unsaved**' },
    });
    const { text, headers } = await api.send('GET', url.replace('/_admin/api/', ''));
    expect(text).toMatch(/<title>Hello.*<strong>Unsaved/s);
    expect(headers['content-security-policy']).toContain("script-src 'none'");
    expect(await source()).toBe(HELLO);
  });
});

test('a collection is listed, filtered, sorted and paged', async () => {
  await api.ok('POST', 'content/posts', { data: { title: 'Zebra' } });
  const listed = async (query) => {
    const { documents, total } = await api.get(`content/posts?${query}`);
    return [total, ...documents.map(({ slug }) => slug)];
  };
  expect(await listed('sort=-title&limit=2&offset=1')).toEqual([3, 'other', 'hello']);
  expect(await listed('status=draft')).toEqual([1, 'zebra']);
  expect(await listed('search=OTH')).toEqual([1, 'other']);
  expect(await listed('locale=da')).toEqual([0]);
  expect((await api.send('GET', 'content/posts?limit=x')).status).toBe(400);
  expect((await api.send('GET', 'content/constructor')).status).toBe(404);
});

test('any source file is edited by its path, templates and config too, and a broken one is refused', async () => {
  await api.ok('PUT', 'files/templates/posts/__file.liquid', 'Own {{ page.title }} of {{ site.title }}');
  await api.save('PUT', 'files/edgefold.yaml', (await api.get('files/edgefold.yaml')).replace('Workshop', 'Shed'));
  expect(await site.text('/posts/hello/')).toContain('Own Hello of Shed');
  expect((await api.change('PUT', 'files/templates/posts/__file.liquid', '{% if %}')).status).toBe(422);
  for (const path of ['content/..%2F..%2Fx.md', '.dev.vars', 'package.json', 'content/.git/config']) {
    expect((await api.send('PUT', `files/${path}`, 'x')).status, path).toBe(422);
  }
  await api.save('DELETE', 'files/content/posts/other.md');
  expect(await statusOf('/posts/other/')).toBe(404);
});

test('an upload is served, and never replaces another file', async () => {
  const urls = [];
  for (const width of [4, 4, 8]) urls.push((await api.ok('POST', 'media?name=My%20Cat.PNG', png(width, 4))).url);
  expect(urls).toEqual(['/media/my-cat.png', '/media/my-cat.png', '/media/my-cat-2.png']);
  expect((await site.get(urls[2])).bytes).toEqual(Buffer.from(png(8, 4)));
});

test('an import has a dry run, and saves all records or none', async () => {
  const csv = 'Title;Rating;Status\r\nHello;4;\r\nØl;2;published\r\n';
  const actions = ({ records }) => records.map(({ line, action }) => `${line} ${action}`);
  expect(actions(await api.ok('POST', 'import/posts?dryRun=1', csv))).toEqual(['2 update', '3 create']);
  const refused = await api.send('POST', 'import/posts', `${csv}Bad;9;\r\n`);
  expect([refused.status, actions(refused.body).at(-1), await source()]).toEqual([422, '4 refused', HELLO]);
  await api.ok('POST', 'import/posts', csv);
  expect((await api.get('content/posts?sort=title')).documents.map(({ data }) => data.rating)).toEqual([
    4,
    undefined,
    2,
  ]);
});

test('a public collection gives its live entries, cached until they change', async () => {
  await api.ok('POST', 'content/posts', { data: { title: 'Hidden' } });
  const titles = async () => JSON.parse(await site.text('/_api/content/posts')).documents.map(({ title }) => title);
  expect(await titles()).toEqual(['Hello', 'Other']);
  expect((await site.get('/_api/content/posts?x=1')).cache).toBe('HIT');
  await api.save('PATCH', hello, { data: { title: 'Hi' } });
  expect(await titles()).toEqual(['Hi', 'Other']);
  expect(JSON.parse(await site.text('/_api/content/posts/hello')).html).toContain('<p>Two.</p>');
  for (const path of ['posts/hidden', 'team', 'contact']) expect(await statusOf(`/_api/content/${path}`)).toBe(404);
});

test('a save that storage fails changes nothing, and one that is acknowledged survives a restart', async () => {
  await site.fail({ 'r2.put': { error: 'down', after: 1 } });
  expect((await api.change('PATCH', hello, { data: { title: 'Lost' } })).status).toBe(503);
  await site.fail({});
  expect(await source()).toBe(HELLO);
  await api.save('PATCH', hello, { data: { title: 'Kept' } });
  await api.save('PATCH', `${hello}?draft=1`, { data: { title: 'Drafted' } });
  await site.start();
  expect(await site.text('/posts/hello/')).toContain('Kept');
  expect((await api.get(hello)).draft.data.title).toBe('Drafted');
});
