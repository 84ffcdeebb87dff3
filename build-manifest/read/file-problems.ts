import { type Problem, problemsOf } from '../../core/foundation/problems/problem.ts';

/** Like `problemsOf`, and a file that the system will not read is a problem too. */
export function problemsOfFile(error: unknown, file: string): Problem[] {
  if (!(error instanceof Error && 'syscall' in error)) return problemsOf(error, file);
  const message = `This file cannot be read (${(error as NodeJS.ErrnoException).code})`;
  return [{ code: 'FILE_UNREADABLE', message, remedy: 'Check its permissions, and build again.', file }];
}
