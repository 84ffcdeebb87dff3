import { EdgefoldError } from '../../problems/problem.ts';
import { LIMITS } from './limits.ts';

const withCommas = (limit: number) => String(limit).replace(/\B(?=(\d{3})+$)/g, ',');

/** The work that one render has left. */
export class Budget {
  #left: number = LIMITS.steps;

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left >= 0) return;
    throw new EdgefoldError({
      code: 'TEMPLATE_STEP_LIMIT',
      message: `Rendering took more than ${withCommas(LIMITS.steps)} steps.`,
      remedy: 'Look for a loop inside a loop over a long list, or a partial that renders itself more than once.',
    });
  }

  /** Spends the steps for reading or copying this many characters or list items. */
  handle(size: number): void {
    this.spend(1 + Math.floor(size / LIMITS.sizePerStep));
  }
}

export function checkTextLength(length: number): void {
  if (length > LIMITS.textLength) throw tooLarge(`A value grew past ${withCommas(LIMITS.textLength)} characters.`);
}

export function checkListLength(length: number): void {
  if (length > LIMITS.listLength)
    throw tooLarge(`A range or list has more than ${withCommas(LIMITS.listLength)} items.`);
}

export function checkOutputLength(length: number): void {
  if (length <= LIMITS.textLength) return;
  throw new EdgefoldError({
    code: 'TEMPLATE_OUTPUT_LIMIT',
    message: `The output grew past ${withCommas(LIMITS.textLength)} characters.`,
    remedy: 'Write less on one page: paginate the list, or give the loop a limit.',
  });
}

function tooLarge(message: string): EdgefoldError {
  return new EdgefoldError({
    code: 'TEMPLATE_MEMORY_LIMIT',
    message,
    remedy: 'Check the ends of the range, or look for a value that is added to itself in a loop.',
  });
}
