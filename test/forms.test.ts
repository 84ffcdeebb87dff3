import { createHmac } from 'node:crypto';
import { text as readText } from 'node:stream/consumers';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { apiOf, editableSite } from './support/editable-site.ts';
import { origin } from './support/origin.ts';
import { ownPlatform, TOKEN } from './support/platform.ts';

async function withForm(config) {
  const site = await ownPlatform({ secrets: { EDGEFOLD_TOKEN: TOKEN, HOOK_SECRET: 'shared words' } });
  await site.serve(editableSite(config));
  const post = (values, form = 'contact') =>
    site.get(`/_forms/${form}`, {
      method: 'POST',
      body: JSON.stringify(values),
      headers: { 'content-type': 'application/json' },
    });
  return { site, api: apiOf(site), post };
}

test('a form takes HTML and JSON, keeps only what is valid and human, and survives a restart', async () => {
  const { site, api, post } = await withForm();
  const { release } = (await site.admin('status')).body;
  expect(await site.text('/contact-us/')).toContain('<form class="form" method="post" action="/_forms/contact">');
  const body = new URLSearchParams({ name: 'Åse', message: 'a\r\nb', other: 'x', _website: '' });
  expect(
    await site.get('/_forms/contact', { method: 'POST', body, headers: { referer: 'https://other.example//away/' } }),
  ).toMatchObject({ status: 303, location: '/away/#contact-sent' });
  const answers = [
    await post({ name: '007' }),
    await post({ name: 'Robot', _website: 'x' }),
    await post({}),
    await post({ name: 'x'.repeat(70_000) }),
    await post({}, 'posts'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 422, 413, 404]);
  await site.start();
  expect((await api.get('forms/contact')).submissions.map(({ data }) => data)).toEqual([
    { name: '007' },
    { name: 'Åse', message: 'a\nb' },
  ]);
  expect((await site.admin('status')).body.release.id).toBe(release.id);
});

test('the export keeps text as text, and one address is limited', async () => {
  const { api, post } = await withForm();
  const names = ['=1+1', '+45 11', '-x', '@a', 'a,"b"\nc'];
  for (const name of names) await post({ name });
  const { bytes, text } = await api.send('GET', 'forms/contact/export.csv');
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(Papa.parse(text, { header: true, skipEmptyLines: true }).data.map(({ name }) => name)).toEqual([
    "'=1+1",
    "'+45 11",
    "'-x",
    "'@a",
    names[4],
  ]);
  for (let count = names.length; count < 20; count++) await post({ name: 'a' });
  expect((await post({ name: 'a' })).status).toBe(429);
});

test('webhooks are signed, and sent again until they are taken', async () => {
  const got = [];
  const hook = await origin(async (response, request) => {
    got.push({ ...request.headers, body: await readText(request) });
    response.writeHead(got.length === 1 ? 500 : 204).end();
  });
  const { site, api, post } = await withForm(`webhooks: [{ url: '${hook.url}/in', secret: HOOK_SECRET }]\n`);
  const count = (expected) => expect.poll(() => got.length, { timeout: 20_000 }).toBe(expected);
  await api.save('PATCH', 'content/posts/hello', { data: { title: 'Hi' } });
  await count(1);
  await site.start();
  await site.advance(60_000);
  await count(2);
  await post({ name: 'A' });
  await count(3);
  expect(got.map(({ body }) => JSON.parse(body).type)).toEqual(['entry.updated', 'entry.updated', 'form.submitted']);
  expect(got[1]['webhook-id']).toBe(got[0]['webhook-id']);
  for (const each of got) {
    const signed = `${each['webhook-id']}.${each['webhook-timestamp']}.${each.body}`;
    expect(each['webhook-signature']).toBe(
      `v1,${createHmac('sha256', 'shared words').update(signed).digest('base64')}`,
    );
  }
});
