import { escapeUTF8 } from 'entities/escape';
import { type Context, type Liquid, type Template, toValue, toValueSync, Value } from 'liquidjs';
import type { Problem } from '../../../foundation/problems/problem.ts';
import { codeTest } from '../../compile/markdown/code-ranges.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { createEngine, Lookup, textOf } from './engine.ts';
import { commonFilters } from './filters.ts';
import type { Flavour } from './flavour.ts';
import { nested, type Piece, piecesOf, proseOf } from './pieces.ts';
import { failed, hasNoValue, notKnown, unknownFilter, unreadable } from './problems.ts';
import { BODY_VARIABLE, programOf, STEP_TAG, type Step } from './program.ts';
import { Work } from './work.ts';

const MAX_INCLUDE_DEPTH = 20;
const STEPS_TO_PARSE = 5;
const FILTER_NAME = /\|\s*([a-zA-Z_][\w-]*)/g;

/** Runs the Liquid of one page. Whatever it cannot run or know, it warns of. */
export class LiquidRun {
  readonly work = new Work();
  /** The line of the page that is being run. */
  line = 1;
  readonly #flavour: Flavour;
  readonly #warn: (problem: Problem) => void;
  readonly #liquid: Liquid;
  readonly #context: Context;
  readonly #steps: Step[] = [];
  readonly #values = new Map<string, Value>();
  readonly #included = new Map<string, Template[]>();
  #page: { source: SourceText; isCode(offset: number): boolean; top?: Piece } | undefined;
  #depth = 0;
  #misses = 0;

  constructor(flavourOf: (run: LiquidRun) => Flavour, timeZone: string, warn: (problem: Problem) => void) {
    const flavour = flavourOf(this);
    this.#flavour = flavour;
    this.#warn = warn;
    const { liquid, context } = createEngine({
      work: this.work,
      globals: new Lookup((name) => flavour.variable(name)),
      filters: { ...commonFilters(this, timeZone), ...flavour.filters },
      jsTruthy: flavour.isNunjucks === true,
    });
    this.#liquid = liquid;
    this.#context = context;
    const take = (index: string) => this.#take(this.#steps[Number(index)]);
    liquid.registerTag(STEP_TAG, {
      render() {
        return take(this.token.args);
      },
    });
  }

