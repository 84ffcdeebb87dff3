import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import {
  type IncludingSite,
  includeMissing,
  includeRefused,
  outsideProject,
  requireIncludable,
  requireIncludableSize,
} from '../../core/build/link/include-rules.ts';
import { includedPart, requireNoPrivatePage, type WantedPart } from '../../core/build/link/included-part.ts';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { join as joinName } from '../../core/foundation/files/names.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import type { Included } from '../../core/foundation/release/compiled.ts';
import { ignoredFiles } from './ignored-files.ts';
import type { SiteFile } from './scan.ts';
import { isFolder, type SiteFolder, siteFolders } from './site-folders.ts';

/** Where a file really lies, with every link followed and its name in the case that the disk has. */
interface RealFile {
  path: string;
  folder: SiteFolder;
  /** Relative to `folder`. */
  name: string;
}

/** Reads the files that pages include, in one build. */
export class IncludedFiles {
  /** Absolute paths. A change of one, or its coming to exist, may change a page. */
  readonly inputs = new Set<string>();
  readonly #dir: string;
  readonly #site: IncludingSite;
  readonly #siteFiles: Map<string, SiteFile>;
  readonly #folders: SiteFolder[];
  readonly #ignored = new Set<string>();
  readonly #askedOfGit = new Set<string>();

  constructor(dir: string, site: IncludingSite, siteFiles: Map<string, SiteFile>) {
    this.#dir = dir;
    this.#site = site;
    this.#siteFiles = siteFiles;
    this.#folders = siteFolders(dir, site.config.dirs).map(({ name, path }) => ({
      name,
      path: realpathSync.native(path),
    }));
  }

  /** Asks git which of these files it ignores. That is much quicker for many files at once than as each is read. */
  async prepare(wanted: Iterable<string>): Promise<void> {
    // What a release holds anyway is no secret, and the live site could not ask git about it.
    const others = [...wanted].filter(
      (file) => file !== CONFIG_FILE && !this.#pathInSite(file) && !this.#askedOfGit.has(file),
    );
    const found = others.flatMap((file) => {
      this.#askedOfGit.add(file);
      const path = this.#pathOf(file);
      return (existsSync(path) && this.#realFile(path)) || [];
    });
    for (const [folder, files] of Map.groupBy(found, (file) => file.folder)) {
      const names = files.map(({ name }) => name);
      for (const name of await ignoredFiles(folder.path, names)) this.#ignored.add(join(folder.path, name));
    }
  }

  /** The name must have passed `requireIncludable`. */
  async read(page: string, wanted: WantedPart): Promise<Included> {
    const { file } = wanted;
    await this.prepare([file]);
    const { config } = this.#site;
    const path = this.#pathOf(file);
    this.#addInput(path);
    if (!existsSync(path)) throw includeMissing(file);
    const real = this.#realFile(path);
    if (!real) throw outsideProject(file);
    const realName = joinName(real.folder.name, real.name.normalize());
    if (realName !== file) requireIncludable(page, realName, this.#site);
    this.#addInput(real.path);
    if (this.#ignored.has(real.path)) throw includeRefused(file, 'git is told to ignore it');
    const stats = statSync(real.path);
    if (!stats.isFile()) throw includeMissing(file);
    requireIncludableSize(file, stats.size);
    const bytes = readBytes(real.path, file);
    if (realName !== file) requireNoPrivatePage({ ...wanted, file: realName }, decodeText(bytes).text, config);
    return includedPart(wanted, bytes, config);
  }

  #pathInSite(file: string): string | undefined {
    const siteFile = this.#siteFiles.get(file);
    return siteFile?.origin ? undefined : siteFile?.path;
  }

  #pathOf(file: string): string {
    const decomposed = join(this.#dir, file.normalize('NFD'));
    return this.#pathInSite(file) ?? (existsSync(decomposed) ? decomposed : join(this.#dir, file));
  }

  #realFile(link: string): RealFile | undefined {
    const path = realpathSync.native(link);
    const [folder] = this.#folders
      .filter((each) => path.startsWith(each.path + sep))
      .sort((a, b) => b.path.length - a.path.length);
    return folder && { path, folder, name: relative(folder.path, path).replaceAll(sep, '/') };
  }

  /** With the folders above it, since any of them may be made, moved or replaced. */
  #addInput(path: string): void {
    if (this.inputs.has(path)) return;
    const parent = dirname(path);
    if (isFolder(parent)) this.inputs.add(path);
    const isTop = parent === this.#dir || this.#folders.some((folder) => folder.path === parent);
    if (!isTop && parent !== path) this.#addInput(parent);
  }
}

function readBytes(path: string, file: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const reason = `it cannot be read (${(error as NodeJS.ErrnoException).code})`;
    throw includeRefused(file, reason, 'Check its permissions, and build again.');
  }
}
