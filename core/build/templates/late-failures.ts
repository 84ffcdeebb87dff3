import { EdgefoldError, type Problem } from '../../foundation/problems/problem.ts';
import { type Markup, masked } from './markup.ts';

/** The code of a warning about Liquid that is sure to fail when a page reaches it. */
export const WILL_FAIL = 'TEMPLATE_WILL_FAIL';

const FILTER = /\|\s*(\w+_exp|local_date|date)\s*:\s*('_*')(?:\s*,\s*('_*'))?/dg;
const DATE_STYLES = ['full', 'long', 'medium', 'short'];

/** Checks the quoted arguments that filters read only when they run. `parse` throws if its Liquid is invalid. */
export function findLateFailures(markups: Markup[], plugged: Set<string>, parse: (liquid: string) => void): Problem[] {
  return markups.flatMap(({ args, line }) =>
    [...masked(args).matchAll(FILTER)].flatMap(({ 1: name = '', indices = [] }) => {
      const [first, second] = [indices[2], indices[3]].map((span) => span && args.slice(span[0] + 1, span[1] - 1));
      const fault = plugged.has(`filter ${name}`) ? undefined : faultOf(name, first ?? '', second, parse);
      if (!fault) return [];
      return {
        code: WILL_FAIL,
        message: `${name} fails on any page that reaches it. ${fault.message}`,
        remedy: fault.remedy,
        line,
      };
    }),
  );
}

function faultOf(
  name: string,
  first: string,
  second: string | undefined,
  parse: (liquid: string) => void,
): Pick<Problem, 'message' | 'remedy'> | undefined {
  if (name === 'local_date') {
    const fault = { message: `There is no style called "${first}".`, remedy: 'Use full, long, medium or short.' };
    return DATE_STYLES.includes(first) ? undefined : fault;
  }
  if (!second) return undefined;
  try {
    if (name === 'date') new Intl.DateTimeFormat('en', { timeZone: second });
    else if (/^(?:where|reject|find|find_index|has|group_by)_exp$/.test(name))
      parse(`{{ ${second.replace(/\\(["'])/g, '$1')} }}`);
    return undefined;
  } catch (error) {
    if (error instanceof EdgefoldError) return error.problems[0];
    if (!(error instanceof RangeError)) throw error;
    return { message: `There is no time zone called "${second}".`, remedy: 'Name one like "Europe/Copenhagen".' };
  }
}
