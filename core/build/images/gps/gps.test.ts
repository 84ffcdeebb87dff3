import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { photo, pictureIn, positionsIn, XMP } from '../../../../test/support/photo.ts';
import { png } from '../../../../test/support/png.ts';
import { hasLocation, withoutLocation } from './gps.ts';

const FORMATS = ['jpeg', 'png', 'webp', 'avif'];
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const number = (value, size = 4) => hex(value.toString(16).padStart(2 * size, '0'));
const cleaned = async (bytes) => Buffer.from(await withoutLocation(bytes));

const LATITUDE = hex('00000037 00000001 00000028 00000001 0012d687 000186a0');
/** Big-endian, as many cameras write it: an orientation, and a GPS directory with a latitude. */
const exifWith = (latitude) =>
  bytesOf(
    hex('4d4d002a 00000008 0002 0112 0003 00000001 00060000 8825 0004 00000001 00000026 00000000'),
    hex('0001 0002 0005 00000003 00000038 00000000'),
    latitude,
  );
const segment = (...parts) => bytesOf(hex('ffe1'), number(bytesOf(...parts).length + 2, 2), ...parts);
const jpegWith = (...segments) => bytesOf(hex('ffd8'), ...segments, hex('ffd9'));

function pngWith(type, ...parts) {
  const chunk = bytesOf(type, ...parts);
  const plain = png(2, 2);
  return bytesOf(plain.subarray(0, 33), number(chunk.length - 4), chunk, number(crc32(chunk)), plain.subarray(33));
}

describe.each(FORMATS)('a %s', (format) => {
  test.each(['exif', 'xmp'])('loses a position in its %s, and nothing else', async (where) => {
    const given = await photo(format, { exif: where === 'exif', xmp: where === 'xmp' });
    const result = await cleaned(given);
    expect([await positionsIn(given), await positionsIn(result)]).toEqual([[where], []]);
    expect(await pictureIn(result)).toEqual(await pictureIn(given));
    // This encoder compresses a PNG's XMP, which is then dropped whole.
    if (where === 'xmp' && format !== 'png')
      expect(String((await sharp(result).metadata()).xmp)).toContain('<dc:rights>Søren</dc:rights>');
    expect(await hasLocation(result)).toBe(false);
  });

  test('that is damaged or cut short throws nothing, and keeps its length', async () => {
    const whole = await photo(format);
    const place = fc.nat(whole.length - 1);
    await fc.assert(
      fc.asyncProperty(
        place,
        fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 30, size: 'max' }),
        async (cut, changes) => {
          const damaged = Buffer.from(whole);
          for (const [at, byte] of changes) damaged[at] = byte;
          for (const bytes of [damaged, whole.subarray(0, cut)])
            expect((await withoutLocation(bytes)).length).toBe(bytes.length);
        },
      ),
      { numRuns: 300 },
    );
  });
});

test('big-endian EXIF keeps its orientation, in a TIFF and in each picture of a JPEG', async () => {
  const kept = bytesOf(hex('4d4d002a 00000008 0001 0112 0003 00000001 00060000'), Buffer.alloc(58));
  const twoPictures = (exif) => bytesOf(jpegWith(segment('Exif\0\0', exif)), jpegWith(segment('Exif\0\0', exif)));
  expect(await cleaned(exifWith(LATITUDE))).toEqual(kept);
  expect(await cleaned(twoPictures(exifWith(LATITUDE)))).toEqual(twoPictures(kept));
});

test('a camera that had no fix gives no position', async () => {
  expect(await hasLocation(exifWith(hex('00000000 00000001'.repeat(3))))).toBe(false);
});

test('a position that is split over two segments of extended XMP is found', async () => {
  const cut = XMP.indexOf('GPSLatitude') + 5;
  const piece = (text) => segment('http://ns.adobe.com/xmp/extension/\0', Buffer.alloc(40), text);
  expect((await cleaned(jpegWith(piece(XMP.slice(0, cut)), piece(XMP.slice(cut))))).includes('.7654')).toBe(false);
});

test.each([
  ['compressed XMP', 'iTXt', 'XML:com.adobe.xmp\0\x01\0\0\0', deflateSync(XMP)],
  [
    'a raw profile',
    'zTXt',
    'Raw profile type exif\0\0',
    deflateSync(`\nexif\n  80\n${exifWith(LATITUDE).toString('hex')}\n`),
  ],
  ['a tag as text', 'tEXt', 'exif:GPSLatitude\0', '55/1, 40/1, 12/1'],
])('a PNG loses a position in %s', async (_name, type, head, text) => {
  const padding = ' '.repeat(head.length + text.length - 'Comment\0'.length);
  expect(await cleaned(pngWith(type, head, text))).toEqual(pngWith('tEXt', 'Comment\0', padding));
});

test('a HEIC loses a position that is in two extents inside its meta box', async () => {
  const box = (type, ...parts) => bytesOf(number(bytesOf(...parts).length + 8), type, ...parts);
  const item = bytesOf(number(6), 'Exif\0\0', exifWith(LATITUDE));
  const heic = bytesOf(
    box('ftyp', 'heic'),
    box(
      'meta',
      number(0),
      box('iinf', number(0), number(1, 2), box('infe', hex('02000000 0007 0000'), 'Exif\0')),
      box(
        'iloc',
        hex('01000000 4400 0001 0007 0001 0000 0002'),
        ...[0, 20, 23, item.length - 20].map((each) => number(each)),
      ),
      box('idat', item.subarray(0, 20), 'gap', item.subarray(20)),
    ),
  );
  const result = await cleaned(heic);
  expect([heic.includes(LATITUDE), result.includes(LATITUDE), result.includes('gap')]).toEqual([true, false, true]);
});
