import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './disk.ts';

/** In the site's folder. It holds all that Edgefold writes for this machine alone. */
export const OUTPUT_FOLDER = '.edgefold';

export function keepOutOfGit(folder: string): void {
  const ignore = join(folder, '.gitignore');
  if (!existsSync(ignore)) writeAtomically(ignore, '*\n');
}
