import type { Entry } from '../../core/build/link/entry.ts';
import { type FileContent, formatOf, MAX_TEXT_BYTES, readNonPage } from '../../core/build/link/read-entry.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import { markdownSettings } from '../../core/foundation/plugins/compile-options.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { ObjectStore } from '../../core/foundation/tree/objects.ts';
import type { Renderer } from '../../core/serve/render/renderer.ts';
import { readIfPresent } from '../disk/disk.ts';
import { readBlob, readPart } from '../disk/file-bytes.ts';
import type { CompileSettings } from './compile-files.ts';
import { compileAll } from './compile-pool.ts';
import { problemsOfFile } from './file-problems.ts';
import type { Reporting } from './progress.ts';
import type { SiteFile } from './scan.ts';

export interface EntryReadOptions extends Reporting {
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

export async function readEntries(files: SiteFile[], reader: EntryReadOptions): Promise<ReadEntries> {
  const { config, plugins } = reader;
  const jobs = files.flatMap((siteFile) => {
    const format = formatOf(siteFile, config);
    return format && siteFile.size <= MAX_TEXT_BYTES ? { file: siteFile.file, path: siteFile.path, format } : [];
  });
  const compiled = await compileAll(jobs, { markdown: markdownSettings(config), plugins }, reader);
  const results = new Map(compiled.map((result, index) => [jobs[index]?.file, result]));
  const read: ReadEntries = { entries: new Map(), errors: [], compiled: 0 };
  for (const siteFile of files) {
    const { entry, errors } = results.get(siteFile.file) ?? {};
    try {
      if (entry) read.compiled++;
      if (errors) read.errors.push(...errors);
      else
        read.entries.set(
          siteFile.file,
          entryOfFile(entry ?? (await readNonPage(siteFile, contentOf(siteFile), reader)), siteFile),
        );
    } catch (error) {
      read.errors.push(...problemsOfFile(error, siteFile.file));
    }
  }
  return read;
}

function contentOf({ path, size }: SiteFile): FileContent {
  return { blob: () => readBlob(path, size), head: () => readPart(path, 0, size) };
}

/** Ties an entry to this file. The entry may have been compiled from another file with the same content. */
export function entryOfFile(entry: Entry, { path, origin }: SiteFile): Entry {
  return { ...entry, bytes: async () => readIfPresent(path), generated: origin && true };
}
