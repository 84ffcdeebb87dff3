import { type Command, InvalidArgumentError } from 'commander';
import type { Pulled } from '../build-manifest/pull/pull.ts';
import { type KeyRecord, SCOPES } from '../core/editing/protocol.ts';
import { AT, adminClient, DIR, examples, JSON_FLAG, perform, TO, type To } from './action.ts';
import { count } from './figures.ts';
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
        failed: ({ files }) => files.some(({ outcome }) => outcome === 'conflict'),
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

function printPulled({ files }: Pulled): void {
  for (const { file, by, outcome } of files) {
    console.log(
      `  ${paint(outcome === 'conflict' ? 'red' : 'green', outcome.padEnd(8))} ${printable(file)} ${paint('dim', `(${printable(by)})`)}`,
    );
  }
  const conflicts = files.filter(({ outcome }) => outcome === 'conflict').length;
  console.log(
    files.length === 0
      ? 'The live site has no edits to pull.'
      : `Pulled ${count(files.length - conflicts, 'edit')}. A publish that contains them settles them.`,
  );
  if (conflicts === 0) return;
  console.log(
    `${count(conflicts, 'file')} changed on both sides, and stayed untouched. The live version lies beside each as FILE.live.orig,`,
  );
  console.log('unless it was deleted there. Merge the two, and run `edgefold pull --to URL --resolved FILE`.');
}
