import { Context, type Liquid, type Token } from 'liquidjs';
import { box, unbox } from './box.ts';
import { Budget, checkListLength } from './budget.ts';
import { after } from './driver.ts';
import { Drop } from './drop.ts';
import { readPath, readVariable } from './read.ts';
import type { Host } from './template.ts';
import { textOf } from './values.ts';

type Variables = Record<string, unknown>;

/** What a template and all its partials share while they render. */
export class Render {
  readonly host: Host;
  readonly liquid: Liquid;
  readonly budget = new Budget();
  /** The partials that are open, outermost first. */
  readonly partials: { name: string; file: string }[] = [];
  /** The tag or output being rendered. Errors are reported at its position. */
  at: Token | undefined;

  constructor(host: Host, liquid: Liquid) {
    this.host = host;
    this.liquid = liquid;
  }

  /** LiquidJS calls this on its `memoryLimit` before it builds a range. */
  use(length: number): void {
    checkListLength(length);
    if (length > 0) this.budget.handle(length * 8);
  }
}

/**
 * The variables of one template. This replaces LiquidJS's look-up, which would expose a drop's methods and prototype.
 */
export class TemplateContext extends Context {
  readonly render: Render;
  readonly #scope: object;
  readonly #assigned: Variables = Object.create(null);
  readonly #frames: Variables[];

  constructor(render: Render, scope: object) {
    const memoryLimit = render as unknown as Context['memoryLimit'];
    // `increment` keeps its counters in the first argument, which must not be the caller's object.
    const counters: Variables = Object.create(null);
    super(counters, render.liquid.options, {}, { liquid: render.liquid, memoryLimit });
    this.render = render;
    this.#scope = scope;
    this.#frames = [counters, this.#assigned];
  }

  override push(frame: object): number {
    return this.#frames.push(frame as Variables);
  }

  override pop(): Variables | undefined {
    return this.#frames.pop();
  }

  override bottom(): Variables {
    return this.#assigned;
  }

  override _get(path: unknown[]): unknown {
    try {
      return box(readPath(this.#variable(textOf(path[0])), path, 1));
    } catch (error) {
      // LiquidJS would wrap a thrown error, but passes a promise to the driver untouched.
      return Promise.reject(error);
    }
  }

  override _getFromScope(value: unknown, path: unknown[] | string): unknown {
    return box(readPath(unbox(value), typeof path === 'string' ? path.split('.') : path));
  }

  #variable(name: string): unknown {
    for (let index = this.#frames.length - 1; index >= 0; index--) {
      const frame = this.#frames[index];
      if (frame && Object.hasOwn(frame, name)) return unbox(frame[name]);
    }
    const { globals } = this.render.host;
    const scope = this.#scope;
    if (scope instanceof Drop) {
      return after(readVariable(scope, name), (value) => (value === undefined ? readVariable(globals, name) : value));
    }
    return Object.hasOwn(scope, name) ? unbox(readVariable(scope, name)) : readVariable(globals, name);
  }
}

/** LiquidJS hands back the context that it was given, but under the type of its own class. */
export function renderOf(context: Context): Render {
  return (context as TemplateContext).render;
}
