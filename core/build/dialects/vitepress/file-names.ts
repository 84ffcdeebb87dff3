import { join } from '../../../foundation/files/names.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';

/** The names to try for a path, which starts at the source folder if it has an `@` first, and else at `folder`. */
export function namesOf(path: string, folder: string, { options }: DialectPage): string[] {
  if (!path.startsWith('@')) return [join(folder, path)];
  const { includeDirs = [''] } = options;
  return includeDirs.map((dir) => `/${join(dir, path.replace(/^@\/?/, ''))}`);
}
