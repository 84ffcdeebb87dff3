import { locateFile } from '../../foundation/files/location.ts';
import type { Capacity } from '../../foundation/formats/capacity.ts';
import { compileOptions, markdownSettings } from '../../foundation/plugins/compile-options.ts';
import type { Plugin } from '../../foundation/plugins/plugin.ts';
import { EdgefoldError, inFile } from '../../foundation/problems/problem.ts';
import type { Included, TextInclude } from '../../foundation/release/compiled.ts';
import { compile } from '../compile/compile.ts';
import type { Entry } from './entry.ts';
import {
  type IncludingSite,
  includedFile,
  includeRefused,
  requireIncludable,
  requireIncludesFit,
} from './include-rules.ts';
import type { WantedPart } from './included-part.ts';
import { formatOf } from './read-entry.ts';

/** A round reads the files that the last one's files include, or the next place where a missing file may be. */
const MAX_ROUNDS = 40;

export interface IncludeReader {
  /** Gets a part of a file whose name has passed the rules. Throws if it cannot. */
  read(wanted: WantedPart): Promise<Included>;
  /** Throws if whoever saves the page may not have it show this. */
  guard?(file: string, part: string): Promise<void>;
  plugins: readonly Plugin[];
  capacity?: Capacity;
}

/** Compiles a page again, with the files that its dialects ask for. Those files may ask for more. */
export async function withTextIncludes(
  page: string,
  entry: Entry,
  site: IncludingSite,
  reader: IncludeReader,
): Promise<Entry> {
  const { config } = site;
  const before = entry.page;
  if (!before?.textIncludes) return entry;
  const isAppended = ({ name }: TextInclude) => config.markdown.append?.includes(name.slice(1));
  const bytes = entry.generated && !before.textIncludes.every(isAppended) ? undefined : await entry.bytes?.();
  const location = locateFile(page, config.dirs, config.collections);
  const format = bytes && location && formatOf({ location, size: bytes.length }, config);
  if (!format) throw includeRefused(before.textIncludes[0]?.name ?? '', 'a generated page cannot include');

  const options = compileOptions(markdownSettings(config), reader.plugins, page);
  const known: TextInclude[] = [];
  let characters = 0;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const compiled = inFile(page, () => compile(bytes, format, { ...options, textIncludes: known }, reader.capacity));
    if (!compiled) return entry;
    const { body, excerpt, warnings, textIncludes = [] } = compiled;
    const unread = textIncludes.filter(({ included }) => !included);
    if (unread.length === 0) return { ...entry, page: { ...before, body, excerpt, warnings, textIncludes } };
    for (const { name, part } of unread) {
      const file = includedFile(page, name);
      // Every page shows these, whoever saves it.
      if (!isAppended({ name, part })) await reader.guard?.(file, part);
      const included = await textOrFailure(page, { file, part, isText: true }, site, reader.read);
      known.push({ name, part, included });
      characters += included.text.length;
      requireIncludesFit(page, known.length, characters);
    }
  }
  const message = 'The files that the page includes go on including others without end';
  throw new EdgefoldError({ code: 'INCLUDE_REFUSED', message, remedy: 'Include fewer levels of files.', file: page });
}

/** A file that is missing or refused is recorded as such, so that the page is compiled again when that changes. */
export async function textOrFailure(
  page: string,
  wanted: WantedPart,
  site: IncludingSite,
  read: IncludeReader['read'],
): Promise<Included> {
  try {
    requireIncludable(page, wanted.file, site);
    return await read(wanted);
  } catch (error) {
    if (!(error instanceof EdgefoldError && error.code.startsWith('INCLUDE_'))) throw error;
    return { file: wanted.file, part: wanted.part, text: '', isText: true, failure: error.problems[0] };
  }
}
