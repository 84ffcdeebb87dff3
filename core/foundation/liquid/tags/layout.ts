import {
  BlockTag,
  type Context,
  type Emitter,
  type Hash,
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type TopLevelToken,
} from 'liquidjs';
import { Html } from '../../html/html.ts';
import type { Steps } from '../runtime/driver.ts';
import { renderParts } from '../runtime/renderer.ts';
import type { Part } from '../runtime/template.ts';
import { readOptions } from './options.ts';
import { PartialName, renderPartial } from './partial-name.ts';

interface Inheritance {
  /** True while a template's blocks are being collected for its layout, rather than written. */
  gathering: boolean;
  /** What fills each block, from the template that was rendered first to its outermost layout. */
  blocks: Map<string, (LayoutBlockTag | Html)[]>;
}

function inheritanceOf(context: Context): Inheritance {
  return context.getRegister<Inheritance>('inheritance', { gathering: false, blocks: new Map() });
}

/** Renders a partial whose blocks the rest of this template fills. What is outside them fills the unnamed block. */
export class LayoutTag extends Tag {
  readonly partial: PartialName | undefined;
  readonly #options: Hash;
  readonly #body: Part[];

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid);
    if (token.args.trim() !== 'none') this.partial = new PartialName(this.tokenizer, liquid, parser);
    this.#options = readOptions(this.tokenizer, this.name);
    this.#body = parser.parseTokens(rest);
  }

  *render(context: Context, output: Emitter): Steps<void> {
    if (!this.partial) {
      yield renderParts(this.#body, context, output);
      return;
    }
    const name = yield* this.partial.evaluate(context);
    const outer = inheritanceOf(context);
    const inheritance = { gathering: true, blocks: new Map(outer.blocks) };
    context.setRegister('inheritance', inheritance);
    const outsideBlocks = new Html(yield* renderParts(this.#body, context));
    if (!inheritance.blocks.has('')) inheritance.blocks.set('', [outsideBlocks]);
    inheritance.gathering = false;
    context.push(yield* this.#options.render(context));
    yield* renderPartial(name, context, output);
    context.pop();
    context.setRegister('inheritance', outer);
  }

  // biome-ignore lint/correctness/useYield: LiquidJS asks for a generator.
  *children(): Generator<unknown, Part[]> {
    return this.#body;
  }
}

export class LayoutBlockTag extends BlockTag {
  readonly #usesSuper: boolean;

  constructor(token: TagToken, rest: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, rest, liquid, parser);
    this.#usesSuper = token.input.slice(token.end, rest[0]?.begin).includes('block.super');
  }

  override *render(context: Context, output: Emitter): Steps<void> {
    const { gathering, blocks } = inheritanceOf(context);
    const filled = blocks.get(this.block) ?? [];
    if (gathering) {
      blocks.set(this.block, [...filled, this]);
      return;
    }
    // Without this, a block nested in a block of the same name would recurse for ever.
    blocks.delete(this.block);
    output.write(yield* LayoutBlockTag.#fill([...filled, this], context));
    if (filled.length > 0) blocks.set(this.block, filled);
  }

  static *#fill([first, ...inherited]: (LayoutBlockTag | Html)[], context: Context): Steps<string> {
    if (!(first instanceof LayoutBlockTag)) return first?.markup ?? '';
    const superMarkup = first.#usesSuper ? yield* LayoutBlockTag.#fill(inherited, context) : '';
    context.push({ block: { super: new Html(superMarkup) } });
    const markup = yield* renderParts(first.templates, context);
    context.pop();
    return markup;
  }
}
