import type { Command } from 'commander';
import type { BuildOptions, LocalServer } from '../build-manifest/index.ts';
import type { Problem } from '../core/foundation/problems/problem.ts';
import { attempt, DIR, DRAFTS, examples, JSON_FLAG, type Output, perform, wholeNumber } from './action.ts';
import { printBuild } from './figures.ts';
import { isNotice, printFailure } from './problems.ts';
import { progressLine } from './progress-line.ts';
import { paint } from './terminal.ts';

const PORT = ['--port <number>', 'the port to serve on', wholeNumber(0, 65_535), 8787] as const;

/** Commands that work on this machine. Each imports what it needs when it runs, so none pays for the others. */
export function addLocalCommands(program: Command): void {
  program
    .command('dev')
    .description('serve a site in workerd, and publish to it whenever a file changes')
    .argument(...DIR)
    .option(...PORT)
    .option(...DRAFTS)
    .addHelpText('after', examples('dev', 'dev path/to/markdown --drafts --port 3000'))
    .action((dir: string, options: { port: number; drafts?: boolean }) =>
      attempt(dir, async () => {
        const { dev } = await import('../build-manifest/local/dev.ts');
        let given = new Set<string>();
        const server = await dev({
          dir,
          ...options,
          onLog,
          onProgress: progressLine.show,
          // A warning is given once, or it would bury each new error.
          onBuild(result) {
            const warnings = result.warnings.filter((each) => isNotice(each) || !given.has(keyOf(each)));
            given = new Set(result.warnings.map(keyOf));
            printBuild({ ...result, warnings }, dir);
          },
          onError: (error) => printFailure(error, dir),
        });
        given = new Set(server.build.warnings.map(keyOf));
        announce(server, dir);
        console.log(`Editor at ${paint('cyan', `${server.url}/_admin/`)}, with the EDGEFOLD_TOKEN in .dev.vars`);
      }),
    );

  program
    .command('preview')
    .description('build a site once, and serve it in workerd as in production')
    .argument(...DIR)
    .option(...PORT)
    .addHelpText('after', examples('preview', 'preview my-site --port 3000'))
    .action((dir: string, { port }: { port: number }) =>
      attempt(dir, async () => {
        const { preview } = await import('../build-manifest/local/preview.ts');
        announce(await preview({ dir, port, onLog, onProgress: progressLine.show }), dir);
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
    .option(...JSON_FLAG)
    .addHelpText('after', examples('build', 'build my-site --clean', 'build --keep-going --json'))
    .action((dir: string, { json, ...options }: Output & BuildOptions) => {
      // A failed build would stop `wrangler dev`, which has to outlive a typing mistake.
      const underWranglerDev = process.env.WRANGLER_COMMAND === 'dev';
      return perform({
        dir,
        json,
        async work(reporting) {
          const { build } = await import('../build-manifest/build/build.ts');
          if (underWranglerDev) (await import('../build-manifest/publish/token.ts')).ensureToken(dir);
          return build({ dir, ...options, ...reporting, keepGoing: options.keepGoing || underWranglerDev });
        },
        print: (result) => printBuild(result, dir),
        failed: ({ errors }) => errors.length > 0 && !underWranglerDev,
      });
    });
}

/** Routine events would only repeat what the command prints. */
function onLog(line: string): void {
  if (!line.startsWith('{"level":"info"')) console.error(line);
}

function announce(server: LocalServer, dir: string): void {
  printBuild(server.build, dir);
  console.log(`Serving at ${paint('cyan', `${server.url}/`)}`);
}

/** Without its line, which changes as the page is written. */
function keyOf({ file, message }: Problem): string {
  return `${file}\n${message}`;
}
