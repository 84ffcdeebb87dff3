import { type Problem, problemsOf } from '../../../foundation/problems/problem.ts';
import type { Compiled, CompileOptions, PageFormat } from '../../../foundation/release/compiled.ts';
import { compile } from '../compile.ts';

export function page(text: string, format: PageFormat = 'markdown', options?: CompileOptions): Compiled {
  const compiled = compile(new TextEncoder().encode(text), format, options);
  if (!compiled) throw new Error('The text is not a page.');
  return compiled;
}

/** The body, with each slot shown as `‹kind target›`, and each insert as its fallback. */
export function html(text: string, format?: PageFormat, options?: CompileOptions): string {
  const { parts } = page(text, format, options).body;
  return parts
    .map((part) => {
      if (typeof part === 'string') return part;
      if ('fallback' in part) return part.fallback;
      return `‹${part.slot} ${'name' in part ? part.name : part.target}›`;
    })
    .join('')
    .trim();
}

export function refusal(action: () => unknown): Problem | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return problemsOf(error)[0];
  }
}
