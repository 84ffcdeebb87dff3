import { type Context, type Emitter, Output, TypeGuards } from 'liquidjs';
import { checkOutputLength } from './budget.ts';
import { renderOf } from './context.ts';
import type { Steps } from './driver.ts';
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
 * Stands in for LiquidJS's loop over the parts of a template. It keeps track of the place for errors, and spares text
 * and outputs, which are most of a template, a generator each.
 */
export function* renderParts(parts: Part[], context: Context, output: Emitter = new MarkupBuffer()): Steps<string> {
  const render = renderOf(context);
  const enclosing = render.at;
  render.budget.spend(parts.length);
  for (const part of parts) {
    render.at = part.token;
    if (TypeGuards.isHTMLToken(part.token)) {
      output.write(part.token.getContent());
      continue;
    }
    let markup: unknown = part instanceof Output ? part.value.value(context) : part.render(context, output);
    if (typeof markup === 'object') markup = yield markup;
    if (typeof markup === 'string') output.write(markup);
    if (context.breakCalled || context.continueCalled) break;
  }
  render.at = enclosing;
  return output.buffer;
}
