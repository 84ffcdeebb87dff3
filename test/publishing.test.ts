import { createHash, randomBytes } from 'node:crypto';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Builder } from '../build-manifest/build/builder.ts';
import { PART_SIZE } from '../core/foundation/release/rows.ts';
import { siteFolder, writeFiles } from './support/files.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const DAY = 86_400_000;
const BARE = { 'templates/base.liquid': '{{ content | strip_html | strip }}' };
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const put = (on, id, body, query = '') => on.admin(`objects/${id}${query}`, '', { method: 'PUT', body });

async function offer(on, files) {
  const built = await new Builder(siteFolder(files)).build();
  const root = JSON.stringify(built.release.root);
  return { built, root, ask: () => on.admin('releases', { root }) };
}

describe('a publish', () => {
  test('puts every object in R2 and those that visitors read in KV, and a second one uploads nothing', async () => {
    const own = await ownPlatform();
    const { uploadedObjects, release } = await own.serve({ 'a.md': 'text', 'file.bin': 'bytes' });
    const inR2 = (await (await own.miniflare.getR2Bucket('EDGEFOLD_R2')).list({ prefix: 'objects/' })).objects.map(
      ({ key }) => key,
    );
    const inKv = (await (await own.miniflare.getKVNamespace('EDGEFOLD_KV')).list()).keys.map(({ name }) => name);
    expect(inR2).toHaveLength(uploadedObjects + 1);
    expect(inR2).toEqual(expect.arrayContaining([...inKv, `objects/${release}`, `objects/${sha256('bytes')}`]));
    expect(inKv.length).toBeGreaterThan(4);
    expect(inKv).not.toContain(`objects/${sha256('bytes')}`);
    expect(await own.publish()).toMatchObject({ uploadedObjects: 0, compiled: 0, release, previous: release });
    expect((await own.admin('status')).body.release).toMatchObject({ id: release, pages: 1, live: true });
  });

  test.each(['', '?kv=1'])('refuses an object that does not match its id (%j)', async (query) => {
    const id = sha256('right');
    expect(await put(site, id, 'wrong', query)).toMatchObject({
      status: 422,
      body: { error: { code: 'OBJECT_MISMATCH' } },
    });
    expect((await site.admin(`objects/${id}`)).status).toBe(404);
    expect(await (await site.miniflare.getKVNamespace('EDGEFOLD_KV')).get(`objects/${id}`)).toBeNull();
  });

  test('does not switch while even one object is missing', async () => {
    await site.serve({ ...BARE, 'a.md': 'old' });
    const { built, ask } = await offer(site, { ...BARE, 'a.md': 'new', 'file.bin': 'held back' });
    const held = sha256('held back');
    for (let round = 0; round < 4; round++) {
      for (const { id } of (await ask()).body.missing) if (id !== held) await put(site, id, await built.object(id));
    }
    expect(await ask()).toMatchObject({ status: 409, body: { missing: [{ id: held, kv: false }] } });
    expect(await site.text('/a/')).toBe('old');
    await put(site, held, 'held back');
    expect((await ask()).status).toBe(200);
    expect(await site.text('/a/')).toBe('new');
  });

  test.each([
    ['a newer format', (root) => JSON.stringify({ ...root, format: 2 }), 'RELEASE_FORMAT_NEWER'],
    ['no tables', (root) => JSON.stringify({ ...root, tables: {} }), 'RELEASE_INVALID'],
    ['no JSON', () => 'release', 'RELEASE_INVALID'],
  ])('of a release with %s is refused', async (_, spoil, code) => {
    await site.serve({ ...BARE, 'a.md': 'old' });
    const { built } = await offer(site, { 'a.md': 'new' });
    expect(await site.admin('releases', { root: spoil(built.release.root) })).toMatchObject({
      status: 422,
      body: { error: { code } },
    });
    expect(await site.text('/a/')).toBe('old');
  });

  test('at the same time as another leaves one of them live, whole', async () => {
    const version = (name) =>
      siteFolder({ 'templates/base.liquid': `${name} {{ content | strip_html | strip }}`, 'a.md': name, 'b.md': name });
    for (let round = 0; round < 5; round++) {
      const names = [`x${round}`, `y${round}`];
      const results = await Promise.all(names.map((name) => site.publish(version(name))));
      const live = (await site.admin('status')).body.release.id;
      const winner = names[results.findIndex(({ release }) => release === live)];
      expect([await site.text('/a/'), await site.text('/b/')]).toEqual([`${winner} ${winner}`, `${winner} ${winner}`]);
    }
  });

  test('from a fresh clone compiles only what changed, and makes the release that a full build makes', async () => {
    const files = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`p${index}.md`, `Page ${index}`]));
    await site.serve(files);
    const clone = siteFolder({ ...files, 'p7.md': 'Edited' });
    writeFiles(clone, { 'p8.md': null, 'moved.md': 'Page 8' });
    const full = siteFolder();
    cpSync(clone, full, { recursive: true });
    expect(await site.publish(clone)).toMatchObject({
      compiled: 1,
      pages: 50,
      release: (await new Builder(full).build()).release.id,
    });

    rmSync(join(clone, '.edgefold'), { recursive: true });
    writeFiles(clone, { 'edgefold.yaml': 'trailingSlash: never' });
    expect((await site.publish(clone)).compiled).toBe(0);
    expect((await site.get('/moved')).status).toBe(200);
  });

  test('sends a large file in parts, and serves it whole and by range', async () => {
    const film = randomBytes(2 * PART_SIZE + 1000);
    expect((await site.serve({ 'film.mp4': film, 'empty.txt': '' })).uploadedBytes).toBeGreaterThan(film.length);
    const whole = await site.get('/film.mp4');
    expect([whole.headers['content-length'], sha256(whole.bytes)]).toEqual([String(film.length), sha256(film)]);
    const across = await site.get('/film.mp4', { headers: { range: `bytes=${PART_SIZE - 5}-${PART_SIZE + 4}` } });
    expect([across.status, across.bytes]).toEqual([206, film.subarray(PART_SIZE - 5, PART_SIZE + 5)]);
    expect(await site.get('/empty.txt')).toMatchObject({ status: 200, text: '' });
    film[film.length - 1] ^= 1;
    expect((await site.edit({ 'film.mp4': film })).uploadedBytes).toBeLessThan(100_000);
  });
});

