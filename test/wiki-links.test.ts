import { describe, expect, test } from 'vitest';
import { builtSite } from './support/built-site.ts';

describe('a wiki link in any site', async () => {
  const LINKS = [
    ['[[SHOT.png]]', 'href="/a/pics/shot.png"'],
    ['![[b/shot.png|A cat|300x200]]', '<img src="/b/shot.png" loading="lazy" alt="A cat" width="300" height="200">'],
    ['[[doc.pdf#page=3]]', 'href="/b/doc.pdf#page=3"'],
    ['![[doc.pdf#height=90]]', 'data="/b/doc.pdf#height=90" width="100%" height="90"'],
    ['![[song.mp3]]', '<audio src="/b/song.mp3" controls'],
    ['![[film.mp4|320]]', '<video src="/b/film.mp4" controls preload="metadata" width="320">'],
    ['![[Note]]', '<a href="/a/deep/note/">Note</a>'],
    ['[[Far/note.md]]', 'href="/b/far/note/"'],
    ['[[../b/far/note]]', 'href="/b/far/note/"'],
    ['[[./note]]', 'missing-link'],
    ['[[ar/note]]', 'missing-link'],
    ['[[other name]]', 'href="/b/far/note/"'],
    ['[[b/readme]]', 'href="/b/"'],
    ['[[Node.js]]', 'href="/b/runtime/"'],
    ['[[note#`a`|`b`]]', '<a href="/a/deep/note/#a">b</a>'],
    ['[[unborn]]', 'missing-link'],
    ['[[plan.pdf]]', 'missing-link'],
    ['![](shot.png)', 'src="shot.png"'],
  ];
  const site = await builtSite({
    ...Object.fromEntries(LINKS.map(([link], at) => [`content/a/${at}.md`, link])),
    'templates/__file.liquid': '{{ content }}',
    'content/a/pics/shot.png': 'png',
    'content/a/deep/note.md': '',
    'content/b/README.md': '',
    'content/b/far/note.md': '---\naliases: [Other name, Note]\n---',
    'content/b/runtime.md': '# Node.js',
    'content/b/draft.md': '---\ndraft: true\naliases: [unborn]\n---',
    ...Object.fromEntries(
      ['shot.png', 'doc.pdf', 'song.mp3', 'film.mp4', 'node.js'].map((name) => [`content/b/${name}`, 'x']),
    ),
    'content/shut/_index.md': '---\ncascade: { draft: true }\n---',
    'content/shut/open.md': '---\ndraft: false\n---\n![[map.png]]',
    'content/shut/files/map.png': 'png',
    'content/shut/files/plan.pdf': 'pdf',
  });

  test.each(LINKS.map((each, at) => [...each, at]))('%s gives %s', async (_, shown, at) => {
    expect((await site.get(`/a/${at}/`)).text).toContain(shown);
  });

  test('has a file of a hidden section served only if it stands in that section', async () => {
    expect((await site.get('/shut/files/map.png')).status).toBe(200);
    expect((await site.get('/shut/files/plan.pdf')).status).toBe(404);
  });
});
