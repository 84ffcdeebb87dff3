import { InvalidArgumentError } from 'commander';
import { printFailure } from './problems.ts';

/** Runs a command's work. A failure is printed against the files in `dir`, and the exit status is 1. */
export async function attempt(dir: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    printFailure(error, dir);
    process.exitCode = 1;
  }
}

export function wholeNumber(low: number, high: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= low && Number(text) <= high) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${low} to ${high}.`);
  };
}
