import { CommanderError } from 'commander';
import { fail } from './action.ts';
import { EXIT } from './exit-codes.ts';
import { createProgram, usageError } from './program.ts';

// `edgefold releases | head -1` closes the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const program = createProgram();
const json = process.argv.includes('--json');
try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) fail(error, { json });
  else if (error.code === 'commander.help' && error.exitCode !== 0 && !json) process.exitCode = EXIT.usage;
  else if (error.exitCode !== 0) fail(usageError(error, program), { json });
}
