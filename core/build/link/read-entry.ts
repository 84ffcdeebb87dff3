import type { Config } from '../../foundation/config/config.ts';
import { categoryOf, pageFormatOf } from '../../foundation/files/category.ts';
import { type FileLocation, isDesign } from '../../foundation/files/location.ts';
import { mediaTypeOf } from '../../foundation/files/media-type.ts';
import { extensionOf } from '../../foundation/files/names.ts';
import { EdgefoldError, type Problem } from '../../foundation/problems/problem.ts';
import type { PageFormat } from '../../foundation/release/compiled.ts';
import type { Blob } from '../../foundation/release/rows.ts';
import type { ObjectStore } from '../../foundation/tree/objects.ts';
import type { Renderer } from '../../serve/render/renderer.ts';
import { dimensionsOf } from '../images/dimensions.ts';
import { hasLocation } from '../images/gps/gps.ts';
import type { Entry } from './entry.ts';
import { pageLocation } from './page-location.ts';
import { readDesign } from './read-design.ts';

/** For files that are read as text. Anything else may be of any size. */
export const MAX_TEXT_BYTES = 5_000_000;

const HAS_LOCATION: Problem = {
  code: 'IMAGE_HAS_LOCATION',
  message: 'This image carries the GPS position where it was taken, which anybody who downloads it can read',
  remedy: 'Export it without its location, or run `exiftool -gps:all= "-xmp:gps*=" FILE`.',
};

export interface SizedFile {
  file: string;
  location: FileLocation;
  size: number;
}

/** Access to a file's content, wherever it is stored. Media files are never read whole. */
export interface FileContent {
  blob(): { hash: string; blob: Blob };
  /** Its first part, which for a text file is all of it. */
  head(): Uint8Array;
}

/** The format that a file may be a page in. Outside a collection, an HTML or JSON file too large to be one is just a file. */
export function formatOf({ location, size }: Omit<SizedFile, 'file'>, config: Config): PageFormat | undefined {
  if (location.area !== 'content') return undefined;
  const extension = extensionOf(location.name);
  if (/^(json|ya?ml)$/.test(extension) && pageLocation(location.name, {}, config).member) {
    return extension === 'json' ? 'json-entry' : 'yaml-entry';
  }
  const format = pageFormatOf(extension);
  return format === 'markdown' || size <= MAX_TEXT_BYTES ? format : undefined;
}

/** Reads a file that is not a page. */
export async function readNonPage(
  sized: SizedFile,
  content: FileContent,
  reader: { config: Config; store: ObjectStore; renderer: Renderer },
): Promise<Entry> {
  const { file, location, size } = sized;
  const mustBeText =
    isDesign(location) || location.area === 'data' || (size > MAX_TEXT_BYTES && formatOf(sized, reader.config));
  if (mustBeText && size > MAX_TEXT_BYTES) {
    const message = `This file has ${size} bytes, and a page, template, style sheet, bundle or data file may have ${MAX_TEXT_BYTES}`;
    throw new EdgefoldError({
      code: 'FILE_TOO_LARGE',
      message,
      remedy: 'Split it, or put it in public/ to serve it as it is.',
    });
  }
  const { hash, blob } = content.blob();
  if (!mustBeText) {
    if (categoryOf(mediaTypeOf(file)) !== 'image') return { hash, blob };
    const head = content.head();
    const warnings = (await hasLocation(head)) ? [HAS_LOCATION] : undefined;
    return { hash, blob: { ...blob, ...dimensionsOf(head) }, warnings };
  }
  if (location.area === 'data') {
    const { readData } = await import('../../foundation/formats/read-data.ts');
    const { value, warnings } = readData(content.head(), extensionOf(file));
    return { hash, data: value, warnings };
  }
  return {
    hash,
    blob: location.area === 'styles' ? blob : undefined,
    ...(await readDesign(file, location, content.head(), reader)),
  };
}
