import { beforeAll, describe, expect, test } from 'vitest';
import { SCOPES } from '../core/editing/protocol.ts';
import { edgefold } from './support/cli.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { ownPlatform, sharedPlatform, TOKEN } from './support/platform.ts';

const site = sharedPlatform();
const api = apiOf(site);
beforeAll(() =>
  site
    .serve(editableSite('', { 'content/posts/embed.md': '---\ntitle: Embed\n---\n<script src="/a.js"></script>\n' }))
    .then(() => undefined),
);

const ofEntries = (...routes) =>
  ['api/content/{collection}/{slug}', 'api/entries/{file}'].flatMap((path) =>
    routes.map((route) => route.replace(' ', ` ${path}`)),
  );
const ROUTES = {
  read: [
    ...ofEntries('GET ', 'GET /revisions', 'GET /revisions/{id}'),
    ...['status', 'releases'].map((path) => `GET ${path}`),
    ...[
      'content/{collection}',
      'files',
      'files/{path}',
      'schema',
      'edits',
      'forms/{name}',
      'forms/{name}/export.csv',
      'runs',
      'spend',
      'reviews',
      'openapi.json',
    ].map((path) => `GET api/${path}`),
    'POST previews',
  ],
  write: [
    ...ofEntries('PUT ', 'PATCH ', 'DELETE ', 'DELETE /draft', 'POST /translations', 'POST /revisions/{id}/restore'),
    ...['content/{collection}', 'entries', 'import/{collection}', 'preview', 'media', 'reviews/{id}/reject'].map(
      (path) => `POST api/${path}`,
    ),
    'GET api/preview/{id}',
    'PUT api/files/{path}',
    'DELETE api/files/{path}',
    'DELETE api/forms/{name}/{id}',
  ],
  publish: [...ofEntries('POST /publish'), 'POST rollback', 'POST api/reviews/{id}/approve'],
  purge: ['POST purge'],
  ai: ['ai/generate', 'ai/rewrite', 'ai/translate', 'ai/seo', 'workflows/{name}/run'].map((path) => `POST api/${path}`),
  admin: [
    'POST releases',
    'GET objects/{id}',
    'PUT objects/{id}',
    'GET api/config/{section}',
    'PUT api/config/{section}/{name}',
    'DELETE api/config/{section}/{name}',
    'POST api/edits/accept',
    'GET api/keys',
    'POST api/keys',
    'DELETE api/keys/{name}',
    'GET api/audit',
  ],
};

describe('every admin route', () => {
  test('of the OpenAPI description is in the table, with its scope', async () => {
    const described = Object.entries((await api.get('openapi.json')).paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { security }]) => `${security[0].key} ${method.toUpperCase()} api${path}`),
    );
    const listed = Object.entries(ROUTES).flatMap(([scope, routes]) => routes.map((route) => `${scope} ${route}`));
    expect(described.sort()).toEqual(listed.filter((route) => route.includes(' api/')).sort());
  });

  test.each([...SCOPES, 'no key'])('answers %s as the table says', async (scope) => {
    const key = scope === 'no key' ? undefined : (await api.withKey(`only ${scope}`, scope)).key;
    const [got, expected] = [{}, {}];
    for (const [needed, routes] of Object.entries({
      ...ROUTES,
      [scope]: [...(ROUTES[scope] ?? []), 'GET session', 'POST mcp'],
    })) {
      for (const route of routes) {
        const [method, path] = route.split(' ');
        const named = path
          .replace('{path}', 'content/x.json')
          .replace('{file}', 'content%2Fx.md')
          .replace(/\{\w+\}/g, 'x');
        // No route takes this body, so nothing changes.
        const { status } = await site.get(`/_admin/${named}`, {
          method,
          body: method === 'GET' ? undefined : '---\n[\n---\n',
          headers: key && { authorization: `Bearer ${key}` },
        });
        got[route] = status === 401 || status === 403 || status >= 500 ? status : 'let in';
        expected[route] = key ? (scope === needed || scope === 'admin' ? 'let in' : 403) : 401;
      }
    }
    expect(got).toEqual(expected);
  });
});

