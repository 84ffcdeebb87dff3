import type { Changes, Entry } from '../../core/build/link/entry.ts';
import { withImpliedFields } from '../../core/build/link/implied-fields.ts';
import { entryMembership, pageLocation } from '../../core/build/link/page-location.ts';
import { withMarkup } from '../../core/foundation/collections/markup.ts';
import type { Config } from '../../core/foundation/config/config.ts';
import { compileOptions, markdownSettings } from '../../core/foundation/plugins/compile-options.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { problemsOfFile } from '../read/file-problems.ts';
import type { Gathered } from './gather.ts';

/**
 * Applies `defaults`, the dialects' fields and the plugins' `metadata` hooks, and compiles the Markdown fields of collections. `unchanged`
 * pages are added to the changes only if that alters them.
 */
export async function finishPages(
  changes: Changes,
  unchanged: AsyncIterable<[string, Entry]>,
  { files, hooks }: Gathered,
  config: Config,
): Promise<Problem[]> {
  const errors: Problem[] = [];
  const options = compileOptions(markdownSettings(config), hooks.plugins);
  const compileText = async (text: string) =>
    (await import('../../core/build/compile/compile.ts')).compileText(text, options);
  const finish = async (file: string, entry: Entry | null, isChanged: boolean) => {
    const name = files.get(file)?.location.name;
    if (!entry?.page || name === undefined) return;
    const described = await hooks.metadata(file, entry.page, (fields) =>
      withImpliedFields(fields, { file, name, config }),
    );
    if (!isChanged && described === entry.page) return;
    try {
      const { collection } = entryMembership(pageLocation(name, described.fields, config)) ?? {};
      changes.set(file, { ...entry, page: await withMarkup(described, collection, config, compileText) });
    } catch (error) {
      changes.delete(file);
      errors.push(...problemsOfFile(error, file));
    }
  };
  for (const [file, entry] of [...changes]) await finish(file, entry, true);
  if (hooks.hasMetadataHook) for await (const [file, entry] of unchanged) await finish(file, entry, false);
  return errors;
}
