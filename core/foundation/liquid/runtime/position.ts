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

/** Gives the position of `token` to each problem that names no file. Any other error is returned unchanged. */
export function withPosition(error: unknown, token: Token | undefined): unknown {
  if (!(error instanceof EdgefoldError) || !token || error.problems.every(({ file }) => file)) return error;
  const position = { file: token.file, ...positionAt(token.input, token.begin) };
  const locate = (problem: Problem) => (problem.file ? problem : { ...problem, ...position });
  const [first, ...more] = error.problems;
  return new EdgefoldError(locate(first), ...more.map(locate));
}
