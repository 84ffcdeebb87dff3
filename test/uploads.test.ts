import { beforeEach, describe, expect, test } from 'vitest';
import { pull } from '../build-manifest/pull/pull.ts';
import { edgefold } from './support/cli.ts';
import { apiOf, editableSite } from './support/editable-site.ts';
import { page, siteFolder } from './support/files.ts';
import { photo, pictureIn, positionsIn } from './support/photo.ts';
import { sharedPlatform, TOKEN } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const api = apiOf(site);
const statusOf = async (path) => (await site.get(path)).status;

beforeEach(() => site.clear().then(() => undefined));

describe('an upload', () => {
  async function pagesThatName(word) {
    const paths = [
      '/',
      '/da/',
      '/media/',
      '/da/media/',
      '/media/2026/',
      '/media/press/',
      '/sitemap.xml',
      '/search/?q=cat',
    ];
    const texts = await Promise.all(paths.map((path) => site.text(path)));
    return paths.filter((_, index) => texts[index].includes(word));
  }

  test('is at its address and in no list, also once it is pulled and published', async () => {
    await site.serve(editableSite('', { 'content/photos/dog.png': png(2, 2) }));
    await api.ok('POST', 'media?name=cat.png', png(2, 2));
    await api.ok('POST', 'media?name=cat.png&folder=media/2026', png(2, 2));
    const seen = async () => [
      await Promise.all(['/media/cat.png', '/media/', '/da/media/', '/media/2026/'].map(statusOf)),
      await pagesThatName('cat.png'),
    ];
    expect(await seen()).toEqual([[200, 404, 404, 404], []]);
    await pull({ dir: site.dir, to: site.url, token: TOKEN });
    await site.publish();
    expect((await api.get('edits')).edits).toEqual([]);
    expect(await seen()).toEqual([[200, 404, 404, 404], []]);
    expect(await site.text('/photos/')).toContain('dog.png');
  });

  test('is not listed beside the pages of its folder, and does not show that folder before they are due', async () => {
    await site.serve(editableSite('', { 'content/media/press.md': page({ publishAt: '2099-01-01' }) }));
    await api.ok('POST', 'media?name=cat.png', png(2, 2));
    expect([await statusOf('/media/'), await pagesThatName('href="/media/"')]).toEqual([404, []]);
    await site.edit({ 'content/media/press.md': '# Press\n' });
    expect([await statusOf('/media/'), await pagesThatName('cat.png')]).toEqual([200, []]);
  });

  test('is listed while its folder has an index page, and then needs publish', async () => {
    await site.serve(editableSite('', { 'content/media/cat.png': png(2, 2), 'content/media/2026/cat.png': png(2, 2) }));
    expect(await pagesThatName('cat.png')).toEqual([]);
    await site.edit({ 'content/media/index.md': '# Pictures\n' });
    expect(await pagesThatName('cat.png')).toEqual(['/media/', '/da/media/', '/media/2026/']);
    const writer = await api.withKey('writer', 'read', 'write');
    expect((await writer.send('POST', 'media?name=dog.png', png(2, 2))).status).toBe(403);
    await site.edit({ 'content/media/index.md': page({ draft: true }) });
    expect(await pagesThatName('cat.png')).toEqual([]);
  });

  test('into a folder of the site’s own joins that folder’s gallery', async () => {
    await site.serve(editableSite());
    await api.ok('POST', 'media?name=cat.png&folder=photos', png(2, 2));
    expect(await site.text('/photos/')).toContain('cat.png');
  });

  test('loses its position and keeps its picture, however it is sent', async () => {
    await site.serve(editableSite());
    for (const format of ['jpeg', 'png', 'webp', 'avif']) {
      const sent = await photo(format);
      expect(await positionsIn(sent), format).toEqual(['exif', 'xmp']);
      const { url } = await api.ok('POST', `media?name=home.${format}`, sent);
      expect((await api.ok('POST', `media?name=home.${format}`, sent)).url).toBe(url);
      expect((await api.ok('PUT', `files/public/put.${format}`, sent)).warnings).toEqual([]);
      for (const path of [url, `/put.${format}`]) {
        const { bytes } = await site.get(path);
        expect(await positionsIn(bytes), path).toEqual([]);
        expect(await pictureIn(bytes), path).toEqual(await pictureIn(sent));
      }
    }
  });
});

test('the build names each image that carries a position', async () => {
  const dir = siteFolder({
    'content/index.md': '# Home\n',
    'content/home.jpg': await photo('jpeg', { xmp: false }),
    'content/clean.jpg': await photo('jpeg', { exif: false, xmp: false }),
    'public/garden.webp': await photo('webp', { exif: false }),
  });
  const { status, output } = await edgefold(['build', dir]);
  expect([status, output]).toEqual([0, expect.stringContaining('GPS position')]);
  expect(output.match(/\w+\/\w+\.(jpg|webp)/g)).toEqual(['content/home.jpg', 'public/garden.webp']);
});
