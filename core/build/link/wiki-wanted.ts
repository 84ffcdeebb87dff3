import { filePathOf, sourceOf } from '../../foundation/collections/file-field.ts';
import type { Config } from '../../foundation/config/config.ts';
import { isExcludedBy } from '../../foundation/config/left-out.ts';
import type { List } from '../../foundation/release/lists.ts';
import { seoOverrides } from '../../foundation/release/page-fields.ts';
import type { PageRoute } from '../../foundation/release/rows.ts';
import type { ReleaseWriter } from './release-writer.ts';
import { fileNames } from './wiki-names.ts';
import { fileNamed } from './wiki-search.ts';

const PREFIXES = [fileNames.files(''), fileNames.wanted('')];

/** Whether the config has a file served only while a page needs it. The last glob that matches decides. */
export function isLinkedOnly(file: string, { linkedOnly = [] }: Config): boolean {
  return linkedOnly.findLast((glob) => isExcludedBy(glob.replace(/^!/, ''), file))?.startsWith('!') === false;
}

/** The paths at which a page's picture for lists and social cards may be: beside the page, or from the site's root. */
export function pictureFilesOf({ fields, name }: PageRoute, { linkedOnly }: Config): string[] {
  const pictures = linkedOnly ? [fields.image, fields.cover, seoOverrides(fields).image] : [];
  return pictures
    .map((picture) => sourceOf(picture ?? null))
    .flatMap((source) => [filePathOf(source, name), filePathOf(source, '')].flatMap((path) => path ?? []))
    .filter((path) => !/\p{Cc}/u.test(path));
}

/** Finds out which files published pages ask for by name. */
export class WantedByName {
  readonly #writer: ReleaseWriter;
  readonly #config: Config;
  readonly #groups = new Map<string, Promise<unknown[]>>();
  readonly #found = new Map<string, Set<string>>();

  constructor(writer: ReleaseWriter, config: Config) {
    this.#writer = writer;
    this.#config = config;
  }

  /** The paths of the files for which the answer may have changed with these groups. */
  async affectedBy(changedNames: Iterable<string>): Promise<string[]> {
    const paths: string[] = [];
    for (const group of changedNames) {
      const prefix = PREFIXES.find((each) => group.startsWith(each));
      if (prefix)
        for (const { file } of await this.#read(fileNames.files(group.slice(prefix.length)))) paths.push(file.path);
    }
    return paths;
  }

  async has(path: string): Promise<boolean> {
    const group = fileNames.wanted(path);
    let paths = this.#found.get(group);
    if (!paths) {
      paths = new Set();
      for (const search of await this.#read(group)) {
        const file = await fileNamed(search, this.#config, (each) => this.#read(each));
        if (file) paths.add(file.path);
      }
      this.#found.set(group, paths);
    }
    return paths.has(path);
  }

  #read<Member>(group: List<Member>): Promise<Member[]> {
    const members =
      this.#groups.get(group) ?? this.#writer.members('names', group).then((rows) => rows.map((row) => row.value));
    this.#groups.set(group, members);
    return members as Promise<Member[]>;
  }
}
