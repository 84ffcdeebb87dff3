import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import { isSiteFolder } from '../../core/foundation/files/location.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { isSafePath } from '../../core/foundation/urls/request-path.ts';
import { readJson } from '../disk/disk.ts';

/** Lists what an export wrote, so that the next removes those files and no others. */
const RECORD = '.edgefold-export.json';

/** The folder that an export writes to. Names in it are URL paths, decoded. */
export class ExportFolder {
  readonly path: string;
  readonly #written = new Set<string>();

  constructor(out: string, site: string, { dirs, collections }: Config) {
    this.path = resolve(out);
    const refuse = (message: string, remedy: string) => new EdgefoldError({ code: 'EXPORT_FOLDER', message, remedy });
    const name = relative(site, this.path).split(sep).join('/');
    if (name === '' || (!name.startsWith('../') && name !== '..' && isSiteFolder(name, dirs, collections))) {
      throw refuse(
        `${out} is part of the site, so the next build would publish it`,
        'Export to _site, or to a folder outside the site.',
      );
    }
    const earlier = readJson<string[]>(join(this.path, RECORD));
    if (!earlier && existsSync(this.path) && readdirSync(this.path).some((each) => !each.startsWith('.'))) {
      throw refuse(`${out} has files that no export wrote`, 'Name a folder that is new or empty.');
    }
    for (const each of earlier?.filter(isSafePath) ?? []) this.#remove(join(this.path, each));
  }

  get figures(): { files: number; bytes: number } {
    const bytes = this.#written.values().reduce((sum, name) => sum + statSync(join(this.path, name)).size, 0);
    return { files: this.#written.size, bytes };
  }

  /** Gives the path on disk to write a file to. */
  claim(name: string): string {
    this.#written.add(name);
    mkdirSync(dirname(join(this.path, name)), { recursive: true });
    return join(this.path, name);
  }

  writeIfFree(name: string, content: string | Uint8Array): void {
    if (!this.#written.has(name)) writeFileSync(this.claim(name), content);
  }

  finish(): void {
    mkdirSync(this.path, { recursive: true });
    writeFileSync(join(this.path, RECORD), JSON.stringify([...this.#written].sort()));
  }

  #remove(path: string): void {
    rmSync(path, { force: true });
    for (let folder = dirname(path); folder.length > this.path.length; folder = dirname(folder)) {
      if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
    }
  }
}
