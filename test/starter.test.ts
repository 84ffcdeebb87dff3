import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../build-manifest/index.ts';
import { siteFolder } from './support/files.ts';
import { sharedPlatform } from './support/platform.ts';

const site = sharedPlatform();
const dir = siteFolder();
/** By path: what was served, the ids in it, and the URLs of this site that it names. */
const crawled = new Map();

function readHtml(html, base) {
  const [ids, targets] = [[], []];
  new Parser({
    onopentag(_, { id, href, src, action, srcset }) {
      if (id) ids.push(id);
      const sources = srcset?.split(',').map((source) => source.trim().split(' ')[0]) ?? [];
      targets.push(...[href, src, action, ...sources].filter((target) => target !== undefined));
    },
  }).end(html);
  return { ids, links: targets.map((target) => new URL(target, base)).filter((url) => url.origin === site.url) };
}

beforeAll(async () => {
  for (const name of ['content', 'public', 'edgefold.yaml']) {
    cpSync(join(import.meta.dirname, '..', name), join(dir, name), { recursive: true });
  }
  await site.publish(dir);
  const paths = new Set(['/']);
  for (const path of paths) {
    const { status, headers, text } = await site.get(path);
    const found = readHtml(headers['content-type']?.startsWith('text/html') ? text : '', site.url + path);
    crawled.set(path, { status, text, ...found });
    for (const link of found.links) paths.add(link.pathname);
  }
});

test('the starter builds with no warning', async () => {
  expect((await build({ dir, force: true })).warnings).toEqual([]);
});

test('links from the home page reach every kind of page, in both languages', () => {
  const paths = ['/', '/about/', '/guide/', '/guide/templates/', '/blog/', '/blog/caching/', '/tags/', '/search/'];
  expect([...crawled.keys()]).toEqual(
    expect.arrayContaining([
      ...paths,
      ...paths.map((path) => `/da${path}`),
      '/humans.txt',
      expect.stringMatching(/base\.css$/),
    ]),
  );
});

test('every link, image and style answers 200, with no redirect on the way', () => {
  expect([...crawled].filter(([, { status }]) => status !== 200).map(([path]) => path)).toEqual([]);
  expect(site.logs.filter(({ level }) => level === 'error')).toEqual([]);
});

test('every #anchor names an element of its page', () => {
  const anchors = [...crawled.values()].flatMap(({ links }) => links.filter(({ hash }) => hash));
  const broken = anchors.filter(({ pathname, hash }) => {
    return !crawled.get(pathname).ids.includes(decodeURIComponent(hash.slice(1)));
  });
  expect(anchors.map(({ pathname, hash }) => pathname + hash)).toContain('/guide/publishing/#going-back');
  expect(broken.map(String)).toEqual([]);
});

test('one page is left untranslated, to show the fallback', () => {
  // Each language has tags of its own, so the page of an English tag is a fallback too.
  const withNotice = [...crawled].filter(
    ([path, { text }]) => text.includes('class="notice"') && !path.includes('/tags/'),
  );
  expect(withNotice.map(([path]) => path)).toEqual(['/da/guide/templates/']);
});
