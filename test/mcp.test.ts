import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { pull } from '../build-manifest/pull/pull.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { writeFiles } from './support/files.ts';
import { sharedPlatform, TOKEN } from './support/platform.ts';

const site = sharedPlatform();
const api = apiOf(site);
const PRICES =
  '  prices: { kind: global, fields: [{ name: hourly, type: number, aiLock: { requireApproval: true } }] }\n';
beforeAll(() =>
  site
    .serve(editableSite(`${PRICES}mcp: { public: true }\n`, { 'content/prices.yaml': 'hourly: 50\n' }))
    .then(() => undefined),
);

async function connect(key, path = '/_admin/mcp') {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StreamableHTTPClientTransport(new URL(site.url + path), {
      requestInit: { headers: key && { authorization: `Bearer ${key}` } },
    }),
  );
  onTestFinished(() => client.close());
  const call = async (name, input = {}) =>
    JSON.parse((await client.callTool({ name, arguments: input })).content[0].text);
  return { client, call };
}

test('the SDK’s client lists the tools, creates a draft and publishes it', async () => {
  const { client, call } = await connect(TOKEN);
  expect(
    (await client.listTools()).tools
      .map(({ name }) => name)
      .sort()
      .join(' '),
  ).toBe('check create get list publish purge revisions schedule schema search site_summary translate update');
  expect((await call('site_summary')).collections).toContainEqual(
    expect.objectContaining({ name: 'team', description: 'The people who write' }),
  );
  expect((await call('schema', { collection: 'posts' })).schema.required).toEqual(['title']);
  const { file, etag } = await call('create', {
    collection: 'posts',
    data: { title: 'Gears', content: 'Oil them. [More](/nowhere/)' },
    model: 'big',
  });
  expect((await site.get('/posts/gears/')).status).toBe(404);
  await call('publish', { file, etag });
  expect(await site.text('/posts/gears/')).toContain('Oil them.');
  expect(JSON.stringify(await call('search', { query: 'oil' }))).toContain('/posts/gears/');
  expect(JSON.stringify(await call('check', { file }))).toContain('/nowhere/');
  expect((await call('revisions', { file })).at(-1).by).toBe('admin token (big)');
  const danish = await call('translate', { file, to: 'da', data: { title: 'Gear' } });
  expect(await call('schedule', { file: danish.file, etag: danish.etag, publishAt: '2999-01-01' })).toMatchObject({
    status: 'published',
    live: false,
  });
  expect((await call('purge', { query: 'path:/posts/gears/' })).invalidatedPaths).toContain('/posts/gears/');
});

test('a read key cannot write, no key cannot connect, and no model adds script or guesses fields', async () => {
  const reader = await connect((await api.withKey('reader', 'read')).key);
  expect((await reader.call('list', { collection: 'team' })).total).toBe(1);
  const { call } = await connect(TOKEN);
  const refusals = [
    await reader.call('create', { collection: 'posts', data: { title: 'No' } }),
    await call('create', { collection: 'posts', data: { title: 'No', content: '<script></script>' } }),
    await call('create', { collection: 'team', data: { name: 'A', seo: {} } }),
    await call('create', { collection: 'contact', data: { name: 'A' } }),
  ];
  expect(refusals.map(({ errors }) => errors[0].code)).toEqual([
    'FORBIDDEN',
    'SCRIPT_REFUSED',
    'FIELD_INVALID',
    'NOT_FOUND',
  ]);
  await expect(connect()).rejects.toThrow();
});

test('a person’s words are locked, in the editor or in the file, also after a pull and a publish', async () => {
  const { call } = await connect(TOKEN);
  const { file } = await call('create', {
    collection: 'posts',
    slug: 'locks',
    data: { title: 'Model', content: 'Model', rating: 1 },
    model: 'big',
  });
  await api.save('PATCH', 'content/posts/locks', { data: { title: 'Person' } });
  await pull({ dir: site.dir, to: site.url, token: TOKEN });
  await site.publish();
  writeFiles(site.dir, { [file]: readFileSync(join(site.dir, file), 'utf8').replace(/Model\n$/, 'Typed\n') });
  await site.publish();
  const update = async () =>
    call('update', {
      file,
      etag: (await call('get', { file })).etag,
      data: { title: 'Again', content: 'Again', rating: 2 },
      model: 'big',
    });
  expect(await update()).toMatchObject({
    skipped: ['title', 'content'],
    data: { title: 'Person', content: 'Typed\n', rating: 2 },
    _fieldMeta: { title: { person: 'admin token', locked: true }, rating: { model: 'big', locked: false } },
  });
  await api.save('PATCH', 'content/posts/locks', { locks: { title: false } });
  expect(await update()).toMatchObject({ skipped: ['content'], data: { title: 'Again' } });
});

test('a field that needs approval goes to the queue', async () => {
  const { call } = await connect(TOKEN);
  const file = 'content/prices.yaml';
  const saved = await call('update', { file, etag: (await call('get', { file })).etag, data: { hourly: 60 } });
  expect([saved.queued, saved.data, saved.draft]).toEqual([['hourly'], { hourly: 50 }, undefined]);
  const [{ id }] = (await api.get('reviews')).reviews;
  expect((await api.ok('POST', `reviews/${id}/approve`, {})).data).toEqual({ hourly: 60 });
});

test('the public server reads live pages only, and is limited', async () => {
  await api.ok('POST', 'content/posts', { data: { title: 'Secret' } });
  const { client, call } = await connect(undefined, '/_mcp');
  expect((await client.listTools()).tools.every(({ annotations }) => annotations.readOnlyHint)).toBe(true);
  expect((await call('get', { path: '/posts/hello/' })).text).toContain('Two.');
  expect((await call('get', { path: '/posts/secret/' })).errors[0].code).toBe('NOT_FOUND');
  expect(JSON.stringify(await call('list', { path: '/posts/' }))).toMatch(/^(?!.*Secret).*Hello/);
  for (let count = 0; count < 60; count++) await site.get('/_mcp');
  expect((await site.get('/_mcp')).status).toBe(429);
});
