import type { Command } from 'commander';
import { listReleases, purge, rollback, share } from '../build-manifest/publish/manage.ts';
import { attempt, wholeNumber } from './action.ts';
import { count, describeEdge, printPublish, shortId } from './figures.ts';

const TO = ['--to <url>', 'the live site’s address'] as const;
const LISTED_PATHS = 20;

type To = { to: string };

/** Commands that work on a live site. */
export function addSiteCommands(program: Command): void {
  program
    .command('publish')
    .description('upload what a live site lacks, and switch it to the new release')
    .argument('[dir]', 'the site’s folder', '.')
    .requiredOption(...TO)
    .action((dir: string, { to }: To) =>
      attempt(dir, async () => {
        const { publish } = await import('../build-manifest/publish/publish.ts');
        printPublish(await publish({ dir, to }), dir, to);
      }),
    );

  program
    .command('deploy')
    .description('deploy the Worker with wrangler, set its admin token, and publish')
    .argument('[dir]', 'the site’s folder', '.')
    .option('--dry-run', 'build and check everything, and upload nothing')
    .action((dir: string, { dryRun }: { dryRun?: boolean }) =>
      attempt(dir, async () => {
        const { deploy } = await import('../build-manifest/publish/deploy.ts');
        const { url, published } = await deploy(dir, dryRun ? ['--dry-run'] : []);
        if (url && published) printPublish(published, dir, url);
        else if (!dryRun)
          console.log('Deployed. Wrangler gave no address, so set site.url, or run `edgefold publish --to URL` once.');
      }),
    );

  program
    .command('releases')
    .description('list the releases that a live site keeps')
    .requiredOption(...TO)
    .action(({ to }: To) =>
      attempt('.', async () => {
        const releases = await listReleases({ to });
        for (const { id, publishedAt, via, pages, live } of releases) {
          console.log(
            `${shortId(id)}  ${publishedAt}  ${via.padEnd(7)}  ${count(pages, 'page')}${live ? '  (live)' : ''}`,
          );
        }
        if (releases.length === 0) console.log('Nothing is published yet.');
      }),
    );

  program
    .command('rollback')
    .description('switch a live site back to the previous release, or to a named one')
    .argument('[id]', 'a release’s id, or the start of it')
    .requiredOption(...TO)
    .action((id: string | undefined, { to }: To) =>
      attempt('.', async () => {
        const { release, edge } = await rollback({ to }, id);
        console.log(`${shortId(release)} is live at ${to}. ${describeEdge(edge)}`);
      }),
    );

  program
    .command('purge')
    .description('take pages out of every cache of a live site')
    .argument('[query...]', 'terms such as tag:blog path:/docs/ glob:blog/** age:3months')
    .option('--all', 'purge everything')
    .requiredOption(...TO)
    .action((terms: string[], { to, all }: To & { all?: boolean }) =>
      attempt('.', async () => {
        const { invalidatedCount, invalidatedPaths, clearedAll, edge } = await purge({
          to,
          all,
          query: terms.map(requote).join(' '),
        });
        for (const path of clearedAll ? [] : invalidatedPaths.slice(0, LISTED_PATHS)) console.log(`  ${path}`);
        console.log(`Purged ${clearedAll ? 'everything' : count(invalidatedCount, 'page')}. ${describeEdge(edge)}`);
      }),
    );

  program
    .command('share')
    .description('print a link that shows a draft or a scheduled page of a live site')
    .argument('<path>', 'the page’s URL path, such as /blog/next-post/')
    .option('--hours <number>', 'how long the link works', wholeNumber(1, 720), 24)
    .requiredOption(...TO)
    .action((path: string, { to, hours }: To & { hours: number }) =>
      attempt('.', async () => console.log((await share({ to }, path, hours * 3600)).url)),
    );
}

/** The shell takes the quotes off `tag:"two words"`. An argument that holds several terms is left as it is. */
function requote(term: string): string {
  const [, kind, value] = /^(\w+):([^"']*\s[^"']*)$/.exec(term) ?? [];
  return value && !/\s\w+:/.test(value) ? `${kind}:"${value}"` : term;
}
