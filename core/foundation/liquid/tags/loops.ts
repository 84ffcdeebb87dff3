import { type Context, type Emitter, evalToken, ForTag, type Hash, TablerowTag, type Token } from 'liquidjs';
import { unbox } from '../runtime/box.ts';
import { renderOf } from '../runtime/context.ts';
import type { Steps } from '../runtime/driver.ts';
import { renderParts } from '../runtime/renderer.ts';
import { contentsOf, isTruthy, itemsOf, numberOf } from '../runtime/values.ts';

// LiquidJS parses these tags, but we run them. Its own loops cannot wait for a drop's items, mistake markup for a
// mapping, and let a template call `forloop.next`.

export function* evaluateItems(token: Token, context: Context): Steps<readonly unknown[]> {
  const value = yield contentsOf(unbox(yield evalToken(token, context)));
  const items = itemsOf(value);
  if (items !== value) renderOf(context).budget.spend(items.length);
  return items;
}

export function positionIn({ length }: readonly unknown[], index: number, parentloop?: object, name?: string) {
  const rindex = length - index;
  const first = index === 0;
  return {
    length,
    index: index + 1,
    index0: index,
    rindex,
    rindex0: rindex - 1,
    first,
    last: rindex === 1,
    parentloop,
    name,
  };
}

function* select(items: readonly unknown[], options: Hash, key: string, context: Context) {
  context.push({ continue: context.getRegister(key, 0) });
  const { offset, limit, reversed, cols } = yield* options.render(context);
  context.pop();
  const start = numberOf(unbox(offset));
  const end = isTruthy(unbox(limit)) ? Math.max(start + numberOf(unbox(limit)), 0) : undefined;
  const selected = items.slice(Math.max(start, 0), end);
  renderOf(context).budget.handle(selected.length);
  context.setRegister(key, start + selected.length);
  return { items: isTruthy(unbox(reversed)) ? selected.reverse() : selected, cols: numberOf(unbox(cols)) };
}

/** Whether the loop's body ended in `break`. Also clears the `break` and `continue` flags for the next iteration. */
function consumeBreak(context: Context): boolean {
  const { breakCalled } = context;
  context.breakCalled = false;
  context.continueCalled = false;
  return breakCalled;
}

export class For extends ForTag {
  readonly #name = `${this.variable}-${this.collection.getText()}`;

  override *render(context: Context, output: Emitter): Steps<void> {
    const all = yield* evaluateItems(this.collection, context);
    const { items } = yield* select(all, this.hash, `continue-${this.#name}`, context);
    if (items.length === 0) {
      yield renderParts(this.elseTemplates, context, output);
      return;
    }

    const parent = context.getRegister<object | undefined>('forloop');
    const frame: Record<string, unknown> = Object.create(null);
    context.push(frame);
    for (let index = 0; index < items.length; index++) {
      const forloop = positionIn(items, index, parent, this.#name);
      context.setRegister('forloop', forloop);
      frame.forloop = forloop;
      frame[this.variable] = items[index];
      yield renderParts(this.templates, context, output);
      if (consumeBreak(context)) break;
    }
    context.pop();
    context.setRegister('forloop', parent);
  }
}

export class Tablerow extends TablerowTag {
  override *render(context: Context, output: Emitter): Steps<void> {
    const all = yield* evaluateItems(this.collection, context);
    const { items, cols } = yield* select(all, this.args, `continue-row-${this.collection.getText()}`, context);
    const width = cols >= 1 ? Math.floor(cols) : items.length;
    for (const [index, item] of items.entries()) {
      const row = Math.floor(index / width) + 1;
      const col = (index % width) + 1;
      const cell = { row, col, col0: col - 1, col_first: col === 1, col_last: col === width };
      if (col === 1) output.write(`${row === 1 ? '' : '</tr>'}<tr class="row${row}">`);
      output.write(`<td class="col${col}">`);
      context.push({ tablerowloop: Object.assign(cell, positionIn(items, index)), [this.variable]: item });
      yield renderParts(this.templates, context, output);
      context.pop();
      output.write('</td>');
      if (consumeBreak(context)) break;
    }
    if (items.length > 0) output.write('</tr>');
  }
}
