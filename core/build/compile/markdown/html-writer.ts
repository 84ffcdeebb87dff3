import { compile } from 'micromark';
import type { CompileContext, CompileOptions, Event, HtmlExtension } from 'micromark-util-types';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    placeholder: 'placeholder';
  }
}

/** micromark's compiler, given a page's events in several calls. It keeps its state from one call to the next. */
export class HtmlWriter {
  readonly #compile: (events: Event[]) => string;
  #hasBegun = false;
  #isEnding = false;

  constructor(options: CompileOptions & { htmlExtensions: HtmlExtension[] }) {
    // micromark calls the `null` handlers around every call, and they are meant for the start and end of the page.
    const begin = options.htmlExtensions.findLast(({ enter }) => enter?.null)?.enter?.null;
    const end = options.htmlExtensions.findLast(({ exit }) => exit?.null)?.exit?.null;
    const writer = this;
    const once: HtmlExtension = {
      enter: {
        null() {
          if (!writer.#hasBegun) begin?.call(this);
          writer.#hasBegun = true;
        },
      },
      exit: {
        null() {
          if (writer.#isEnding) end?.call(this);
          else joinOutput(this);
        },
      },
    };
    this.#compile = compile({ ...options, htmlExtensions: [...options.htmlExtensions, once] });
  }

  /** Gives the length of the HTML so far. */
  write(events: Event[]): number {
    const [first] = events;
    if (!first) return 0;
    // When a list ends that began in an earlier call, micromark marks the first token of this call instead of the
    // list's token. The placeholder takes that mark.
    const placeholder: Event = ['enter', { ...first[1], type: 'placeholder' }, first[2]];
    return this.#compile([placeholder, ...events]).length;
  }

  /** Writes the last events, and gives the HTML of the page. */
  end(events: Event[] = []): string {
    this.#isEnding = true;
    return this.#compile(events);
  }
}

/** Joins micromark's output so far. It keeps a string for each tag and word, which takes many times the memory. */
function joinOutput(context: Omit<CompileContext, 'sliceSerialize'>): void {
  const lastWasTag = context.getData('lastWasTag');
  const html = context.resume();
  context.buffer();
  context.raw(html);
  context.setData('lastWasTag', lastWasTag);
}
