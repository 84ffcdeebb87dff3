import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { SCOPES } from '../core/edit/protocol.ts';
import { edgefold } from './support/cli.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { page } from './support/files.ts';
import { AGENTS, API_KEY, modelServer } from './support/model.ts';
import { ownPlatform, sharedPlatform, TOKEN } from './support/platform.ts';
import { png } from './support/png.ts';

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
    ...['content/{collection}', 'entries', 'import/{collection}', 'media', 'reviews/{id}/reject'].map(
      (path) => `POST api/${path}`,
    ),
    'PUT api/files/{path}',
    'DELETE api/files/{path}',
    'DELETE api/forms/{name}/{id}',
  ],
  'write,read': ['POST api/preview', 'GET api/preview/{id}'],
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
    'POST api/edits/to-pull',
    'GET api/keys',
    'POST api/keys',
    'DELETE api/keys/{name}',
    'GET api/audit',
  ],
};

const VISITED = [
  ...['', 'da/', 'posts/', 'posts/hello/', 'posts/other/', 'posts/draft/', 'posts/mine/', 'posts/waiting/', 'old/'],
  ...['da/posts/other/', 'photos/', 'manual/', 'new/', 'offers/', 'shop/', 'media/', 'media/2026/may/', 'tags/'],
  ...['robots.txt', 'sitemap.xml', 'feed.xml', 'search.json', 'favicon.ico', '.well-known/security.txt'],
  ...['search/?q=mine&format=json', '_api/content/posts'],
];

async function visitorsView(platform) {
  const view = {};
  for (const path of VISITED) {
    const { status, location, text } = await platform.get(`/${path}`);
    view[path] = { status, location, text };
  }
  return view;
}

describe('every admin route', () => {
  test('of the OpenAPI description is in the table, with its scope', async () => {
    const described = Object.entries((await api.get('openapi.json')).paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { security }]) => `${security[0].key} ${method.toUpperCase()} api${path}`),
    );
    const listed = Object.entries(ROUTES).flatMap(([scope, routes]) => routes.map((route) => `${scope} ${route}`));
    expect(described.sort()).toEqual(listed.filter((route) => route.includes(' api/')).sort());
  });

  test.each([...SCOPES, 'write,read', 'no key'])('answers %s as the table says', async (scope) => {
    const key = scope === 'no key' ? undefined : (await api.withKey(`only ${scope}`, ...scope.split(','))).key;
    const [got, expected] = [{}, {}];
    const before = await visitorsView(site);
    for (const [needed, routes] of Object.entries({
      ...ROUTES,
      [scope]: [...(ROUTES[scope] ?? []), 'GET session', 'POST mcp'],
    })) {
      for (const route of routes) {
        const [method, path] = route.split(' ');
        const named = path
          .replace('{path}', 'content/posts/x.md')
          .replace('{file}', 'content%2Fx.md')
          .replace(/\{\w+\}/g, 'x');
        // No route takes this body, so nothing changes.
        const { status } = await site.get(`/_admin/${named}`, {
          method,
          body: method === 'GET' ? undefined : '---\n[\n---\n',
          headers: key && { authorization: `Bearer ${key}` },
        });
        got[route] = status === 401 || status === 403 || status >= 500 ? status : 'let in';
        const hasAll = needed.split(',').every((each) => scope.split(',').includes(each));
        expected[route] = key ? (hasAll || scope === 'admin' ? 'let in' : 403) : 401;
      }
    }
    expect(got).toEqual(expected);
    expect(await visitorsView(site)).toEqual(before);
  });
});

