import { readFileSync } from 'node:fs';
import { compile } from '../../core/compile/compile.ts';
import type { PageFormat } from '../../core/compile/compiled.ts';
import type { Entry } from '../../core/link/entry.ts';
import type { Problem } from '../../core/problems/problem.ts';
import { sha256 } from './file-bytes.ts';
import { problemsOfFile } from './file-problems.ts';

export interface CompileJob {
  file: string;
  path: string;
  format: PageFormat;
}

/** Neither an entry nor errors: the file is not a page. */
export interface CompileResult {
  entry?: Entry;
  errors?: Problem[];
}

/** Runs in a compile thread, or in the main one when there is too little to do to start any. */
export default function compileFiles(jobs: CompileJob[]): CompileResult[] {
  return jobs.map(({ file, path, format }) => {
    try {
      const bytes = readFileSync(path);
      const page = compile(bytes, format);
      return { entry: page && { hash: sha256(bytes), page } };
    } catch (error) {
      return { errors: problemsOfFile(error, file) };
    }
  });
}
