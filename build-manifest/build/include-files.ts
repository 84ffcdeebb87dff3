import { type Changes, storedEntry } from '../../core/build/link/entry.ts';
import { includesOf, storedIncludes } from '../../core/build/link/include-rows.ts';
import { includedFile, requireIncludable } from '../../core/build/link/include-rules.ts';
import { sectionsAfter } from '../../core/build/link/section-changes.ts';
import type { Plugin } from '../../core/foundation/plugins/plugin.ts';
import { EdgefoldError, type Problem, problemsOf } from '../../core/foundation/problems/problem.ts';
import type { Included } from '../../core/foundation/release/compiled.ts';
import type { Root } from '../../core/foundation/release/release.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import type { SiteFile } from '../read/scan.ts';

/**
 * Writes included files into the changed pages, and adds to the changes each page of `start` whose included text is
 * now another. `inputs` are the paths that this depended on.
 */
export async function includeFiles(
  changes: Changes,
  start: Root,
  { dir, files, nodes, plugins }: { dir: string; files: Map<string, SiteFile>; nodes: Nodes; plugins: Plugin[] },
): Promise<{ errors: Problem[]; inputs: string[] }> {
  const stored = (await storedIncludes(start, nodes)).filter(({ page }) => !changes.has(page));
  const wanted = new Set(stored.map(({ included }) => included.file));
  const pages = new Set<string>();
  for (const [page, entry] of changes) {
    for (const { name } of entry?.page ? includesOf(entry.page) : []) {
      pages.add(page);
      wanted.add(includedFile(page, name));
    }
  }
  if (wanted.size === 0) return { errors: [], inputs: [] };

  // These load the compiler, which a build with nothing to compile does without.
  const { withIncludes } = await import('../../core/build/link/includes.ts');
  const { IncludedFiles } = await import('../read/included-files.ts');
  const site = { config: start.config, sections: sectionsAfter(changes, start) };
  const { textOrFailure } = await import('../../core/build/link/text-includes.ts');
  const disk = new IncludedFiles(dir, site, files);
  await disk.prepare(wanted);
  const isCurrent = async (page: string, included: Included) => {
    try {
      if (!included.isText) requireIncludable(page, included.file, site);
      const now = included.isText
        ? await textOrFailure(page, included, site, (part) => disk.read(page, part))
        : await disk.read(page, included);
      return JSON.stringify(now) === JSON.stringify(included);
    } catch (error) {
      if (error instanceof EdgefoldError) return false;
      throw error;
    }
  };
  for (const { page, included } of stored) if (!(await isCurrent(page, included))) pages.add(page);

  const errors: Problem[] = [];
  for (const page of pages) {
    const entry = changes.get(page) ?? (await storedEntry(start, page, nodes))?.entry;
    try {
      if (entry)
        changes.set(page, await withIncludes(page, entry, site, { plugins, read: (part) => disk.read(page, part) }));
    } catch (error) {
      changes.delete(page);
      errors.push(...problemsOf(error, page));
    }
  }
  return { errors, inputs: [...disk.inputs] };
}
