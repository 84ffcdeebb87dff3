import { type Markup, masked } from './markup.ts';

/** An option of the loop, unless it follows a filter's colon or a comma among that filter's arguments. */
const OPTION = /(\|\s*)?(?<![\w.-])(?:(?:limit|offset|cols)\s*:\s*[^\s,|]+|reversed(?![\w.-]))/g;

/** A loop with filters in it, taken apart. */
export interface FilteredLoop {
  variable: string;
  list: string;
  /** From the first `|`, or empty if every `|` stood before an option, as in `| limit: 3`. */
  filters: string;
  options: string;
}

export function filteredLoop({ name, args }: Markup): FilteredLoop | undefined {
  if (name !== 'for' && name !== 'tablerow') return undefined;
  const syntax = masked(args);
  const [head, variable] = /^([\w-]+)\s+in\s+/.exec(syntax) ?? [];
  if (!head || !variable || !syntax.includes('|')) return undefined;
  const firstBar = syntax.indexOf('|');
  const options: string[] = [];
  let value = '';
  let from = head.length;
  for (const { 0: option, 1: bar = '', index } of syntax.matchAll(OPTION)) {
    const before = args.slice(from, index).trimEnd();
    const isArgument = !bar && index > firstBar && /[:,]$/.test(before) && before !== ',';
    if (index <= head.length || isArgument) continue;
    value += ` ${before.replace(/,$/, '')}`;
    options.push(args.slice(index + bar.length, index + option.length));
    from = index + option.length;
  }
  value = `${value} ${args.slice(from).trim()}`.trim();
  const bar = `${masked(value)}|`.indexOf('|');
  return { variable, list: value.slice(0, bar).trim(), filters: value.slice(bar), options: options.join(' ') };
}

/** Liquid's loops take no filters, so the filtered list is given a name first. */
export function applyLoopFilters(markup: Markup): string | undefined {
  const loop = filteredLoop(markup);
  if (!loop) return undefined;
  const { variable, list, filters, options } = loop;
  if (!filters) return `{% ${markup.name} ${variable} in ${list} ${options} %}`;
  return `{% assign _${variable}_list = ${list} ${filters} %}{% ${markup.name} ${variable} in _${variable}_list ${options} %}`;
}
