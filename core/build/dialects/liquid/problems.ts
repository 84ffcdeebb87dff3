import type { Problem } from '../../../foundation/problems/problem.ts';
import { shortened } from '../text/words.ts';
import type { Piece } from './pieces.ts';

const CODE = 'LIQUID_NOT_RUN';
const AS_TEXT = 'To show it as it is, put it between {% raw %} and {% endraw %}.';

function shown({ kind, name, text }: Piece): string {
  return kind === 'output' ? `{{ ${shortened(text)} }}` : `{% ${shortened(`${name} ${text}`)} %}`;
}

export function notKnown(name: string): Problem {
  return {
    code: 'LIQUID_NOT_KNOWN',
    message: `${name} is not known while one page is compiled, so what depends on it is left out.`,
    remedy: 'Move that part into a template or a component, which can read the whole site.',
  };
}

export function hasNoValue(expression: string): Problem {
  return {
    code: 'LIQUID_NO_VALUE',
    message: `${shortened(expression)} has no value, so nothing is shown for it.`,
    remedy: `Give it one in the page’s own front matter, in a data file, or under site in edgefold.yaml. ${AS_TEXT}`,
  };
}

export function unknownFilter(name: string): Problem {
  return {
    code: CODE,
    message: `The filter ${name} is not known, so its input is used unchanged.`,
    remedy: 'Write its result into the page, or move that part into a component.',
  };
}

export function unreadable(piece: Piece): Problem {
  return {
    code: CODE,
    message: `${shown(piece)} cannot be read as Liquid, or has no partner, so it is left out.`,
    remedy: `Correct it. ${AS_TEXT}`,
  };
}

export function failed(piece: Piece, error: unknown, isTooMuch: boolean): Problem {
  if (isTooMuch) {
    const message = 'The page’s Liquid does too much work, so the rest of it is left out.';
    return { code: CODE, message, remedy: 'Look for a loop inside a loop, or a value that is added to itself.' };
  }
  const reason = shortened((error as Error).message.replace(/, line:[\s\S]*/, ''));
  return { code: CODE, message: `${shown(piece)} is left out: ${reason}.`, remedy: `Correct it. ${AS_TEXT}` };
}
