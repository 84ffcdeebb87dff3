import { Command, type CommanderError } from 'commander';
import { readManifest } from '../build-manifest/package/manifest.ts';
import { requireNewNode } from '../build-manifest/package/node-version.ts';
import { EdgefoldError } from '../core/foundation/problems/problem.ts';
import { examples } from './action.ts';
import { addAiCommands } from './ai-commands.ts';
import { addDeployCommands } from './deploy-commands.ts';
import { addEditingCommands } from './editing-commands.ts';
import { addInitCommand } from './init-command.ts';
import { addInspectCommands } from './inspect-commands.ts';
import { addLocalCommands } from './local-commands.ts';
import { addMigrateCommand } from './migrate-command.ts';
import { addSiteCommands } from './site-commands.ts';
import { hasColour, paint } from './terminal.ts';

const CLOSING_HELP = `${examples(
  'init my-site',
  'dev path/to/markdown',
  'publish --to https://example.com',
  'help publish',
)}

Exit codes: 0 done, 1 a mistake in the site, 2 in the command line, 3 this
machine is not ready, 4 the live site failed or refused, 70 a bug.`;

/** Other tools' names for commands, which are too far off for a spelling suggestion. */
const KNOWN_ELSEWHERE = new Map([
  ...['serve', 'server', 'start', 'watch'].map((name) => [name, 'dev'] as const),
  ...['new', 'create'].map((name) => [name, 'init'] as const),
]);

/** Everything that this imports must load on Node 20. A command imports its work when it runs. */
export function createProgram(): Command {
  const program = new Command('edgefold')
    .description('Renders a folder of content on Cloudflare Workers.')
    .version(readManifest().version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'show help')
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'show the flags and examples of a command')
    .configureHelp({
      styleTitle: (title) => paint('bold', title),
      subcommandTerm: (command) => `${command.name()} ${command.usage().replace('[options]', '').trim()}`.trim(),
    })
    .configureOutput({ outputError: () => undefined, getOutHasColors: () => hasColour(process.stdout) })
    .exitOverride()
    .addHelpText('after', CLOSING_HELP)
    .hook('preAction', (_, command) => {
      if (command.name() !== 'init') requireNewNode();
    });
  addInitCommand(program.commandsGroup('On this machine:'));
  addMigrateCommand(program);
  addLocalCommands(program);
  addInspectCommands(program);
  addDeployCommands(program.commandsGroup('On a live site:'));
  addSiteCommands(program);
  addEditingCommands(program);
  addAiCommands(program);
  return program;
}

/** Commander's error, in the shape of every other error. */
export function usageError({ code, message }: CommanderError, program: Command): EdgefoldError {
  const [typed = ''] = program.args;
  const [complaint = '', spelling] = message.replace(/^error: /, '').split('\n');
  const known = KNOWN_ELSEWHERE.get(typed);
  const suggestion = known ? `Did you mean ${known}?` : spelling?.slice(1, -1);
  const isCommand = program.commands.some((command) => command.name() === typed);
  return new EdgefoldError({
    code: 'USAGE',
    message: code === 'commander.help' ? 'Name a command' : complaint.replace(/^./, (first) => first.toUpperCase()),
    remedy: [suggestion, `See \`edgefold ${isCommand ? `${typed} ` : ''}--help\`.`].filter(Boolean).join(' '),
  });
}
