import type { Token } from 'liquidjs';
import { EdgefoldError, type Problem } from '../../problems/problem.ts';

export interface SourcePosition {
  line: number;
  column: number;
}

export function positionAt(source: string, offset: number): SourcePosition {
  const lines = source.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** Puts a mistake that names no file at `token`. Any other error is given back as it is. */
export function withPosition(error: unknown, token: Token | undefined): unknown {
  if (!(error instanceof EdgefoldError) || !token || error.problems.every(({ file }) => file)) return error;
  const here = { file: token.file, ...positionAt(token.input, token.begin) };
  const put = (problem: Problem) => (problem.file ? problem : { ...problem, ...here });
  const [first, ...more] = error.problems;
  return new EdgefoldError(put(first), ...more.map(put));
}
