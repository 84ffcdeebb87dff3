/**
 * Rejects if `work` takes longer than `ms`. It is also what makes it safe to wait for work that another request began:
 * that may never settle, and the runtime ends a request that waits on nothing of its own.
 */
export async function withTimeout<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  const { promise: late, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Error(`No answer within ${ms} ms`)), ms);
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
