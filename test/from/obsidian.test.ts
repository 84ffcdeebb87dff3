import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtSite, migratedSite } from '../support/migrated.ts';

const MARKED = '---\npublish: true\n---\n';
const statuses = (site, paths) => Promise.all(paths.map(async (path) => (await site.get(path)).status));

describe('a vault with no marked notes', async () => {
  const site = await migratedSite({
    '.obsidian/app.json': JSON.stringify({ userIgnoreFilters: ['Archive/', '/\\.private\\./'] }),
    '.obsidian/templates.json': '{ "folder": "Meta/Forms" }',
    '.obsidian/community-plugins.json': '["dataview"]',
    '.trash/Gone.md': 'gone',
    'Archive/Old.md': 'old',
    'a.private.md': 'private',
    'Meta/Forms/Day.md': '{{date}}',
    'Home.md': 'One %%secret%% #rope/hemp\ntwo ![](knot.png) [a](My%20note.md) [[bowline]]',
    'Knots/My note.md':
      '---\nalias: Bowline\ntags: "#a #b"\nstatus: [done]\n---\n## Tie\n\nLoop. ^loop\n\n### Pull\n\nHard.[^1]\n\n## Untie\n\nNever.\n\n[^1]: Very.',
    'Knots/About us.md':
      '---\npermalink: about\naliases: [Old/About them]\n---\n![[My note#Tie]]\n\nSay ![[my note#^loop]]\n\n![[Hidden]]',
    'Hidden.md': '---\npublish: false\n---\nsecret ![[secret.png]]',
    'Broken.md': '---\na: [\n---\n',
    'Ping.md': 'ping\n\n![[Pong]]',
    'Pong.md': 'pong\n\n![[Ping]]',
    'Many.md': '![[Bowline#^loop]]\n\n'.repeat(120),
    '_Map.md': '[[_map]]',
    'Plan.canvas': '{}',
    '_files/knot.png': 'png',
    '_files/secret.png': 'png',
    'publish.css': '',
  });

  test('keeps the URLs of Obsidian Publish', async () => {
    expect(site.report.oldUrls.lost).toBe(0);
    const paths = ['/Home', '/Knots/My+note', '/Knots/My note', '/Knots/About+us', '/Old/About+them'];
    const ends = await Promise.all(paths.map(async (path) => (await site.get(path)).path));
    expect(ends).toEqual(['/', '/Knots/My+note', '/Knots/My+note', '/about', '/about']);
  });

  test('finds notes and files by name, breaks lines, and makes pages of tags', async () => {
    const { article } = await site.get('/');
    expect(article).toMatch(/href="\/tags\/rope-hemp">#rope\/hemp<\/a><br \/>\ntwo <img src="\/_files\/knot.png"/);
    expect(article).toContain('<a href="/Knots/My+note">a</a> <a href="/Knots/My+note">bowline</a>');
    expect((await site.get('/Knots/My+note')).article).toContain('<h1>My note</h1>');
    expect(await statuses(site, ['/tags/rope-hemp', '/tags/b', '/_files/knot.png'])).toEqual([200, 200, 200]);
  });

  test('shows nothing that is private', async () => {
    const hidden = [
      '/Archive/Old',
      '/a.private',
      '/Meta/Forms/Day',
      '/Hidden',
      '/_files/secret.png',
      '/Plan.canvas',
      '/publish.css',
      '/Broken',
    ];
    expect(await statuses(site, hidden)).toEqual(hidden.map(() => 404));
    for (const path of ['/', '/about', '/index.html.md', '/llms.txt'])
      expect(await site.get(path)).toMatchObject({ status: 200, text: expect.not.stringContaining('secret') });
    expect(site.codes).toEqual(
      expect.arrayContaining(['MAYBE_PRIVATE', 'PAGE_KEPT_OUT', 'PAGE_IS_CODE', 'PLUGIN_NOT_RUN', 'THEME_NOT_USED']),
    );
  });

  test('embeds a section with its subsections, and a block within a sentence', async () => {
    const { article } = await site.get('/about');
    expect(article).toMatch(
      /<div class="embed">\n<h2>Tie<\/h2>\n<p>Loop.<\/p>\n<h3>Pull.*href="\/Knots\/My\+note#user-content-fn-1"/s,
    );
    expect(article).not.toContain('Never');
    expect(article).toContain('<p>Say Loop.</p>');
  });

  test('shows a link in place of an embed that holds itself, or that is one too many', async () => {
    expect((await site.get('/Ping')).article).toContain('<p>pong</p>\n<p><a href="/Ping">Ping</a></p>');
    expect((await site.get('/Many')).article.match(/class="embed"/g)).toHaveLength(100);
  });
});

test('a vault that marks notes publishes only those, its included folders, and the files that they use', async () => {
  const site = await migratedSite({
    '.obsidian/app.json': '{ "strictLineBreaks": true }',
    '.obsidian/publish.json': '{ "included": ["Open"], "excluded": ["Open/Shut"] }',
    'A.md': `${MARKED}![[a.png]]\nb`,
    'B.md': '![[b.png]]',
    'Garden.md': '---\ndg-publish: true\ndg-home: true\n---\ngarden',
    'Open/C.md': '---\nimage: card.png\n---',
    'card.png': 'png',
    'Open/Shut/D.md': 'd',
    'Open/Shut/E.md': MARKED,
    'a.png': 'png',
    'b.png': 'png',
    'private/a.png': 'png',
  });
  expect(await statuses(site, ['/A', '/a.png', '/card.png', '/Open/C', '/Open/Shut/E'])).toEqual([
    200, 200, 200, 200, 200,
  ]);
  expect(await statuses(site, ['/B', '/b.png', '/private/a.png', '/Open/Shut/D'])).toEqual([404, 404, 404, 404]);
  expect((await site.get('/')).article).toContain('garden');
  expect((await site.get('/A')).article).not.toContain('<br');

  writeFileSync(`${site.dir}/Later.md`, 'later');
  expect(await statuses(await builtSite(site.dir), ['/Later'])).toEqual([404]);
  const config = `${site.dir}/edgefold.yaml`;
  writeFileSync(config, readFileSync(config, 'utf8').replace('requirePublish: true', 'requirePublish: false'));
  expect(await statuses(await builtSite(site.dir), ['/Later', '/b.png'])).toEqual([200, 200]);
});

test('a folder with no settings is a vault when it is called one, and takes a copy of the site’s options', async () => {
  const options = { siteName: 'Knots', indexFile: 'Z', navigationOrdering: ['B', 'B/y.md', 'B/x.md', 'A.md'] };
  const site = await migratedSite(
    { 'site-options.json': JSON.stringify(options), 'A.md': '', 'B/x.md': '', 'B/y.md': '', 'Z.md': '' },
    { from: 'obsidian' },
  );
  expect(site.config.site.title).toBe('Knots');
  expect(await site.readingOrder('/')).toEqual(['/', '/B/y', '/B/x', '/A']);
});