  rewrite(source: SourceText): SourceText {
    const page = { source, isCode: codeTest(source.text), top: undefined as Piece | undefined };
    this.#page = page;
    let copied = 0;
    const edits = this.#piecesOf(source.text, page.isCode).map((piece) => {
      page.top = piece;
      // The lines of one `{% liquid %}` all have its range.
      const start = Math.max(copied, piece.start);
      copied = Math.max(start, piece.end);
      return { start, end: copied, text: piece.kind === 'text' ? piece.text : this.#runAtTop(piece) };
    });
    return source.edit(edits);
  }

  /** Runs the text of an included file, which sees the page's variables and those of `scope`. */
  include(text: string, scope: object): string {
    if (this.#depth >= MAX_INCLUDE_DEPTH) throw new Error(`Includes go over ${MAX_INCLUDE_DEPTH} levels deep`);
    const parse = () => this.#piecesOf(text, codeTest(text)).flatMap((piece) => this.#programOf(piece));
    const templates = this.#included.get(text) ?? parse();
    this.#included.set(text, templates);
    this.#depth++;
    this.#context.push(scope);
    try {
      return this.#liquid.renderSync(templates, this.#context);
    } finally {
      this.#context.pop();
      this.#depth--;
    }
  }

  evaluate(expression: string): unknown {
    const value = this.#values.get(expression) ?? new Value(expression, this.#liquid);
    this.#values.set(expression, value);
    return this.work.handle(toValue(toValueSync(value.value(this.#context))));
  }

  warn(problem: Problem): void {
    this.#misses++;
    this.#warn({ ...problem, line: this.line });
  }

  /** Stands for a value that the tool had, and that one page's file does not tell. */
  notKnown(name: string): undefined {
    this.warn(notKnown(name));
  }

  #piecesOf(text: string, isCode: (offset: number) => boolean): Piece[] {
    const { hasHashComments, respell } = this.#flavour;
    const found = piecesOf(text, (offset) => hasHashComments === true && !isCode(offset));
    const pieces = respell?.(found) ?? found;
    for (const piece of pieces.filter(({ kind }) => kind !== 'text'))
      for (const [, name = ''] of piece.text.matchAll(FILTER_NAME))
        this.#liquid.filters[name] ??= (input) => this.warn(unknownFilter(name)) ?? input;
    return nested(pieces);
  }

  #programOf(piece: Piece): Template[] {
    this.work.spend(STEPS_TO_PARSE);
    return programOf(piece, this.#liquid, this.#steps);
  }

  #runAtTop(piece: Piece): string {
    try {
      this.#context.breakCalled = this.#context.continueCalled = false;
      return this.#liquid.renderSync(this.#programOf(piece), this.#context);
    } catch (error) {
      this.line = this.#page?.source.lineAt(piece.start) ?? 1;
      this.warn(failed(piece, error, this.work.isUsedUp));
      return proseOf(piece);
    }
  }

  #take(step: Step | undefined): string {
    if (!step) return '';
    const { action, piece } = step;
    if (piece.kind === 'text') return this.work.write(piece.text);
    const page = this.#depth === 0 ? this.#page : undefined;
    if (page) this.line = page.source.lineAt(piece.start);
    this.work.handle(piece.text, 8);
    if (action === 'enter') return this.#enter(piece, piece === page?.top);
    // In code, what cannot be run is an example.
    const example = page?.isCode(piece.start) ? page.source.text.slice(piece.start, piece.end) : undefined;
    if (action === 'refuse') {
      if (example === undefined || piece.body) this.warn(unreadable(piece));
      return this.work.write(piece.body ? proseOf(piece) : (example ?? ''));
    }
    try {
      const isOutput = piece.kind === 'output' || piece.name === 'echo';
      const text = isOutput ? this.#output(piece, example, piece === page?.top) : this.#tag(piece, example);
      return this.work.write(text);
    } catch (error) {
      if (this.work.isUsedUp) throw error;
      if (example === undefined) this.warn(failed(piece, error, false));
      return this.work.write(example ?? '');
    }
  }

  /** Pays for what LiquidJS does with no filter or operator: it copies a loop's list, and compares for each `when`. */
  #enter({ name, text, body = [] }: Piece, isAtTop: boolean): string {
    const branches = body.filter((each) => /^(elsif|when)$/.test(each.name)).map((each) => each.text);
    this.work.handle(branches, 8);
    if (name === 'case') this.work.handle(this.evaluate(text), branches.join().length);
    const list = /^(for|tablerow)$/.test(name) ? /^\S+\s+in\s+([\w.-]+(?:\[[^\]]*\][\w.-]*)*)/.exec(text) : null;
    const misses = this.#misses;
    // Within a block or an include, a list that is absent is usual.
    if (list?.[1] && this.evaluate(list[1]) === undefined && isAtTop && misses === this.#misses)
      this.warn(hasNoValue(list[1]));
    return '';
  }

  #output({ text }: Piece, example: string | undefined, isAtTop: boolean): string {
    const misses = this.#misses;
    const value = this.evaluate(text);
    if (value === undefined && isAtTop && example !== undefined) return example;
    if (value === undefined && isAtTop && misses === this.#misses) this.warn(hasNoValue(text));
    const isEscaped = this.#flavour.isNunjucks && !/\|\s*safe\b/.test(text);
    return isEscaped ? escapeUTF8(textOf(value)) : textOf(value);
  }

  #tag(piece: Piece, example: string | undefined): string {
    const body = piece.body && textOf(this.#context.getSync([BODY_VARIABLE]));
    const { tags, otherTag } = this.#flavour;
    if (Object.hasOwn(tags, piece.name)) return tags[piece.name]?.(piece.text, body) ?? '';
    return example !== undefined && !piece.body ? example : otherTag(piece.name, piece.text, body);
  }
}
