import { type Changes, storedEntry } from '../../core/build/link/entry.ts';
import { includesOf, storedIncludes } from '../../core/build/link/include-rows.ts';
import { includeMissing, requireIncludableSize } from '../../core/build/link/include-rules.ts';
import { includedPart, type WantedPart } from '../../core/build/link/included-part.ts';
import { withIncludes } from '../../core/build/link/includes.ts';
import { sectionsAfter } from '../../core/build/link/section-changes.ts';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { WORKER_CAPACITY } from '../../core/foundation/formats/capacity.ts';
import { EdgefoldError, type Problem, problemsOf } from '../../core/foundation/problems/problem.ts';
import type { Included } from '../../core/foundation/release/compiled.ts';
import type { Root } from '../../core/foundation/release/release.ts';
import { site as worker } from '../platform/plugins.ts';
import type { Stores } from '../state/stores.ts';
import { readFile, readObject, sourceOf } from './files.ts';
import type { MemoryBudget } from './memory-budget.ts';
import type { FileChanges } from './relink.ts';

/** Throws if whoever saves a page may not have it show this part of a file. It is called before the file is looked for. */
export type IncludeGuard = (page: string, file: string, part: string) => Promise<void>;

/** One relink, once its files are read. */
interface Relinking {
  /** The release that is being changed. */
  root: Root;
  /** What the entries will be linked into. */
  start: Root;
  files: FileChanges;
  entries: Changes;
  stores: Stores;
  budget: MemoryBudget;
  guard?: IncludeGuard;
}

/** Writes included files into the changed pages, and adds to the entries each page that includes a changed file. */
export async function includeFiles(relinking: Relinking): Promise<Problem[]> {
  const { root, start, files, entries, stores, budget, guard } = relinking;
  const site = { config: start.config, sections: sectionsAfter(entries, start) };
  const hasOtherSections = JSON.stringify(site.sections) !== JSON.stringify(root.sections);
  const pages = new Set(await unchangedIncluders(relinking, hasOtherSections));
  for (const [page, entry] of entries) if (entry?.page && includesOf(entry.page).length > 0) pages.add(page);

  const errors: Problem[] = [];
  for (const page of pages) {
    const entry = entries.get(page) ?? (await storedEntry(root, page, stores.nodes))?.entry;
    if (!entry) continue;
    try {
      const filled = await withIncludes(page, entry, site, {
        read: (wanted) => readIncluded(wanted, relinking),
        guard: async (file, part) => (files.has(page) ? guard?.(page, file, part) : undefined),
        plugins: worker.plugins,
        capacity: WORKER_CAPACITY,
      });
      budget.spend(filled, 0);
      entries.set(page, filled);
    } catch (error) {
      entries.delete(page);
      errors.push(...problemsOf(error, page));
    }
  }
  return errors;
}

/** A change of sections may hide any file. Only a dialect can include a Markdown page, so saving one usually reads nothing here. */
async function unchangedIncluders({ root, files, entries, stores }: Relinking, all: boolean): Promise<string[]> {
  const changed = [...new Set([...files.keys(), ...entries.keys()])].filter(
    (file) => root.config.markdown.dialects || !(entries.get(file)?.page && file.endsWith('.md')),
  );
  const stored = await Promise.all(
    (all ? [undefined] : changed).map((file) => storedIncludes(root, stores.nodes, file)),
  );
  return stored.flat().flatMap(({ page }) => (entries.has(page) ? [] : page));
}

/** A release has all of the site's own files. Of any other file it has only the parts that its pages show. */
async function readIncluded(wanted: WantedPart, relinking: Relinking): Promise<Included> {
  const { file, part, isText } = wanted;
  const { root, start, stores } = relinking;
  const bytes = await siteFile(file, relinking);
  if (bytes === null) throw includeMissing(file);
  if (bytes) {
    requireIncludableSize(file, bytes.length);
    return includedPart(wanted, bytes, start.config);
  }
  const stored = (await storedIncludes(root, stores.nodes, file)).map(({ included }) => included);
  const shown = stored.find((included) => included.part === part && !included.failure);
  if (shown) return { ...shown, isText };
  const failure = stored.find((included) => included.part === part)?.failure;
  if (failure) throw new EdgefoldError(failure);
  throw new EdgefoldError({
    code: 'NEEDS_BUILD',
    message: `The live site does not have ${part && `the part ${part} of `}${file} to include`,
    remedy: 'Check the path. If it is right, add the include in the files, and publish.',
  });
}

/** Null if this change deletes the file, and undefined if it is not one of the site's. */
async function siteFile(
  file: string,
  { root, files, entries, stores }: Relinking,
): Promise<Uint8Array | null | undefined> {
  if (files.has(file) && (entries.has(file) || file === CONFIG_FILE)) return files.get(file);
  const source = entries.get(file) ?? (await sourceOf(root, file, stores));
  if (!source || source.generated) return undefined;
  if (!source.blob) return readFile(root, file, stores);
  requireIncludableSize(file, source.blob.size);
  return readObject(source.blob.parts[0] ?? null, stores);
}
