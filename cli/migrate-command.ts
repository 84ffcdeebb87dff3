import type { Command } from 'commander';
import type { Migrated } from '../build-manifest/migrate/migrate.ts';
import { DIR, examples, JSON_FLAG, type Output, perform } from './action.ts';
import { count } from './figures.ts';
import { printKinds } from './problems.ts';
import { paint } from './terminal.ts';

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .description('write edgefold.yaml for a site that was made for another tool')
    .argument(...DIR)
    .option('--from <tool>', 'the tool, such as hugo or mkdocs (default: the one whose config is there)')
    .option('--dry-run', 'print the config, and write nothing')
    .option(...JSON_FLAG)
    .addHelpText('after', examples('migrate', 'migrate website --dry-run', 'migrate notes --from obsidian'))
    .action((dir: string, { json, from, dryRun }: Output & { from?: string; dryRun?: boolean }) =>
      perform({
        dir,
        json,
        work: async (reporting) =>
          (await import('../build-manifest/migrate/migrate.ts')).migrate({ dir, from, dryRun, ...reporting }),
        print: (result) => printMigrated(result, dir),
        failed: ({ errors }) => errors.length > 0,
      }),
    );
}

/** The report goes to stderr under `--dry-run`, so that stdout is the config alone. */
function printMigrated({ tool, config, isWritten, pages, oldUrls, errors, warnings }: Migrated, dir: string): void {
  const say = isWritten ? console.log : console.error;
  if (!isWritten) console.log(config);
  const { direct, redirected, lost } = oldUrls;
  say(`${paint('green', isWritten ? 'Wrote' : 'Would write')} edgefold.yaml from the settings for ${tool}.`);
  say(`  Pages     ${pages}`);
  say(`  Old URLs  ${direct + redirected} of ${direct + redirected + lost} kept, ${redirected} of them by a redirect`);
  if (errors.length > 0) say(`\n${count(errors.length, 'error')} will fail a build:`);
  printKinds(errors, say);
  say(warnings.length > 0 ? '\nWhat needs a hand, with an example of each kind:' : '\nNothing else needs a hand.');
  printKinds(warnings, say);
  const folder = dir === '.' ? '' : ` ${/^[\w./\\-]+$/.test(dir) ? dir : `"${dir}"`}`;
  if (isWritten)
    say(
      `\nNext: ${paint('cyan', `edgefold dev${folder}`)} shows the site, and ${paint('cyan', `edgefold check${folder}`)} lists each place in its pages.`,
    );
}
