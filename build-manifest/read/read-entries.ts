import { readFileSync } from 'node:fs';
import type { PageFormat } from '../../core/compile/compiled.ts';
import type { Config } from '../../core/config/config.ts';
import { categoryOf, pageFormatOf } from '../../core/files/category.ts';
import { mediaTypeOf } from '../../core/files/media-type.ts';
import { extensionOf } from '../../core/files/names.ts';
import { isDesign } from '../../core/files/place.ts';
import { dimensionsOf } from '../../core/images/dimensions.ts';
import type { Entry } from '../../core/link/entry.ts';
import { pagePlace } from '../../core/link/page-place.ts';
import { readDesign } from '../../core/link/read-design.ts';
import { EdgefoldError, type Problem } from '../../core/problems/problem.ts';
import type { Renderer } from '../../core/render/renderer.ts';
import type { ObjectStore } from '../../core/tree/objects.ts';
import type { Reporting } from '../progress.ts';
import type { CompileSettings } from './compile-files.ts';
import { compileAll } from './compile-pool.ts';
import { readBlob, readPart, sha256 } from './file-bytes.ts';
import { problemsOfFile } from './file-problems.ts';
import type { SiteFile } from './scan.ts';

/** For files that are read as text. Anything else may be of any size. */
const MAX_TEXT_BYTES = 5_000_000;

export interface Reader extends Reporting {
  config: Config;
  store: ObjectStore;
  renderer: Renderer;
  plugins: CompileSettings['plugins'];
}

export interface ReadEntries {
  entries: Map<string, Entry>;
  errors: Problem[];
  compiled: number;
}

/** The format that a file may be a page in. Outside a collection, an HTML or JSON file too large to be one is just a file. */
export function formatOf({ place, size }: SiteFile, config: Config): PageFormat | undefined {
  if (place.area !== 'content') return undefined;
  const extension = extensionOf(place.name);
  if (/^(json|ya?ml)$/.test(extension) && pagePlace(place.name, {}, config).member)
    return extension === 'json' ? 'json-entry' : 'yaml-entry';
  const format = pageFormatOf(extension);
  return format === 'markdown' || size <= MAX_TEXT_BYTES ? format : undefined;
}

export async function readEntries(files: SiteFile[], reader: Reader): Promise<ReadEntries> {
  const { config, plugins } = reader;
  const jobs = files.flatMap((each) => {
    const format = formatOf(each, config);
    return format && each.size <= MAX_TEXT_BYTES ? { file: each.file, path: each.path, format } : [];
  });
  const compiled = await compileAll(jobs, { markdown: config.markdown, plugins }, reader);
  const results = new Map(compiled.map((result, index) => [jobs[index]?.file, result]));
  const read: ReadEntries = { entries: new Map(), errors: [], compiled: 0 };
  for (const each of files) {
    const { entry, errors } = results.get(each.file) ?? {};
    try {
      if (entry) read.compiled++;
      if (errors) read.errors.push(...errors);
      else read.entries.set(each.file, entry ?? (await readOther(each, reader)));
    } catch (error) {
      read.errors.push(...problemsOfFile(error, each.file));
    }
  }
  return read;
}

async function readOther(siteFile: SiteFile, reader: Reader): Promise<Entry> {
  const { file, path, place, size } = siteFile;
  const mustBeText =
    isDesign(place) || place.area === 'data' || (size > MAX_TEXT_BYTES && formatOf(siteFile, reader.config));
  if (!mustBeText) {
    const { hash, blob } = readBlob(path, size);
    const isImage = categoryOf(mediaTypeOf(file)) === 'image';
    return { hash, blob: { ...blob, ...(isImage && dimensionsOf(readPart(path, 0, size))) } };
  }
  if (size > MAX_TEXT_BYTES) {
    const message = `This file has ${size} bytes, and a page, template, style sheet, bundle or data file may have ${MAX_TEXT_BYTES}`;
    throw new EdgefoldError({
      code: 'FILE_TOO_LARGE',
      message,
      remedy: 'Split it, or put it in public/ to serve it as it is.',
    });
  }
  const bytes = readFileSync(path);
  if (place.area === 'data') {
    const { value, warnings } = (await import('../../core/data/read-data.ts')).readData(bytes, extensionOf(file));
    return { hash: sha256(bytes), data: value, warnings };
  }
  const blob = place.area === 'styles' ? readBlob(path, size).blob : undefined;
  return { hash: sha256(bytes), blob, ...(await readDesign(file, place, bytes, reader)) };
}
