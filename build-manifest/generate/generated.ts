import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../core/foundation/config/config.ts';
import { locateFile } from '../../core/foundation/files/location.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { writeAtomically } from '../disk/disk.ts';
import { sha256 } from '../disk/file-bytes.ts';
import type { SiteFile } from '../read/scan.ts';

export const GENERATED_FOLDER = 'generated';

/** A file that the site has only during a build: a record's, a plugin's or a bundle. */
export interface Generated {
  file: string;
  content: string | Uint8Array;
  /** What generated the file, and where to report its mistakes. */
  origin: { by: string; file?: string; line?: number };
}

/** Adds generated files to a site's. They are written to disk by their hash, and from there on are files like any. */
export function addGenerated(
  files: Map<string, SiteFile>,
  generated: Generated[],
  config: Config,
  output: string,
): { added: SiteFile[]; errors: Problem[] } {
  const added: SiteFile[] = [];
  const errors: Problem[] = [];
  for (const { file, content, origin } of generated) {
    const location = locateFile(file, config.dirs, config.collections);
    const existing = files.get(file);
    const at = { file: origin.file, line: origin.line };
    if (existing) {
      const message = `${origin.by} and ${existing.origin?.by ?? 'a file of the site'} are both ${file}`;
      errors.push({ code: 'URL_COLLISION', message, remedy: 'Give each a slug or a path of its own.', ...at });
    } else if (!location) {
      errors.push({
        code: 'FILE_NAME_INVALID',
        message: `${origin.by} adds ${file}, which would not be published`,
        remedy: 'Use a name with no leading dot or underscore.',
        ...at,
      });
    } else {
      const hash = sha256(content);
      const path = join(output, GENERATED_FOLDER, hash);
      if (!existsSync(path)) writeAtomically(path, content);
      const siteFile = { file, path, location, size: Buffer.byteLength(content), stamp: hash, changedAt: 0, origin };
      files.set(file, siteFile);
      added.push(siteFile);
    }
  }
  return { added, errors };
}

/** Points a problem in a generated file at the source that it was generated from. */
export function atOrigin(problem: Problem, files: Map<string, SiteFile>): Problem {
  const origin = files.get(problem.file ?? '')?.origin;
  if (!origin) return problem;
  const location = origin.file ? { file: origin.file, line: origin.line, column: undefined } : {};
  return { ...problem, ...location, message: `${problem.message} (in ${origin.by})` };
}
