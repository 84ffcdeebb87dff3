import {
  type Context,
  type Emitter,
  evalToken,
  type Liquid,
  type Parser,
  type Token,
  Tokenizer,
  TypeGuards,
} from 'liquidjs';
import { EdgefoldError } from '../../problems/problem.ts';
import { unbox } from '../runtime/box.ts';
import { renderOf } from '../runtime/context.ts';
import type { Steps } from '../runtime/driver.ts';
import { LIMITS } from '../runtime/limits.ts';
import { renderParts } from '../runtime/renderer.ts';
import { syntax } from '../runtime/syntax-error.ts';
import type { Part } from '../runtime/template.ts';
import { decode, textOf } from '../runtime/values.ts';

/** A partial as a tag names it: `'card'`, `'cards/{{ kind }}'` or a variable. */
export class PartialName {
  readonly literal: string | undefined;
  readonly #token: Token;
  readonly #parts: Part[] | undefined;

  constructor(tokenizer: Tokenizer, liquid: Liquid, parser: Parser) {
    const token = tokenizer.readValue();
    if (!token) throw new EdgefoldError(syntax('The name of the partial is missing.', "Write {% render 'card' %}."));
    this.#token = token;
    if (!TypeGuards.isQuotedToken(token)) return;
    if (token.content.includes('{{')) {
      const inside = new Tokenizer(token.input, liquid.options.operators, token.file, [token.begin + 1, token.end - 1]);
      this.#parts = parser.parseTokens(inside.readTopLevelTokens(liquid.options));
    } else {
      this.literal = token.content;
    }
  }

  *evaluate(context: Context): Steps<string> {
    const value = this.#parts
      ? decode(yield* renderParts(this.#parts, context))
      : yield evalToken(this.#token, context);
    const name = textOf(unbox(value)).trim();
    if (name) return name;
    const typed = this.#token.getText();
    throw new EdgefoldError({
      code: 'PARTIAL_MISSING',
      message: `The name of the partial, ${typed}, is empty.`,
      remedy: 'Give the variable a value, or put the name in quotes if it is not a variable.',
    });
  }
}

export function* renderPartial(name: string, context: Context, output: Emitter): Steps<void> {
  const { host, partials, budget } = renderOf(context);
  const template = host.partial(name);
  if (!template) {
    throw new EdgefoldError({
      code: 'PARTIAL_MISSING',
      message: `There is no partial called "${name}".`,
      remedy: 'Check the name, or create it in a folder of templates that starts with "_", such as _partials.',
    });
  }
  partials.push({ name, file: template.file });
  if (partials.length > LIMITS.partialDepth) throw tooDeep(partials);
  // A new context costs about as much as this many steps.
  budget.spend(10);
  yield renderParts(template.parts, context, output);
  partials.pop();
}

function tooDeep(open: readonly { name: string; file: string }[]): EdgefoldError {
  const files = open.map(({ file }) => file);
  const names = open.map(({ name }) => name);
  // The last repeated file belongs to the cycle that did not end. The message shows that cycle from its first entry.
  const end = files.findLastIndex((file, index) => files.indexOf(file) < index);
  const cycle = new Set(files.slice(files.lastIndexOf(files[end] ?? '', end - 1), end));
  const start = files.findIndex((file, index) => cycle.has(file) && cycle.has(files[index + 1] ?? ''));
  const again = files.indexOf(files[start] ?? '', start + 1);
  if (end < 0 || again < 0) {
    return new EdgefoldError({
      code: 'PARTIAL_DEPTH_LIMIT',
      message: `Partials are nested more than ${LIMITS.partialDepth} deep: ${names.slice(0, 3).join(' → ')} → …`,
      remedy: 'Render them one after another instead of inside each other.',
    });
  }
  return new EdgefoldError({
    code: 'PARTIAL_CYCLE',
    message: `Partials render each other without end: ${names.slice(start, again + 1).join(' → ')}.`,
    remedy: `Remove one of them, or add an {% if %} that stops it within ${LIMITS.partialDepth} levels.`,
  });
}
