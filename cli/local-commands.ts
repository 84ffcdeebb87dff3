import type { Command } from 'commander';
import type { BuildOptions, LocalServer } from '../build-manifest/index.ts';
import { attempt, wholeNumber } from './action.ts';
import { printBuild } from './figures.ts';
import { printFailure } from './problems.ts';

const DIR = ['[dir]', 'the site’s folder', '.'] as const;
const PORT = ['--port <number>', 'the port to serve on', wholeNumber(0, 65_535), 8787] as const;
const DRAFTS = ['--drafts', 'show drafts, and pages that are not yet due'] as const;

/** Commands that work on this machine. Each imports what it needs when it runs, so none pays for the others. */
export function addLocalCommands(program: Command): void {
  program
    .command('dev')
    .description('serve a site in workerd, and publish to it whenever a file changes')
    .argument(...DIR)
    .option(...PORT)
    .option(...DRAFTS)
    .action((dir: string, options: { port: number; drafts?: boolean }) =>
      attempt(dir, async () => {
        const { dev } = await import('../build-manifest/local/dev.ts');
        const server = await dev({
          dir,
          ...options,
          onLog,
          // Warnings were given at the start, and would bury each new error.
          onBuild: (result) => printBuild({ ...result, warnings: [] }, dir),
          onError: (error) => printFailure(error, dir),
        });
        announce(server, dir);
      }),
    );

  program
    .command('preview')
    .description('build a site once, and serve it in workerd as in production')
    .argument(...DIR)
    .option(...PORT)
    .action((dir: string, { port }: { port: number }) =>
      attempt(dir, async () => {
        const { preview } = await import('../build-manifest/local/preview.ts');
        announce(await preview({ dir, port, onLog }), dir);
      }),
    );

  program
    .command('build')
    .description('write a release under .edgefold/')
    .argument(...DIR)
    .option('--force', 'compile every page, whatever the cache holds')
    .option('--clean', 'remove earlier output first')
    .option(...DRAFTS)
    .option('--keep-going', 'build the rest when a file is in error; it keeps its last good version')
    .option('--assets', 'also write the release as the Worker’s static assets, for wrangler')
    .action((dir: string, options: BuildOptions) =>
      attempt(dir, async () => {
        const { build } = await import('../build-manifest/build.ts');
        const underWranglerDev = process.env.WRANGLER_COMMAND === 'dev';
        if (underWranglerDev) (await import('../build-manifest/publish/token.ts')).ensureToken(dir);
        const result = await build({ dir, ...options, keepGoing: options.keepGoing || underWranglerDev });
        printBuild(result, dir);
        if (result.errors.length > 0 && !underWranglerDev) process.exitCode = 1;
      }),
    );
}

/** Routine events would only repeat what the command prints. */
function onLog(line: string): void {
  if (!line.startsWith('{"level":"info"')) console.error(line);
}

function announce(server: LocalServer, dir: string): void {
  printBuild(server.build, dir);
  console.log(`Serving at ${server.url}/`);
}
