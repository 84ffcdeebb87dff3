import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { splitSource } from '../../../core/build/compile/compile.ts';
import { extensionOf } from '../../../core/foundation/files/names.ts';
import { decodeText } from '../../../core/foundation/formats/decode.ts';
import { readData } from '../../../core/foundation/formats/read-data.ts';
import type { Json, JsonObject } from '../../../core/foundation/json/json.ts';
import { EdgefoldError, inFile, type Problem } from '../../../core/foundation/problems/problem.ts';
import { isFolder } from '../../read/site-folders.ts';

const SKIPPED = /^(\..*|node_modules)$/;

export interface OldPage {
  fields: JsonObject;
  /** How a number among the fields was spelled. */
  typed: Record<string, string>;
  body: string;
  hasFrontMatter: boolean;
}

/** The folder of another tool's site, which is only ever read. Names are relative to it, with forward slashes. */
export class OldSite {
  readonly dir: string;
  /** What needs a hand. */
  readonly notes: Problem[] = [];
  readonly #pages = new Map<string, OldPage>();

  constructor(dir: string) {
    this.dir = dir;
  }

  note(problem: Problem): void {
    this.notes.push(problem);
  }

  hasFolder(name: string): boolean {
    return isFolder(join(this.dir, name));
  }

  hasFile(name: string): boolean {
    return (
      this.hasFolder(posix.dirname(name)) &&
      statSync(join(this.dir, name), { throwIfNoEntry: false })?.isFile() === true
    );
  }

  firstFile(...names: string[]): string | undefined {
    return names.find((name) => this.hasFile(name));
  }

  /** The names in one folder, sorted. Empty if there is no such folder. */
  namesIn(folder: string): string[] {
    return this.hasFolder(folder) ? readdirSync(join(this.dir, folder)).sort() : [];
  }

  /** Every file below a folder, but for those in node_modules and those with a dot first. */
  filesIn(folder: string, above: string[] = []): string[] {
    const real = this.hasFolder(folder) ? realpathSync(join(this.dir, folder)) : undefined;
    if (real === undefined || above.includes(real)) return [];
    return this.namesIn(folder)
      .filter((name) => !SKIPPED.test(name))
      .map((name) => posix.join(folder, name))
      .flatMap((name) => (this.hasFile(name) ? name : this.filesIn(name, [...above, real])));
  }

  text(file: string): string {
    return inFile(file, () => decodeText(readFileSync(join(this.dir, file))).text);
  }

  /** A YAML, JSON or TOML file. Throws if it cannot be read. */
  data(file: string, extension = extensionOf(file)): Json {
    return inFile(file, () => readData(readFileSync(join(this.dir, file)), extension).value);
  }

  /** Front matter that cannot be read counts as none. The build that follows reports it. */
  page(file: string): OldPage {
    const page = this.#pages.get(file) ?? readPage(this.text(file));
    this.#pages.set(file, page);
    return page;
  }
}

function readPage(text: string): OldPage {
  try {
    const { fields = {}, typed = {}, body = text } = splitSource(text, 'markdown') ?? {};
    return { fields, typed, body, hasFrontMatter: body !== text };
  } catch (error) {
    if (error instanceof EdgefoldError) return { fields: {}, typed: {}, body: text, hasFrontMatter: true };
    throw error;
  }
}
