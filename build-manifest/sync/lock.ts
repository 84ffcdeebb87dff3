import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { type Git, gitFailed } from '../git/git.ts';

/** Git changes a ref only if it still has the value expected, which makes taking over from a killed sync safe. */
const LOCK_REF = 'refs/worktree/edgefold-sync';
const POLL_MS = 200;
const MAX_WAIT_MS = 900_000;
/** A process id may have been given out again, or be another machine's. */
const STALE_MS = 3_600_000;
const MAX_FAILURES = 10;

interface Holder {
  host: string;
  pid: number;
  at: number;
}

/** Runs `work` once no other sync is running in this checkout. */
export async function withLock<Result>(git: Git, work: () => Promise<Result>): Promise<Result> {
  const own = await acquire(git);
  try {
    return await work();
  } finally {
    await git.attempt(['update-ref', '-d', LOCK_REF, own], { uninterrupted: true });
  }
}

async function acquire(git: Git): Promise<string> {
  const deadline = Date.now() + MAX_WAIT_MS;
  for (let failures = 0; Date.now() < deadline; await sleep(POLL_MS)) {
    const held = await git.ask(['rev-parse', '--quiet', '--verify', LOCK_REF]);
    if (held && isRunning(JSON.parse(await git.run(['cat-file', 'blob', held])))) continue;
    const holder = { host: hostname(), pid: process.pid, at: Date.now(), nonce: crypto.randomUUID() };
    const own = await git.run(['hash-object', '-w', '--stdin'], { input: JSON.stringify(holder) });
    const args = ['update-ref', LOCK_REF, own, held ?? ''];
    const result = await git.attempt(args, { uninterrupted: true });
    if (result.ok) return own;
    if (++failures === MAX_FAILURES) throw gitFailed(args, result);
  }
  throw new EdgefoldError({
    code: 'GIT_BUSY',
    message: 'Another sync is still running in this checkout',
    remedy: `Wait for it. If there is none, run \`git update-ref -d ${LOCK_REF}\`.`,
  });
}

function isRunning({ host, pid, at }: Holder): boolean {
  if (Date.now() - at > STALE_MS) return false;
  if (host !== hostname()) return true;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