describe('a rollback', () => {
  test('goes back one release at a time, or to a named one', async () => {
    const own = await ownPlatform();
    const ids = [];
    for (const text of ['one', 'two', 'three']) ids.push((await own.serve({ ...BARE, 'a.md': text })).release);
    await own.get('/a/');
    const rollback = async (body) => [(await own.admin('rollback', body)).status, await own.text('/a/')];
    expect(await rollback({})).toEqual([200, 'two']);
    expect(await rollback({})).toEqual([200, 'one']);
    expect(await rollback({})).toEqual([404, 'one']);
    expect(await rollback({ id: 'nothing' })).toEqual([404, 'one']);
    expect(await rollback({ id: ids[2].slice(0, 12) })).toEqual([200, 'three']);
    expect((await own.admin('releases')).body.releases.map(({ id, live }) => [id, live])).toEqual([
      [ids[2], true],
      [ids[1], false],
      [ids[0], false],
    ]);
  });
});

describe('old objects', () => {
  test('go once no kept release and no upload in progress needs them', async () => {
    const own = await ownPlatform();
    const version = (number) => ({
      'templates/base.liquid': '{{ styles }}',
      'styles/base.css': `a{order:${number}}`,
      'a.md': '',
      'file.bin': `v${number}`,
    });
    const sheets = [];
    for (let number = 0; number < 23; number++) {
      await own.serve(version(number));
      sheets.push(await own.text('/a/'));
    }
    const stored = async (text) =>
      (await own.admin(`objects/${sha256(text)}`, undefined, { method: 'HEAD' })).status === 200;
    const kv = await own.miniflare.getKVNamespace('EDGEFOLD_KV');
    const inKv = async (sheet) => (await kv.get(`objects/${sheet.split('/')[2]}`)) !== null;

    await own.advance(DAY / 2);
    expect(await own.get(sheets[0])).toMatchObject({
      text: 'a{order:0}',
      headers: { 'cache-control': 'public, max-age=31536000, immutable' },
    });

    await own.advance(DAY * 0.75);
    const unfinished = await offer(own, { ...version(1), 'new.bin': 'uploading', 'later.bin': 'never sent' });
    for (let round = 0; round < 3; round++) {
      for (const { id } of (await unfinished.ask()).body.missing)
        if (id !== sha256('never sent')) await put(own, id, await unfinished.built.object(id));
    }
    await own.advance(DAY / 4);
    expect(await Promise.all(['v0', 'v1', 'v2', 'v3', 'v22', 'uploading'].map(stored))).toEqual([
      false,
      true,
      false,
      true,
      true,
      true,
    ]);
    expect([await inKv(sheets[0]), await inKv(sheets[3])]).toEqual([false, true]);

    await own.advance(2 * DAY);
    expect([await stored('v1'), await stored('uploading')]).toEqual([false, false]);
    const { releases } = (await own.admin('releases')).body;
    expect(releases).toHaveLength(20);
    await own.start();
    await own.admin('rollback', { id: releases.at(-1).id });
    expect([await own.text('/file.bin'), await own.text(await own.text('/a/'))]).toEqual(['v3', 'a{order:3}']);
  });

  test('are never served by their id, unless they are style sheets', async () => {
    const { release } = await site.serve({ 'a.md': '---\ndraft: true\n---\nsecret' });
    const { tables } = (await site.admin(`objects/${release}`)).body;
    for (const id of [release, tables.pages.refs[0].id])
      expect((await site.get(`/_assets/${id}/base.css`)).text).not.toMatch(/secret|"tables"/);
  });
});

