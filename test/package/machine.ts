import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { delimiter } from 'node:path';
import { onTestFinished } from 'vitest';

/** The environment of a newcomer's shell: the machine's own Node, and nothing that npm adds for this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_\w+|INIT_CWD|NODE|NODE_ENV|NODE_PATH|EDGEFOLD_TOKEN)$/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NO_COLOR: '1',
};

function launch(line, cwd) {
  const child = spawn(line, { cwd, env, shell: true, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const run = { child, stdout: '', output: '' };
  child.stdout.on('data', (data) => {
    run.stdout += data;
    run.output += data;
  });
  child.stderr.on('data', (data) => {
    run.output += data;
  });
  run.done = once(child, 'close').then(([status]) => ({ status, stdout: run.stdout, output: run.output }));
  return run;
}

export function attempt(line, cwd) {
  return launch(line, cwd).done;
}

/** Runs a command line that has to succeed, and gives its stdout. */
export async function shell(line, cwd) {
  const { status, stdout, output } = await attempt(line, cwd);
  if (status !== 0) throw new Error(`${line} exited with ${status}:\n${output}`);
  return stdout;
}

/** Starts a server that is ended, with all that it started, when the test is. */
export function serve(line, cwd) {
  const run = launch(line, cwd);
  onTestFinished(async () => {
    if (run.child.exitCode === null) process.kill(-run.child.pid, 'SIGTERM');
    await run.done;
  });
  return run;
}
