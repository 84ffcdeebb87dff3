import { Context, type FilterImplOptions, filters, TypeGuards } from 'liquidjs';
import { EdgefoldError } from '../../problems/problem.ts';

export type FilterCall = ThisParameterType<Exclude<FilterImplOptions, { raw: boolean }>>;
/** A filter as LiquidJS calls it. */
export type LiquidJsFilter = (this: FilterCall, input: unknown, ...args: unknown[]) => unknown;
/** A filter of ours. It may return a promise or steps. */
export type OwnFilter = (call: FilterCall, input: unknown, ...args: unknown[]) => unknown;

/**
 * A context with no memory limit. LiquidJS's limit counts every allocation, even of values that are already freed, so a
 * long but harmless loop trips it. We measure values ourselves.
 */
const UNMETERED = new Context();

/** Calls one of LiquidJS's filters, with values that it understands. */
export function callLiquidJs(call: FilterCall, name: string, input: unknown, ...args: unknown[]): unknown {
  const filter = filters[name] as LiquidJsFilter;
  try {
    return filter.call({ context: UNMETERED, token: call.token, liquid: call.liquid }, input, ...args);
  } catch (error) {
    throw filterError(call, error instanceof Error ? error.message : String(error));
  }
}

export function filterError(
  call: FilterCall,
  reason: string,
  remedy = 'Check its input and its arguments.',
): EdgefoldError {
  const message = `The filter "${call.token.name}" failed: ${reason}.`;
  return new EdgefoldError({ code: 'TEMPLATE_FILTER', message, remedy });
}

/** Whether an argument is a string literal in the template, and so cannot come from untrusted data. */
export function isQuoted(call: FilterCall, index: number): boolean {
  return TypeGuards.isQuotedToken(call.token.args[index]);
}
