import { relative } from 'node:path';
import type { Command } from 'commander';
import type { Scaffolded } from '../build-manifest/init/init.ts';
import { examples, JSON_FLAG, type Output, perform } from './action.ts';
import { paint } from './terminal.ts';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('make a new site from the starter')
    .argument('<name>', 'a folder that is new or empty')
    .option('--from <spec>', 'the tarball, git URL or folder to install Edgefold from (default: where this came from)')
    .option(...JSON_FLAG)
    .addHelpText('after', examples('init my-site', 'init . --from git+https://example.com/edgefold.git'))
    .action((name: string, { from, json }: Output & { from?: string }) =>
      perform({
        json,
        work: async () => (await import('../build-manifest/init/init.ts')).init(name, from),
        print: printNextSteps,
      }),
    );
}

function printNextSteps({ dir, from }: Scaffolded): void {
  const path = relative('.', dir);
  const steps = [
    ...(path ? [`cd ${/^[\w./\\-]+$/.test(path) ? path : `"${path}"`}`] : []),
    'npm install',
    'npm run dev',
  ];
  console.log(`Made a site in ${dir}\nIt gets Edgefold from ${from}\n\nNext:`);
  for (const step of steps) console.log(`  ${paint('cyan', step)}`);
  console.log('\nThen edit the pages in content/. `npm run deploy` puts the site on Cloudflare.');
}
