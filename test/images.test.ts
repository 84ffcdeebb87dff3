import { imageSize } from 'image-size';
import { describe, expect, test } from 'vitest';
import { dimensionsOf } from '../core/build/images/dimensions.ts';
import { ownPlatform, sharedPlatform } from './support/platform.ts';
import { png } from './support/png.ts';

const site = sharedPlatform();
const FILES = {
  'templates/base.liquid': '{{ content }}',
  'content/post.md': '![A "cat"](<my cat, 1.png>)',
  'content/my cat, 1.png': png(700, 350),
};
const attribute = (html, name) => new RegExp(` ${name}="([^"]*)"`).exec(html)?.[1];
const candidates = (html) =>
  attribute(html, 'srcset')
    .split(', ')
    .map((each) => each.split(' '));

describe('an image in a page', () => {
  test('has its size, loads lazily, and offers the fixed widths below its own', async () => {
    await site.serve(FILES);
    const html = await site.text('/post/');
    expect(['src', 'width', 'height', 'loading', 'alt'].map((name) => attribute(html, name))).toEqual([
      '/my%20cat%2C%201.png',
      '700',
      '350',
      'lazy',
      'A &quot;cat&quot;',
    ]);
    expect(candidates(html).map(([, width]) => width)).toEqual(['320w', '640w', '700w']);
    const { bytes, headers } = await site.get(candidates(html)[0][0]);
    expect(imageSize(bytes)).toMatchObject({ width: 320, height: 160, type: 'webp' });
    expect(headers).toMatchObject({
      'content-type': 'image/webp',
      'cache-control': 'public, max-age=31536000, immutable',
    });
  });

  test('is made in no other width', async () => {
    await site.serve(FILES);
    const [[url]] = candidates(await site.text('/post/'));
    expect((await site.get(url.replace('/320/', '/321/'))).status).toBe(404);
    expect((await site.get(url.replace('/320/', '/960/'))).location).toBe('/my%20cat%2C%201.png');
  });

  test('follows its file, and old URLs lead to the new one until it is gone', async () => {
    await site.serve(FILES);
    const [[old]] = candidates(await site.text('/post/'));
    await site.get(old);
    await site.edit({ 'content/my cat, 1.png': png(400, 400) });
    expect(attribute(await site.text('/post/'), 'height')).toBe('400');
    expect(await site.get(old)).toMatchObject({ status: 302, location: '/my%20cat%2C%201.png' });
    await site.edit({ 'content/my cat, 1.png': null });
    expect((await site.get(old)).status).toBe(404);
  });

  test('falls back to its file when it cannot be resized', async () => {
    await site.serve({ ...FILES, 'content/my cat, 1.png': png(700, 350).subarray(0, 40) });
    const [[url]] = candidates(await site.text('/post/'));
    expect(await site.get(url)).toMatchObject({ status: 302, cache: 'BYPASS', location: '/my%20cat%2C%201.png' });
  });

  test('is the original alone when Images is not bound', async () => {
    const plain = await ownPlatform({ env: { EDGEFOLD_IMAGES: undefined } });
    await plain.serve(FILES);
    const html = await plain.text('/post/');
    expect([attribute(html, 'width'), attribute(html, 'srcset')]).toEqual(['700', undefined]);
  });

  test('can be written by a template, from a path or a file', async () => {
    await site.serve({
      'templates/base.liquid':
        '{{ "/logo.svg" | image_tag: alt: "<Logo>" }}{{ page.files.first | image_tag: width: 50, loading: "eager" }}',
      'public/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 30"/>',
      'content/a.md': '',
      'content/small.png': png(100, 100),
    });
    expect(await site.text('/a/')).toBe(
      '<img src="/logo.svg" width="900" height="30" loading="lazy" alt="&lt;Logo&gt;"><img src="/small.png" loading="eager" alt="" width="50">',
    );
  });
});

test('a photo that EXIF turns on its side has the size that a browser shows', () => {
  const exif = 'ffe10022' + '457869660000' + '4d4d002a00000008' + '0001' + '011200030000000100060000' + '00000000';
  const frame = 'ffc00011080bb80fa003012200021101031101';
  expect(dimensionsOf(Buffer.from(`ffd8${exif}${frame}`, 'hex'))).toEqual({ width: 3000, height: 4000 });
  expect(dimensionsOf(Buffer.from('not an image'))).toBeUndefined();
});