test('under load, 100 publishes and rollbacks give no 5xx and no page that mixes two releases', async () => {
  const own = await ownPlatform({ isolates: 3 });
  const names = ['a', 'b', 'c', 'd'];
  const version = (number) => ({
    'templates/base.liquid': `v${number} {% render 'part' %} {{ content }} {% for p in page.siblings %}{{ p.title }} {{ p.content }}{% endfor %}`,
    'templates/_parts/part.liquid': `v${number}`,
    ...Object.fromEntries(
      names.map((name) => [
        `${name}.md`,
        `---\ntitle: v${number}\nttlSeconds: ${name === 'a' ? 0 : 60}\n---\nv${number}`,
      ]),
    ),
  });
  await own.serve(version(0));
  // Slow reads keep renders in flight across the switches.
  await own.fail({ 'kv.get': { delay: 5 } });
  const seen = new Set();
  const faults = [];
  let done = false;
  const visitor = async (lane) => {
    for (let count = 0; count < 5000 && !done; count++) {
      const { status, text } = await own.get(`/${names[(lane + count) % 4]}/`, { isolate: lane % 3 });
      const versions = text.match(/v\d+/g) ?? [];
      if (status !== 200 || versions.length !== 9 || new Set(versions).size !== 1) faults.push({ status, text });
      seen.add(versions[0]);
    }
  };
  const visitors = Promise.all(Array.from({ length: 4 }, (_, lane) => visitor(lane)));
  try {
    let [live, previous] = [0, 0];
    for (let step = 1; step <= 100; step++) {
      if (step % 4 === 0) await own.admin('rollback', {});
      else await own.edit(version(step));
      [live, previous] = step % 4 === 0 ? [previous, previous] : [step, live];
      expect((await own.text('/b/')).split(' ')[0]).toBe(`v${live}`);
    }
  } finally {
    done = true;
    await visitors;
  }
  expect(faults).toEqual([]);
  expect(seen.size).toBeGreaterThan(20);
}, 180_000);