test('a writer saves drafts, and cannot change what visitors see', async () => {
  const writer = await api.withKey('writer', 'read', 'write');
  const statuses = [
    await writer.send('POST', 'content/posts', { data: { title: 'Mine' } }),
    await writer.change('PATCH', 'content/posts/hello?draft=1', { data: { title: 'Mine' } }),
    await writer.change('PATCH', 'content/posts/mine', { status: 'published' }),
    await writer.change('PATCH', 'content/posts/other', { data: { title: 'Mine' } }),
    await writer.change('DELETE', 'content/posts/other'),
    await writer.send('PUT', 'files/content/new.md', 'Text'),
  ];
  expect(statuses.map(({ status }) => status)).toEqual([201, 200, 403, 403, 403, 403]);
});

test('only an admin can add script, templates or config, and what an admin added may stay', async () => {
  const editor = await api.withKey('editor', 'read', 'write', 'publish');
  const refusals = [
    await editor.change('PATCH', 'content/posts/other', { data: { content: '<img src=x onerror=go()>' } }),
    await editor.change('PATCH', 'content/posts/other', { data: { link: 'javascript:go()' } }),
    await editor.send('POST', 'media?name=a.svg', '<svg></svg>'),
    await editor.send('PUT', 'files/public/a.html', '<script></script>'),
    await editor.send('PUT', 'files/content/a.html', '---\ntitle: A\n---\n<script></script>'),
    await editor.send('PUT', 'files/templates/base.liquid', ''),
    await editor.send('GET', 'files/edgefold.yaml'),
  ];
  expect(refusals.map(({ body }) => body?.error?.code)).toEqual([
    ...Array(5).fill('SCRIPT_REFUSED'),
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
  await editor.save('PATCH', 'content/posts/embed', { data: { title: '<script>go()</script>' } });
  expect((await site.text('/posts/embed/')).match(/<script[^>]*>(go)?/g)).toEqual(
    expect.not.arrayContaining(['<script>go']),
  );
});

test('a session is a strict cookie, changes nothing from another origin, and ends with its key', async () => {
  const { key } = await api.withKey('signing in', 'read', 'purge');
  const signIn = (origin) =>
    site.get('/_admin/session', { method: 'POST', body: JSON.stringify({ key }), headers: { origin } });
  expect((await signIn('https://other.example')).status).toBe(403);
  const set = (await signIn(site.url)).headers['set-cookie'];
  expect(set).toMatch(/Path=\/_admin; HttpOnly; SameSite=Strict/);
  const purge = async (origin) =>
    (
      await site.get('/_admin/purge', {
        method: 'POST',
        body: '{"query":"tag:a"}',
        headers: { cookie: set.split(';')[0], ...(origin && { origin }) },
      })
    ).status;
  expect([await purge(site.url), await purge('https://other.example'), await purge()]).toEqual([200, 403, 403]);
  expect((await api.get('audit?limit=2')).lines.map(({ by, action }) => `${by}: ${action}`)).toEqual([
    'signing in: POST /_admin/purge',
    'signing in: signed in',
  ]);
  expect(await site.text('/__stored')).not.toContain(key);
  await api.ok('DELETE', 'keys/signing%20in');
  expect(await purge(site.url)).toBe(401);
});

test('the editor’s page may run only its own script, and in no frame', async () => {
  const policy = (await site.get('/_admin/')).headers['content-security-policy'];
  expect(policy).toMatch(/default-src 'none'.*script-src 'self';/);
  expect(policy).toContain("frame-ancestors 'none'");
});

test('wrong keys are throttled for a while', async () => {
  const own = await ownPlatform();
  const tried = async (key) =>
    (await own.get('/_admin/status', { headers: { authorization: `Bearer ${key}` } })).status;
  for (let count = 0; count < 20; count++) expect(await tried(`wrong ${count}`)).toBe(401);
  expect(await tried('one more')).toBe(429);
  await own.advance(600_000);
  expect(await tried(TOKEN)).toBe(200);
});

test('the command line creates, lists and revokes keys', async () => {
  const keys = async (...args) =>
    (await edgefold(['keys', ...args, '--to', site.url], { env: { EDGEFOLD_TOKEN: TOKEN } })).output;
  const made = apiOf(site, (await keys('create', 'ci', '--scopes', 'read')).trim());
  expect([(await made.send('GET', 'schema')).status, await keys('list')]).toEqual([
    200,
    expect.stringContaining('ci  read'),
  ]);
  await keys('revoke', 'ci');
  expect((await made.send('GET', 'schema')).status).toBe(401);
});
