import { describe, expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { explain } from '../build-manifest/inspect/explain.ts';
import { bareSite, everywhere, expectAnswers } from './support/bare-site.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { page, siteFolder } from './support/files.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const answers = (expected) => expectAnswers(site, expected);
const HOUR = 3_600_000;
const HIDE = page({ cascade: { draft: true } });
const LOCALES = { 'edgefold.yaml': 'locales: { supported: [en, da], fallback: none }' };
const document = (status, slug = 'a') => JSON.stringify({ slug, status, data: { title: 'Secret', content: 'Secret' } });
const warningsOf = async (content, others) =>
  (await build({ dir: siteFolder(bareSite(content, others)) })).warnings.map(
    ({ code, file, line, message }) => `${code} ${file}:${line ?? ''} ${message}`,
  );

test('the keys of other tools hide a page', async () => {
  const yaml = (fields) => `---\n${fields}\n---`;
  const cases = [
    [yaml('publishDate: 2999-01-01'), 404],
    [yaml('PUBLISHDATE: Jan 1, 2999'), 404],
    [yaml('pubdate: 2999-01-01'), 404],
    [yaml('ExpiryDate: 2001-01-01'), 404],
    [yaml('unpublishdate: 2001-01-01'), 404],
    ['+++\npublishDate = 2999-01-01T09:00:00+09:00\n+++', 404],
    ['+++\nexpirydate = 2001-01-01\n+++', 404],
    [yaml('publish: false\ndraft: false'), 404],
    [yaml('\nPublish: "No"'), 404],
    [yaml('status: draft\npublishDate: 2001-01-01'), 404],
    [yaml('publishDate: 2001-01-01\nexpiryDate: 2999-01-01'), 200],
    [yaml('publishDate: 2999-01-01\npublishAt: 2001-01-01'), 200],
    [yaml('expiryDate: 0001-01-01T00:00:00Z\npublishDate:'), 200],
    [yaml('publish: true'), 200],
  ];
  const statuses = { private: 404, Pending: 404, unpublished: 404, hidden: 404, trash: 404, published: 200 };
  const files = [
    ...cases.map(([text], index) => [`${index}.md`, text]),
    ...Object.keys(statuses).map((status) => [`${status}.json`, document(status, status)]),
  ];
  await site.serve(bareSite(Object.fromEntries(files), everywhere('ok')));
  const expected = [...cases.map(([, status], index) => [index, status]), ...Object.entries(statuses)];
  await answers(Object.fromEntries(expected.map(([name, status]) => [`/${name}/`, status === 200 ? 'ok' : status])));
});

test('publishDate and expiryDate take effect with no publish, and templates still see them', async () => {
  const site = await ownPlatform();
  const publishdate = new Date(site.now + HOUR).toISOString();
  const expiryDate = new Date(site.now + 3 * HOUR).toISOString();
  await site.serve(bareSite({ 'a.md': page({ publishdate, expiryDate }) }, everywhere('{{ page.publishdate }}')));
  await expectAnswers(site, { '/a/': 404 });
  await site.advance(2 * HOUR);
  await expectAnswers(site, { '/a/': publishdate });
  await site.advance(2 * HOUR);
  await expectAnswers(site, { '/a/': 404 });
});

test('what is hidden is in no list, feed, sitemap, search, public API or public MCP', async () => {
  const secret = (fields) => page({ title: 'Secret', date: '2024-05-05', ...fields }, 'Secret text.');
  await site.serve(
    editableSite('mcp: { public: true }\n', {
      'content/posts/secret-a.md': secret({ publishDate: '2999-01-01' }),
      'content/posts/secret-b.md': secret({ expiryDate: '2001-01-01' }),
      'content/posts/secret-c.md': secret({ publish: false }),
      'content/posts/secret-d.json': document('private', 'secret-d'),
      'content/posts/secret/_index.md': secret({ cascade: { draft: true } }),
      'content/posts/secret/plan.md': secret({}),
      'content/posts/secret/photos/cat.png': png(1, 1),
    }),
  );
  const search = {
    jsonrpc: '2.0',
    id: 1,
    method: 'tools/call',
    params: { name: 'search', arguments: { query: 'text' } },
  };
  const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const texts = await Promise.all([
    ...['/posts/', '/feed.xml', '/sitemap.xml', '/search/?q=text', '/_api/content/posts'].map((path) =>
      site.text(path),
    ),
    site.text('/_mcp', { method: 'POST', headers, body: JSON.stringify(search) }),
  ]);
  for (const text of texts) {
    expect(text).toContain('/posts/other/');
    expect(text).not.toMatch(/secret/i);
  }
});

describe('a section’s cascade', () => {
  test('hides all below it, but for pages and sections that say otherwise', async () => {
    await site.serve(
      bareSite({
        's/_index.md': '+++\n[Cascade]\nDraft = true\n+++',
        's/a.md': page({ permalink: '/elsewhere/', aliases: '/was/' }),
        's/own.md': page({ draft: false }),
        's/deep/_index.md': page({ draft: false }),
        's/deep/b.md': '',
        's/open/_index.md': page({ cascade: { draft: false } }),
        's/open/c.md': '',
        'similar/d.md': '',
      }),
    );
    await answers({ '/elsewhere/': 404, '/was/': 404, '/s/deep/b/': 404 });
    await answers({ '/s/own/': 'Own', '/s/deep/': 'Deep', '/s/open/c/': 'C', '/similar/d/': 'D' });
    await site.edit({ 'content/s/_index.md': '' });
    await answers({ '/elsewhere/': 'A', '/s/deep/b/': 'B' });
  });

  test('may be a list with targets', async () => {
    const cascade = [
      { draft: false, target: { path: '/s/x/kept' } },
      { draft: true, _target: { path: '{/s/x/**,/s/y?}', kind: 'page' } },
      { draft: true, _target: { environment: 'development' } },
    ];
    const pages = Object.fromEntries(['x/_index', 'x/kept', 'x/z/a', 'Y1', 'b'].map((name) => [`s/${name}.md`, '']));
    await site.serve(bareSite({ 's/_index.md': page({ cascade }), ...pages }));
    await answers({ '/s/': 'S', '/s/x/': 'X', '/s/x/kept/': 'Kept', '/s/x/z/a/': 404, '/s/Y1/': 404, '/s/b/': 'B' });
  });

  test('covers translations from the default locale, and only its own from another', async () => {
    const pages = ['s/a', 's/a.da', 'da/s/b', 't/a', 't/a.da', 'u/a', 'u/a.da'].map((name) => [`${name}.md`, '']);
    const open = page({ cascade: { draft: false } });
    const indexes = { 's/_index.md': HIDE, 'da/t/_index.md': HIDE, 'u/_index.md': HIDE, 'u/_index.da.md': open };
    await site.serve(bareSite({ ...Object.fromEntries(pages), ...indexes }, LOCALES));
    await answers({ '/da/s/a/': 404, '/da/s/b/': 404, '/t/a/': 'A', '/da/t/a/': 404, '/u/a/': 404, '/da/u/a/': 'A' });
  });

  test('hides files, but for those that a published page in it needs', async () => {
    const files = { 's/_index.md': HIDE, 's/a.md': '![](a.txt)', 's/a.txt': 'a', 's/b.txt': 'b', 's/x/c.txt': 'c' };
    await site.serve(bareSite(files));
    await answers({ '/s/a.txt': 404, '/s/x/c.txt': 404, '/s/x/': 404, '/s/': 404 });
    expect(await apiOf(site).get('files/content/s/b.txt')).toBe('b');
    await site.edit({ 'content/s/a.md': page({ draft: false }, '![](a.txt) [b](/s/b.txt)') });
    await answers({ '/s/a.txt': 'a', '/s/b.txt': 'b', '/s/x/c.txt': 404 });
    await site.edit({ 'content/s/a.txt': 'new', 'content/s/b.txt': null });
    await answers({ '/s/a.txt': 'new', '/s/b.txt': 404 });
    await site.edit({ 'content/s/a.md': '![](a.txt)' });
    await answers({ '/s/a.txt': 404 });
    await site.edit({ 'content/s/_index.md': null });
    await answers({ '/s/a.txt': 'new', '/s/x/c.txt': 'c' });
  });
});

describe('the build', () => {
  const HIDDEN = {
    'a.md': page({ publishDate: '2999-01-01' }),
    'b.md': page({ publishdate: '2999-01-01' }),
    'due.md': page({ publishDate: '2001-01-01', expiryDate: '2999-01-01' }),
    'c.md': page({ title: 'C', publish: false }),
    'd.json': document('private', 'd'),
    's/_index.md': HIDE,
    's/e.md': '',
    's/f.txt': '',
  };

  test('says once for each key what it hides', async () => {
    expect(await warningsOf(HIDDEN)).toEqual([
      'HIDDEN_BY_PUBLISHDATE content/a.md:2 publishDate hides 2 pages, such as content/a.md',
      'HIDDEN_BY_PUBLISH content/c.md:3 publish hides 1 page: content/c.md',
      'HIDDEN_BY_STATUS content/d.json:1 status hides 1 page: content/d.json',
      'HIDDEN_BY_CASCADE content/s/_index.md: cascade hides 2 pages and 1 file, such as content/s/e.md',
    ]);
  });

  test('with drafts hides none of it', async () => {
    expect((await build({ dir: siteFolder(bareSite(HIDDEN)), drafts: true })).warnings).toEqual([]);
  });

  test('explains which key hides a page', async () => {
    const dir = siteFolder(bareSite(HIDDEN));
    expect((await explain('/a/', dir, {})).reason).toContain('until 2999-01-01T00:00:00.000Z, by its publishDate');
    expect((await explain('/s/f.txt', dir, {})).reason).toContain('by the cascade of content/s/_index.md');
  });

  test.each([
    [{ status: 'private' }, 'status: "private" does not hide'],
    [{ private: true }, 'private: true does not hide'],
    [{ hidden: true }, 'hidden: true does not hide'],
    [{ status: 'scheduled' }, 'status: "scheduled" does not hide'],
    [{ build: { list: 'never' } }, 'build: {"list":"never"} does not hide'],
    [{ _build: { render: 'never' } }, '_build: {"render":"never"} does not hide'],
    [{ publishDate: '03/04/2999' }, 'publishDate: "03/04/2999" is not a clear date'],
    [{ cascade: { draft: true } }, 'cascade hides nothing here'],
    [{ cascade: { expiryDate: '2001-01-01' } }, 'expiryDate in cascade does not hide'],
  ])('warns that %j may have been meant to hide', async (fields, message) => {
    expect(await warningsOf({ 'a.md': page(fields) })).toEqual([
      expect.stringContaining(`MAYBE_PRIVATE content/a.md:2 ${message}`),
    ]);
  });

  test('warns of a draft index over published pages, until the files say what is meant', async () => {
    const index = (fields) => ({ 's/_index.md': page({ draft: true, ...fields }) });
    expect(await warningsOf({ ...index({}), 's/a.md': '' })).toEqual([
      'MAYBE_PRIVATE content/s/_index.md:2 This index is a draft, but pages under it are published, such as /s/a',
    ]);
    const stated = { ...index({ cascade: { draft: false } }), 's/a.md': page({ status: 'private', draft: false }) };
    expect(await warningsOf(stated)).toEqual([]);
  });
});

describe('the content API', () => {
  const FILES = editableSite('', {
    'content/posts/note.md': page({ title: 'Note', Publish: false }),
    'content/posts/doc.json': document('private', 'doc'),
    'content/posts/late.md': page({ title: 'Late', publishDate: '2999-01-01' }),
    'content/posts/s/_index.md': page({ title: 'S', draft: true, cascade: { draft: true } }),
    'content/posts/s/plan.md': page({ title: 'Plan' }),
  });
  const started = async () => {
    const site = await ownPlatform();
    await site.serve(FILES);
    return { site, api: apiOf(site), statusAt: async (path) => (await site.get(path)).status };
  };

  test('lists such entries as drafts, and publishes them in their own words', async () => {
    const { api, statusAt } = await started();
    const { documents } = await api.get('content/posts?status=draft');
    expect(documents.map(({ slug }) => slug).sort()).toEqual(['doc', 'note', 'plan', 's']);
    for (const slug of ['note', 'doc', 'plan']) {
      expect(await api.save('POST', `content/posts/${slug}/publish`, {})).toMatchObject({ live: true });
    }
    expect(await Promise.all(['/posts/note/', '/posts/doc/', '/posts/s/plan/'].map(statusAt))).toEqual([200, 200, 200]);
    expect(await api.get('files/content/posts/note.md')).toBe(page({ title: 'Note', Publish: true }));
    expect(await api.get('files/content/posts/doc.json')).toBe(document('published', 'doc'));
    await api.save('PATCH', 'content/posts/plan', { status: 'draft' });
    expect(await statusAt('/posts/s/plan/')).toBe(404);
  });

  test('lets a writer edit a page that its section hides, but not publish it or lift the cascade', async () => {
    const { api, statusAt } = await started();
    const writer = await api.withKey('writer', 'read', 'write');
    expect(await writer.get('content/posts/plan')).toMatchObject({ status: 'draft', live: false });
    await writer.save('PATCH', 'content/posts/plan', { status: 'draft', data: { title: 'New' } });
    expect(await api.get('files/content/posts/s/plan.md')).toBe(page({ title: 'New' }));
    const refused = [
      await writer.change('PATCH', 'content/posts/plan', { status: 'published' }),
      await writer.change('PUT', 'files/content/posts/s/_index.md', page({ title: 'S', draft: true })),
      await writer.change('DELETE', 'files/content/posts/s/_index.md'),
      await writer.send('PUT', 'files/content/posts/_index.md', page({ draft: true, cascade: { draft: true } })),
    ];
    expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
    expect(await statusAt('/posts/s/plan/')).toBe(404);
  });

  test('shows and changes a publishDate as the entry’s schedule', async () => {
    const { api, statusAt } = await started();
    expect(await api.get('content/posts/late')).toMatchObject({ live: false, publishAt: '2999-01-01' });
    expect((await api.change('PATCH', 'content/posts/late', { publishAt: 'soon' })).status).toBe(422);
    await api.save('PATCH', 'content/posts/late', { publishAt: '2998-01-01' });
    expect(await api.get('files/content/posts/late.md')).toBe(page({ title: 'Late', publishDate: '2998-01-01' }));
    await api.save('POST', 'content/posts/late/publish', { publishAt: null });
    expect(await statusAt('/posts/late/')).toBe(200);
  });

  test('makes new entries in a hidden section with the status that was asked for', async () => {
    const { api, statusAt } = await started();
    await api.ok('PUT', 'files/content/posts/_index.md', HIDE);
    await api.ok('POST', 'content/posts', { status: 'published', data: { title: 'Shown' } });
    await api.ok('POST', 'content/posts', { data: { title: 'Unfinished' } });
    expect(await Promise.all(['/posts/hello/', '/posts/shown/'].map(statusAt))).toEqual([404, 200]);
    await api.save('DELETE', 'files/content/posts/_index.md');
    expect(await Promise.all(['/posts/hello/', '/posts/unfinished/'].map(statusAt))).toEqual([200, 404]);
  });
});