describe('with requests that each route would take', () => {
  // In each stored value that only a key with `read` may learn.
  const SECRET = 'sprocket';
  const DRAFT = 'content/posts/draft.md';
  const IMAGE = png(2, 2);
  const FILES = {
    [DRAFT]: page({ title: `A ${SECRET}`, draft: true, rating: 4, note: SECRET }, `The ${SECRET}.`),
    'content/posts/unready.md': page({ title: 'Unready', draft: true, slug: `${SECRET}-slug` }),
    'content/posts/waiting.md': page({ title: 'Waiting' }, '![Soon](/media/awaited.png)'),
    'content/photos/a.png': IMAGE,
    'content/manual/README.md': '# Manual\n',
    'content/_data/prices.yaml': 'tea: 1\n',
  };
  const hidden = (fields = {}) => page({ title: 'Mine', draft: true, ...fields });
  const live = { status: 'published', data: { title: 'Mine' } };

  /** By route of the table: what is sent, and the status for a key that lacks only `publish`. */
  const ofEntry = (route, [draft, published]) => {
    const attempts = {
      'PATCH ': [
        [draft, {}, 200],
        [`${draft}?draft=1`, { data: { rating: 9 } }, 422],
        [draft, { data: { aliases: ['/old/'], menu: 'main', tags: ['new'] } }, 200],
        [draft, { data: { author: 'frist' }, slug: 'hello' }, 422],
        [`${published}?draft=1`, {}, 200],
        [draft, { status: 'published', publishAt: '2099-01-01' }, 403],
        [published, { data: { aliases: ['/old/'] } }, 403],
        [published, { status: 'draft' }, 403],
      ],
      'PUT ': [
        [draft, {}, 200],
        [published, live, 403],
      ],
      'DELETE /draft': [[`${published}/draft`, undefined, 200]],
      'POST /translations': [[`${published}/translations`, { locale: 'da', status: 'published' }, 403]],
      'POST /revisions/{id}/restore': [
        [`${published}/revisions/OLDEST/restore`, undefined, 403],
        [`${published}/revisions/OLDEST/restore?draft=1`, undefined, 200],
      ],
      'POST /publish': [[`${published}/publish`, {}, 403]],
      'DELETE ': [['entries/content%2Fposts%2Fhello.md', undefined, 403]],
    };
    return Object.entries(attempts).map(([each, list]) => [each.replace(' ', ` ${route}`), list]);
  };
  const ATTEMPTS = {
    'POST api/content/{collection}': [
      ['content/posts', { data: { title: 'New' } }, 201],
      ['content/posts', live, 403],
      ['content/posts', { slug: 'unready', data: { title: 'Taken' } }, 409],
      ['content/posts', { data: { title: 'Twin', permalink: `/posts/${SECRET}-slug/` } }, 422],
      ['content/team', { status: 'published', data: { name: 'Mine' } }, 403],
    ],
    'POST api/entries': [
      ['entries', { folder: 'new/deep', data: { title: 'Mine' } }, 201],
      ['entries', { folder: 'photos', slug: 'index' }, 403],
      ['entries', { slug: 'photos' }, 403],
    ],
    'PUT api/files/{path}': [
      ['files/public/robots.txt', 'Disallow: /', 403],
      ['files/content/robots.txt', 'Disallow: /', 403],
      ['files/public/.well-known/security.txt', 'Mine', 403],
      ['files/public/favicon.ico', IMAGE, 403],
      ['files/public/media/a.png', IMAGE, 403],
      ['files/content/search.json', '[]', 403],
      ['files/content/offers/a.png', IMAGE, 403],
      ['files/content/manual/index.md', hidden(), 403],
      ['files/content/_data/new.yaml', 'a: 1', 403],
      ['files/content/media/shadow.txt', 'Mine', 403],
      ['files/content/media/put.png', IMAGE, 200],
      ['files/content/hidden.md', hidden({ permalink: '/feed.xml' }), 200],
    ],
    'DELETE api/files/{path}': [['files/content/_data/prices.yaml', undefined, 403]],
    'POST api/media': [
      ['media?name=cat.png', IMAGE, 201],
      ['media?name=cat.png&folder=media/2026/may', IMAGE, 201],
      ['media?name=awaited.png', IMAGE, 403],
      ['media?name=robots.txt&folder=', 'Disallow: /', 403],
      ['media?name=b.png&folder=photos', IMAGE, 403],
      ['media?name=b.png&folder=shop', IMAGE, 403],
    ],
    'POST api/import/{collection}': [
      ['import/posts?dryRun=1', 'slug,rating\ndraft,4\nunready,9', 200],
      ['import/posts', 'title,status\nImported,published', 403],
      ['import/posts', 'slug,title\nhello,Imported', 403],
    ],
    'POST api/preview': [['preview', { file: DRAFT }, 200]],
    'GET api/preview/{id}': [['preview/none', undefined, 404]],
    'POST api/ai/generate': [['ai/generate', { collection: 'posts', prompt: 'Write' }, 201]],
    'POST api/ai/rewrite': [['ai/rewrite', { file: DRAFT, instruction: 'Shorten' }, 200]],
    'POST api/ai/seo': [['ai/seo', { file: 'content/posts/other.md' }, 200]],
    'POST api/ai/translate': [['ai/translate', { file: DRAFT, locale: 'da' }, 200]],
    'POST api/reviews/{id}/approve': [['reviews/1/approve', { draft: true }, 403]],
    'POST api/reviews/{id}/reject': [['reviews/2/reject', {}, 204]],
    'POST api/workflows/{name}/run': [['workflows/weekly/run', {}, 202]],
    'DELETE api/forms/{name}/{id}': [['forms/contact/1', undefined, 404]],
    ...Object.fromEntries([
      ...ofEntry('api/content/{collection}/{slug}', ['content/posts/draft', 'content/posts/other']),
      ...ofEntry('api/entries/{file}', ['entries/content%2Fposts%2Fdraft.md', 'entries/content%2Fposts%2Fother.md']),
    ]),
  };

  /** Sends them all, and gives the answers. Before each, a live page has a draft by somebody else. */
  async function attemptAll(own, key) {
    const admin = apiOf(own);
    const oldest = (await admin.get('content/posts/other/revisions')).revisions.at(-1).id;
    const answers = [];
    for (const [route, attempts] of Object.entries(ATTEMPTS)) {
      for (const [path, body, status] of attempts) {
        await admin.ok('PATCH', 'content/posts/other?draft=1', { data: { note: SECRET } }, '*');
        const [method] = route.split(' ');
        const isNew = route === 'PUT api/files/{path}';
        const answer = await key.send(method, path.replace('OLDEST', oldest), body, isNew ? undefined : '*');
        answers.push({ ...answer, request: `${method} ${path}`, expected: status });
      }
    }
    return answers;
  }

  async function connect(own, key) {
    const client = new Client({ name: 'test', version: '1' });
    const requestInit = { headers: { authorization: `Bearer ${key}` } };
    await client.connect(new StreamableHTTPClientTransport(new URL(`${own.url}/_admin/mcp`), { requestInit }));
    onTestFinished(() => client.close());
    return async (name, input) => (await client.callTool({ name, arguments: input })).content[0].text;
  }

  async function workshop() {
    const model = await modelServer('openai', ({ schema }) => ({
      data: Object.fromEntries(
        Object.keys(schema.properties).flatMap((key) =>
          /title|description|content/.test(key) ? [[key, 'Words']] : [],
        ),
      ),
    }));
    const own = await ownPlatform({ secrets: { EDGEFOLD_TOKEN: TOKEN, MODEL_KEY: API_KEY } });
    const prices =
      '  prices: { kind: global, fields: [{ name: hourly, type: number, aiLock: { requireApproval: true } }, { name: note, type: string }] }\n';
    const redirects = 'redirects: [{ from: /media/shadow.txt, to: / }]\n';
    await own.serve(
      editableSite(prices + redirects + model.config() + AGENTS.replace('chains', SECRET), {
        ...FILES,
        'content/prices.yaml': `hourly: 50\nnote: ${SECRET}\n`,
      }),
    );
    await apiOf(own).save('PATCH', 'content/posts/other', { data: { title: 'Second version' } });
    const call = await connect(own, TOKEN);
    for (const hourly of [60, 70]) await call('update', { file: 'content/prices.yaml', etag: '*', data: { hourly } });
    return own;
  }

  test('no route of the content API that changes something is left out', () => {
    const { read: _read, admin: _admin, ...changing } = ROUTES;
    const routes = Object.values(changing).flat();
    expect(Object.keys(ATTEMPTS).sort()).toEqual(routes.filter((route) => route.includes(' api/')).sort());
  });

  test('a key without publish changes nothing that visitors see', async () => {
    const own = await workshop();
    const before = await visitorsView(own);
    const answers = await attemptAll(own, await apiOf(own).withKey('writer', 'read', 'write', 'ai', 'purge'));
    expect(answers.map(({ request, status }) => `${request} ${status}`)).toEqual(
      answers.map(({ request, expected }) => `${request} ${expected}`),
    );
    expect(await visitorsView(own)).toEqual(before);
  });

  test('a key without read gets nothing that is stored, in answers or in refusals', async () => {
    const own = await workshop();
    const key = await apiOf(own).withKey('feeder', 'write', 'publish', 'ai', 'purge');
    const answers = await attemptAll(own, key);
    const call = await connect(own, key.key);
    const entry = { file: DRAFT, etag: '*' };
    const results = [
      await call('update', { ...entry, data: {} }),
      await call('translate', { file: 'content/posts/unready.md', to: 'da', data: {} }),
      await call('schedule', { ...entry, publishAt: '2099-01-01' }),
      await call('publish', entry),
    ];
    expect(results.map((text) => JSON.parse(text).etag)).toEqual(results.map(() => expect.any(String)));
    const leaks = [...answers, ...results.map((text) => ({ text }))].filter(({ text }) =>
      new RegExp(`${SECRET}|Second version|"same"|first`, 'i').test(text),
    );
    expect(leaks.map(({ request, text }) => `${request}: ${text}`)).toEqual([]);
    const answerTo = (request) => answers.find((each) => each.request === request);
    expect(answerTo('POST preview').status).toBe(403);
    expect(answerTo('POST content/posts').body).toMatchObject({ slug: 'new', url: '/posts/new/' });
    expect(answerTo('PATCH content/posts/draft').body).toEqual({ file: DRAFT, etag: expect.any(String), warnings: [] });
    expect(answerTo('PATCH content/posts/draft?draft=1').body.error).toMatchObject({
      code: expect.any(String),
      field: 'rating',
    });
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
