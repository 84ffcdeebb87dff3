import { readFileSync } from 'node:fs';
import type { PageFormat } from '../../core/compile/compiled.ts';
import { categoryOf, pageFormatOf } from '../../core/files/category.ts';
import { mediaTypeOf } from '../../core/files/media-type.ts';
import { extensionOf } from '../../core/files/names.ts';
import { isDesign } from '../../core/files/place.ts';
import { dimensionsOf } from '../../core/images/dimensions.ts';
import type { Entry } from '../../core/link/entry.ts';
import { readDesign } from '../../core/link/read-design.ts';
import { EdgefoldError, type Problem } from '../../core/problems/problem.ts';
import type { ObjectStore } from '../../core/tree/objects.ts';
import type { Reporting } from '../progress.ts';
import { compileAll } from './compile-pool.ts';
import { readBlob, readPart, sha256 } from './file-bytes.ts';
import { problemsOfFile } from './file-problems.ts';
import type { SiteFile } from './scan.ts';

/** For files that are read as text. Anything else may be of any size. */
const MAX_TEXT_BYTES = 5_000_000;

export interface ReadEntries {
  entries: Map<string, Entry>;
  errors: Problem[];
  compiled: number;
}

/** The format that a file may be a page in. An HTML or JSON file too large to be one is just a file. */
export function formatOf({ place, size }: SiteFile): PageFormat | undefined {
  const format = place.area === 'content' ? pageFormatOf(extensionOf(place.name)) : undefined;
  return format === 'markdown' || size <= MAX_TEXT_BYTES ? format : undefined;
}

export async function readEntries(files: SiteFile[], store: ObjectStore, reporting: Reporting): Promise<ReadEntries> {
  const jobs = files.flatMap((each) => {
    const format = formatOf(each);
    return format && each.size <= MAX_TEXT_BYTES ? { file: each.file, path: each.path, format } : [];
  });
  const results = new Map((await compileAll(jobs, reporting)).map((result, index) => [jobs[index]?.file, result]));
  const read: ReadEntries = { entries: new Map(), errors: [], compiled: 0 };
  for (const each of files) {
    const { entry, errors } = results.get(each.file) ?? {};
    try {
      if (entry) read.compiled++;
      if (errors) read.errors.push(...errors);
      else read.entries.set(each.file, entry ?? (await readOther(each, store)));
    } catch (error) {
      read.errors.push(...problemsOfFile(error, each.file));
    }
  }
  return read;
}

async function readOther(siteFile: SiteFile, store: ObjectStore): Promise<Entry> {
  const { file, path, place, size } = siteFile;
  if (!isDesign(place) && formatOf(siteFile) !== 'markdown') {
    const { hash, blob } = readBlob(path, size);
    const isImage = categoryOf(mediaTypeOf(file)) === 'image';
    return { hash, blob: { ...blob, ...(isImage && dimensionsOf(readPart(path, 0, size))) } };
  }
  if (size > MAX_TEXT_BYTES) {
    const message = `This file has ${size} bytes, and a page, template or style sheet may have ${MAX_TEXT_BYTES}`;
    throw new EdgefoldError({
      code: 'FILE_TOO_LARGE',
      message,
      remedy: 'Split it, or put it in public/ to serve it as it is.',
    });
  }
  const bytes = readFileSync(path);
  const blob = place.area === 'styles' ? readBlob(path, size).blob : undefined;
  return { hash: sha256(bytes), blob, ...(await readDesign(file, place, bytes, store)) };
}
