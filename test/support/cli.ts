import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CHECKOUT = join(import.meta.dirname, '../..');

/** Starts a Node program that is ended, with all that it started, when the test is. */
export function start(args, { cwd, env } = {}) {
  const { EDGEFOLD_TOKEN: _, ...inherited } = process.env;
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...inherited, NO_COLOR: '1', ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const run = { child, output: '' };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      run.output += data;
    });
  }
  run.done = once(child, 'close').then(([status]) => ({ status, output: run.output }));
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, 'SIGTERM');
    await run.done;
  });
  return run;
}

export function startEdgefold(args, options) {
  return start([join(CHECKOUT, 'cli/main.ts'), ...args], options);
}

export function edgefold(args, options) {
  return startEdgefold(args, options).done;
}
