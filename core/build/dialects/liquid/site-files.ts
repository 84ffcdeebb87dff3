import { extensionOf, join } from '../../../foundation/files/names.ts';
import { readData } from '../../../foundation/formats/read-data.ts';
import type { Json } from '../../../foundation/json/json.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { Lookup } from './engine.ts';
import type { LiquidRun } from './run.ts';

/** Where the includes are once the site's layouts have been moved. */
const MOVED_INCLUDES = 'templates/_includes';
const MAX_DATA_DEPTH = 4;
/** What the live site has memory to parse. */
const MAX_DATA_PARTS = 50_000;
const STEPS_A_FILE = 2000;

/** The text of a file in the folders of includes. Every file is had through `page.include`, which guards it. */
export function includedText(names: string[], page: DialectPage, line: number): string {
  const folders = page.options.includeDirs ?? ['_includes'];
  const paths = [...folders, MOVED_INCLUDES].flatMap((folder) => names.map((name) => `/${join(folder, name)}`));
  return page.include(paths, { line })?.text ?? '';
}

/** Finds the value of a data file by its name. A name with no file may be a folder, whose files cannot be listed. */
export function dataFinder(run: LiquidRun, page: DialectPage, extensions: string[]): (name: string) => unknown {
  const { site, textIncludes } = page.options;
  const top = typeof site?.data_dir === 'string' ? site.data_dir : '_data';
  const tried = new Set(textIncludes?.map(({ name }) => name));
  const known = new Map<string, unknown>();

  function read(path: string): unknown {
    run.work.spend(STEPS_A_FILE);
    const names = extensions.map((extension) => `/${join(top, path)}.${extension}`);
    const found = page.include(names, { line: run.line, isOptional: true });
    if (found) return dataOf(found.text, extensionOf(found.file));
    if (!names.every((name) => tried.has(name)) || path.split('/').length > MAX_DATA_DEPTH) return undefined;
    return new Lookup(
      (name) => find(join(path, name)),
      () => undefined,
    );
  }

  function find(path: string): unknown {
    if (!/^[\p{L}\p{N}_][\p{L}\p{N}_ /-]*$/u.test(path)) return undefined;
    if (!known.has(path)) known.set(path, read(path));
    return known.get(path);
  }
  return find;
}

function dataOf(text: string, extension: string): Json {
  if (text.split(/[\n\t,:[{]|- /, MAX_DATA_PARTS).length === MAX_DATA_PARTS)
    throw new Error('Its data file is too large');
  return readData(new TextEncoder().encode(text), extension).value;
}
