import sharp from 'sharp';

/** The numerator of the made-up latitude's seconds, which is long enough not to be in a file by chance. */
const SECONDS = 1234567;
const XMP_LATITUDE = '55,40.7654N';

export const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/" exif:GPSLatitude="${XMP_LATITUDE}">
<exif:GPSLongitude>12,34.7654E</exif:GPSLongitude><dc:rights>Søren</dc:rights></rdf:Description></rdf:RDF></x:xmpmeta>`;

/** A picture on its side, as a real encoder writes it, with a made-up position in its EXIF, its XMP, both or neither. */
export function photo(format, { exif = true, xmp = true } = {}) {
  const pixels = Buffer.from(Array.from({ length: 16 * 8 * 3 }, (_, index) => (index * 37) % 256));
  const position = { GPSLatitudeRef: 'N', GPSLatitude: `55/1 40/1 ${SECONDS}/100000`, GPSLongitude: '12/1 34/1 5/1' };
  const image = sharp(pixels, { raw: { width: 16, height: 8, channels: 3 } })
    .withMetadata({ orientation: 6 })
    .withExif({ IFD0: { Copyright: 'The photographer' }, ...(exif && { IFD3: position }) });
  return (xmp ? image.withXmp(XMP) : image).toFormat(format).toBuffer();
}

/** Where an independent reader finds the position. */
export async function positionsIn(bytes) {
  const { exif, xmp } = await sharp(bytes).metadata();
  const seconds = Buffer.alloc(4);
  seconds.writeUInt32BE(SECONDS);
  return [
    ...(exif?.includes(seconds) || exif?.includes(seconds.toReversed()) ? ['exif'] : []),
    ...(xmp?.includes('.7654') ? ['xmp'] : []),
  ];
}

/** What must outlive the position. */
export async function pictureIn(bytes) {
  const { orientation, exif, icc, width, height } = await sharp(bytes).metadata();
  const pixels = await sharp(bytes, { failOn: 'warning' }).autoOrient().raw().toBuffer();
  return { orientation, icc, width, height, pixels, hasCopyright: exif?.includes('The photographer') };
}
