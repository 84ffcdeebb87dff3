import {
  AssignTag,
  type Context,
  type Emitter,
  IfTag,
  isTruthy,
  LiquidTag,
  Output,
  TypeGuards,
  UnlessTag,
} from 'liquidjs';
import { checkOutputLength } from './budget.ts';
import { renderOf } from './context.ts';
import { isSteps, type Steps } from './driver.ts';
import type { Part } from './template.ts';

/** Collects markup. Values are escaped before they get here. */
export class MarkupBuffer implements Emitter {
  buffer = '';

  write(markup: string): void {
    checkOutputLength(this.buffer.length + markup.length);
    this.buffer += markup;
  }
}

/**
 * Replaces LiquidJS's loop over the parts of a template. It tracks the position for errors, and runs text, outputs,
 * `assign`, `if` and `unless` itself: they are most of a template, and would each cost several generators.
 */
export function* renderParts(parts: Part[], context: Context, output: Emitter = new MarkupBuffer()): Steps<string> {
  const render = renderOf(context);
  const enclosing = render.at;
  // Lists of parts that are open, innermost last.
  const open = [{ parts, next: 0 }];
  for (let list = open[0]; list && !context.breakCalled && !context.continueCalled; list = open.at(-1)) {
    const part = list.parts[list.next++];
    if (!part) {
      open.pop();
      continue;
    }
    render.at = part.token;
    render.budget.spend(1);
    if (TypeGuards.isHTMLToken(part.token)) output.write(part.token.getContent());
    else if (part instanceof Output || part instanceof AssignTag) {
      let value: unknown = (part as Output).value.value(context);
      if (isPending(value)) value = yield value;
      if (part instanceof AssignTag) Reflect.set(context.bottom(), (part as unknown as { key: string }).key, value);
      else if (typeof value === 'string') output.write(value);
    } else if (part instanceof IfTag || part instanceof UnlessTag) {
      let chosen = part.elseTemplates ?? [];
      for (const branch of part.branches) {
        let value: unknown = branch.value.value(context);
        if (isPending(value)) value = yield value;
        const passes = 'test' in branch ? branch.test : isTruthy;
        if (!passes(value, context)) continue;
        chosen = branch.templates;
        break;
      }
      open.push({ parts: chosen, next: 0 });
    } else if (part instanceof LiquidTag) open.push({ parts: part.templates, next: 0 });
    else {
      let markup: unknown = part.render(context, output);
      if (typeof markup === 'object') markup = yield markup;
      if (typeof markup === 'string') output.write(markup);
    }
  }
  render.at = enclosing;
  return output.buffer;
}

function isPending(value: unknown): boolean {
  return value instanceof Promise || isSteps(value);
}
