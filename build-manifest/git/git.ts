import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { text } from 'node:stream/consumers';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';

export interface GitOptions {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /**
   * Runs git in a process group of its own, so that it finishes even if this one is killed. It then has no terminal, so
   * this is not for commands that may ask for a password.
   */
  uninterrupted?: boolean;
}

export interface GitResult {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** A hook that runs Edgefold has these set for its own repository, and they would outrank the working directory. */
const UNSET = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };

/** The git of this machine, run in one folder. */
export class Git {
  readonly dir: string;

  constructor(dir: string) {
    this.dir = dir;
  }

  /** Gives what git printed, less the last line end. Throws if it fails. */
  async run(args: string[], options?: GitOptions): Promise<string> {
    const result = await this.attempt(args, options);
    if (!result.ok) throw gitFailed(args, result);
    return result.stdout;
  }

  /** As `run`, but nothing if git fails. */
  async ask(args: string[]): Promise<string | undefined> {
    const { ok, stdout } = await this.attempt(args);
    return ok ? stdout : undefined;
  }

  async attempt(args: string[], { input, env, uninterrupted }: GitOptions = {}): Promise<GitResult> {
    const child = spawn('git', args, {
      cwd: this.dir,
      env: { ...process.env, ...UNSET, ...env },
      detached: uninterrupted && process.platform !== 'win32',
    });
    // git may end without reading all of its input.
    child.stdin.on('error', () => undefined).end(input);
    try {
      const [[status], stdout, stderr] = await Promise.all([
        once(child, 'close'),
        text(child.stdout),
        text(child.stderr),
      ]);
      return { ok: status === 0, stdout: stdout.replace(/\n$/, ''), stderr: stderr.trim() };
    } catch (error) {
      return { ok: false, stdout: '', stderr: `git cannot be run (${(error as NodeJS.ErrnoException).code})` };
    }
  }

  /** A path on disk as git names it, if this is the top of its repository. */
  nameOf(path: string): string {
    return relative(this.dir, path).replaceAll(sep, '/');
  }

  /** Of these paths, those that git is told to ignore and does not track. */
  async ignored(paths: string[]): Promise<Set<string>> {
    const names = new Map(paths.map((path) => [`./${this.nameOf(path)}`, path]));
    const { stdout } = await this.attempt(['check-ignore', '-z', '--stdin'], { input: [...names.keys()].join('\0') });
    return new Set(stdout.split('\0').flatMap((name) => names.get(name) ?? []));
  }
}

export function gitFailed(args: string[], { stdout, stderr }: GitResult): EdgefoldError {
  const command = args.find((arg) => !arg.startsWith('-') && !arg.includes('='));
  return new EdgefoldError({
    code: 'GIT_FAILED',
    message: `git ${command} failed`,
    remedy: `${stderr || stdout}\nPut that right, and run the command again.`,
  });
}

/** The top of the innermost repository that a real path lies in. The path need not exist. */
export function repositoryOf(path: string): string | undefined {
  if (existsSync(join(path, '.git'))) return path;
  return dirname(path) === path ? undefined : repositoryOf(dirname(path));
}
