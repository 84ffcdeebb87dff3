import { type Command, InvalidArgumentError } from 'commander';
import type { Pulled } from '../build-manifest/pull/pull.ts';
import type { Synced } from '../build-manifest/sync/sync.ts';
import { type KeyRecord, SCOPES } from '../core/edit/protocol.ts';
import { AT, adminClient, DIR, examples, JSON_FLAG, perform, TO, type To } from './action.ts';
import { count, printPublish, shortId } from './figures.ts';
import { paint, printable } from './terminal.ts';

/** Commands for a site that is also edited live. */
export function addEditingCommands(program: Command): void {
  program
    .command('pull')
    .description('write edits made on the live site into the files')
    .argument(...DIR)
    .requiredOption(...TO)
    .option('--resolved <file...>', 'files whose conflict you have merged by hand')
    .option(...JSON_FLAG)
    .addHelpText('after', examples(`pull ${AT}`, `pull ${AT} --resolved content/about.md`))
    .action((dir: string, { to, json, resolved }: To & { resolved?: string[] }) =>
      perform({
        dir,
        json,
        work: async () =>
          (await import('../build-manifest/pull/pull.ts')).pull({
            dir,
            to,
            resolved: resolved?.map((file) => file.replaceAll('\\', '/').normalize()),
          }),
        print: printPulled,
        failed: (result) => conflictsIn(result) > 0,
      }),
    );

  program
    .command('sync')
    .description('commit the live site’s edits under their writers’ names, push, and publish')
    .argument(...DIR)
    .requiredOption(...TO)
    .option('--branch <name>', 'the branch on the remote (default: the one that is checked out)')
    .option(...JSON_FLAG)
    .addHelpText('after', examples(`sync ${AT}`, `sync docs ${AT} --branch main`))
    .action((dir: string, { to, json, branch }: To & { branch?: string }) =>
      perform({
        dir,
        json,
        work: async (reporting) =>
          (await import('../build-manifest/sync/sync.ts')).sync({ dir, to, branch, ...reporting }),
        print: (result) => printSynced(result, dir, to),
        failed: (result) => conflictsIn(result) > 0,
      }),
    );

  const keys = program
    .command('keys')
    .description('create, list and revoke the keys of people and programs')
    .addHelpText(
      'after',
      examples(`keys create writer --scopes read,write,publish ${AT}`, `keys list ${AT}`, `keys revoke writer ${AT}`),
    );
  const keyCommand = (usage: string, description: string) =>
    keys
      .command(usage)
      .description(description)
      .requiredOption(...TO)
      .option(...JSON_FLAG);

  keyCommand('create <name>', 'create a key, and print it this once')
    .requiredOption('--scopes <list>', `some of ${SCOPES.join(', ')}`, scopeList)
    .action((name: string, { to, json, scopes }: To & { scopes: string[] }) =>
      perform({
        json,
        work: async () => (await adminClient(to)).json<{ key: string }>('api/keys', { name, scopes }, { once: true }),
        print: ({ key }) => console.log(key),
      }),
    );
  keyCommand('list', 'list the keys').action(({ to, json }: To) =>
    perform({
      json,
      work: async () => (await adminClient(to)).json<{ keys: KeyRecord[] }>('api/keys'),
      print: (result) =>
        console.log(
          result.keys
            .map(({ name, scopes, createdAt }) => `${createdAt}  ${printable(name)}  ${scopes.join()}`)
            .join('\n') || 'There are no keys.',
        ),
    }),
  );
  keyCommand('revoke <name>', 'revoke a key, and end its sessions').action((name: string, { to, json }: To) =>
    perform({
      json,
      async work() {
        await (await adminClient(to)).send(`api/keys/${encodeURIComponent(name)}`, { method: 'DELETE' });
        return { revoked: name };
      },
      print: () => console.log(`Revoked ${name}.`),
    }),
  );
}

function scopeList(text: string): string[] {
  const scopes = text.split(',').map((scope) => scope.trim());
  if (scopes.every((scope) => SCOPES.some((known) => known === scope))) return scopes;
  throw new InvalidArgumentError(`Use some of ${SCOPES.join(', ')}, with commas between.`);
}

function conflictsIn({ files }: Pulled): number {
  return files.filter(({ outcome }) => outcome === 'conflict').length;
}

function printFiles({ files }: Pulled): void {
  for (const { file, by, outcome, reason } of files) {
    const word = paint(outcome === 'conflict' ? 'red' : 'green', outcome.padEnd(8));
    console.log(`  ${word} ${printable(file)} ${paint('dim', `(${printable(by)})`)}`);
    if (reason) console.log(`           ${reason}`);
  }
  if (files.length === 0) console.log('The live site has no edits that these files lack.');
}

function printPulled(pulled: Pulled): void {
  printFiles(pulled);
  const conflicts = conflictsIn(pulled);
  const taken = pulled.files.length - conflicts;
  if (taken > 0)
    console.log(`Pulled ${count(taken, 'edit')}. Commit all the changes together (\`git commit -a\`), and publish.`);
  if (conflicts === 0) return;
  console.log(
    `${count(conflicts, 'file')} stayed untouched. The live version, if there is one, lies beside each as FILE.live.orig.`,
  );
  console.log('Make the file what it should be, and run `edgefold pull --to URL --resolved FILE`.');
}

function printSynced(synced: Synced, dir: string, to: string): void {
  printFiles(synced);
  for (const { id, by, files } of synced.commits)
    console.log(
      `Pushed ${shortId(id)} to ${printable(synced.branch)} by ${printable(by)}: ${count(files.length, 'file')}.`,
    );
  if (synced.published) printPublish(synced.published, dir, to);
  else console.log('The site is rolled back, so nothing was published. `edgefold publish` ends the rollback.');
  const conflicts = conflictsIn(synced);
  if (conflicts > 0)
    console.log(
      `${count(conflicts, 'edit')} could not be committed, and ${conflicts > 1 ? 'stay' : 'stays'} live. Run \`edgefold pull --to ${to}\` to merge by hand.`,
    );
}
