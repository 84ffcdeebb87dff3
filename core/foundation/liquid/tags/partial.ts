import {
  type Context,
  type Emitter,
  evalToken,
  type Hash,
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Token,
  type Tokenizer,
  type TopLevelToken,
} from 'liquidjs';
import { renderOf, TemplateContext } from '../runtime/context.ts';
import type { Steps } from '../runtime/driver.ts';
import { evaluateItems, positionIn } from './loops.ts';
import { readOptions } from './options.ts';
import { PartialName, renderPartial } from './partial-name.ts';

interface Binding {
  value: Token;
  alias: string | undefined;
}

/** `render`, whose partial sees only what it is given and the globals, and `include`, whose partial sees everything. */
export class PartialTag extends Tag {
  readonly partial: PartialName;
  readonly #with: Binding | undefined;
  readonly #for: Binding | undefined;
  readonly #options: Hash;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    this.partial = new PartialName(this.tokenizer, liquid, parser);
    this.#with = readBinding(this.tokenizer, 'with');
    this.#for = readBinding(this.tokenizer, 'for');
    // `with` may come before or after `for`.
    this.#with ??= readBinding(this.tokenizer, 'with');
    this.#options = readOptions(this.tokenizer, this.name);
  }

  get loops(): boolean {
    return this.#for !== undefined;
  }

  *render(context: Context, output: Emitter): Steps<void> {
    const name = this.partial.literal ?? (yield* this.partial.evaluate(context));
    let variables: object = yield* this.#options.render(context);
    if (this.#with)
      variables = { ...variables, [aliasOf(this.#with, name)]: yield evalToken(this.#with.value, context) };
    if (!this.#for) return yield* this.#enter(name, variables, context, output);

    const alias = aliasOf(this.#for, name);
    const items = yield* evaluateItems(this.#for.value, context);
    for (const [index, item] of items.entries()) {
      const forloop = positionIn(items, index);
      yield* this.#enter(name, { ...variables, forloop, [alias]: item }, context, output);
    }
  }

  *#enter(name: string, variables: object, context: Context, output: Emitter): Steps<void> {
    if (this.name === 'render')
      return yield* renderPartial(name, new TemplateContext(renderOf(context), variables), output);
    // The partial may have a layout of its own, whose blocks are not this template's.
    const blocks = context.saveRegister('inheritance');
    context.setRegister('inheritance', undefined);
    context.push(variables);
    yield* renderPartial(name, context, output);
    context.pop();
    context.restoreRegister(blocks);
  }
}

function readBinding(tokenizer: Tokenizer, keyword: string): Binding | undefined {
  const start = tokenizer.p;
  const value = skipWord(tokenizer, keyword) ? tokenizer.readValue() : undefined;
  if (value) return { value, alias: skipWord(tokenizer, 'as') ? tokenizer.readIdentifier().content : undefined };
  // The keyword may be an option's name, as in `for: 'email'`.
  tokenizer.p = start;
  return undefined;
}

function skipWord(tokenizer: Tokenizer, word: string): boolean {
  const start = tokenizer.p;
  tokenizer.skipBlank();
  if (tokenizer.peek() === ',') tokenizer.advance();
  if (tokenizer.readIdentifier().content === word) return true;
  tokenizer.p = start;
  return false;
}

function aliasOf({ alias }: Binding, partial: string): string {
  return alias ?? partial.slice(partial.lastIndexOf('/') + 1).replace(/\.(?:liquid|html)$/, '');
}
