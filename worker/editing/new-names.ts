import { baseOf, parentOf, upwardFrom } from '../../core/foundation/files/names.ts';
import { flawOfName } from '../../core/foundation/files/portable-name.ts';
import { type Problem, throwIfAny } from '../../core/foundation/problems/problem.ts';
import type { SourceRow } from '../../core/foundation/release/rows.ts';
import type { Table } from '../../core/foundation/tree/table.ts';

/** Windows allows 260 unless it is told otherwise, and the checkout's own folder takes some. */
const MAX_PATH_LENGTH = 200;

type Sources = Table<SourceRow>;

/**
 * Refuses new files that a pull could not write on every machine. A name that the site has already may stay, and files
 * may be added to a folder of such a name. `after` has all the files of the save, so they are compared with each other.
 */
export async function requirePortableNames(newFiles: string[], before: Sources, after: Sources): Promise<void> {
  const problems: Problem[] = [];
  for (const file of newFiles) {
    const problem = await problemOf(file, before, after);
    if (problem) problems.push({ ...problem, file });
  }
  throwIfAny(problems);
}

async function problemOf(file: string, before: Sources, after: Sources): Promise<Problem | undefined> {
  if (file.length > MAX_PATH_LENGTH) {
    const message = `A path of over ${MAX_PATH_LENGTH} characters is too long for some machines`;
    return { code: 'FILE_NAME_INVALID', message, remedy: 'Choose a shorter name, or fewer folders.' };
  }
  for (const path of upwardFrom(file).slice(0, -1)) {
    const isFolder = path !== file;
    if (isFolder && (baseOf(path) === '..' || (await hasPrefix(before, `${path}/`)))) return undefined;
    const flaw = flawOfName(baseOf(path));
    if (flaw) {
      const message = `${JSON.stringify(baseOf(path))} cannot name a file or folder on every machine`;
      return { code: 'FILE_NAME_INVALID', message, remedy: `${flaw}. Choose another name.` };
    }
    const own = isFolder ? `${path}/` : path;
    const rival = (await namesakesOf(path, after)).find((each) => each !== own);
    if (rival) {
      const message = `${own} and ${rival} would be one name on ${[path, `${path}/`].includes(rival) ? 'any disk' : 'Windows and macOS'}`;
      return { code: 'CONFLICT', message, remedy: 'Use the name that is there, or choose another.' };
    }
  }
  return undefined;
}

/**
 * The files and folders beside `path` that have its name in any case, itself among them. Folders end in a slash. It
 * follows the spellings that exist letter by letter, so that it does not read a large folder whole.
 */
export async function namesakesOf(path: string, sources: Sources): Promise<string[]> {
  let spellings = [parentOf(path) && `${parentOf(path)}/`];
  for (const letter of baseOf(path)) {
    const cases = [
      ...new Set([letter, letter.toLowerCase(), letter.toUpperCase(), letter.toUpperCase().toLowerCase()]),
    ];
    const longer = spellings.flatMap((spelling) => cases.map((each) => spelling + each));
    spellings = [];
    for (const spelling of longer) if (await hasPrefix(sources, spelling)) spellings.push(spelling);
  }
  const found: string[] = [];
  for (const spelling of spellings) {
    if (await sources.get(spelling)) found.push(spelling);
    if (await hasPrefix(sources, `${spelling}/`)) found.push(`${spelling}/`);
  }
  return found;
}

export async function hasPrefix(sources: Sources, prefix: string): Promise<boolean> {
  let isFound = false;
  await sources.walk(
    { from: prefix },
    {
      visit({ key }) {
        isFound = key.startsWith(prefix);
        return false;
      },
    },
  );
  return isFound;
}
