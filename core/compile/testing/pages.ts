import { type Problem, problemsOf } from '../../problems/problem.ts';
import { compile } from '../compile.ts';
import type { Compiled, PageFormat } from '../compiled.ts';

export function page(text: string, format: PageFormat = 'markdown'): Compiled {
  const compiled = compile(new TextEncoder().encode(text), format);
  if (!compiled) throw new Error('The text is not a page.');
  return compiled;
}

/** The body, with each slot shown as `‹kind target›`. */
export function html(text: string, format?: PageFormat): string {
  const { parts } = page(text, format).body;
  return parts
    .map((part) => (typeof part === 'string' ? part : `‹${part.slot} ${part.target}›`))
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
