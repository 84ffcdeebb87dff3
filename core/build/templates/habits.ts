import type { Problem } from '../../foundation/problems/problem.ts';
import { expressionHabit, listHabit } from './expression-habits.ts';
import { FOREIGN_FILTERS, FOREIGN_TAGS } from './foreign-names.ts';
import { filteredLoop } from './loop-filters.ts';
import { assignedIn, lineBreaksIn, liquidOf, type Markup, masked, type Printed, scan, withLines } from './markup.ts';

const CODE = 'TEMPLATE_FOREIGN_SYNTAX';
const MAX_SHOWN = 60;

/** Delimiters that Liquid would print as text. */
const DELIMITERS = [
  { open: '{#', close: '#}', remedy: 'Write {% comment %} and {% endcomment %} around a comment.' },
  { open: '<%', close: '%>', remedy: 'Write {{ value }} to print a value, and {% if %} or {% for %} for logic.' },
];

/**
 * Finds the syntax of other template languages, whether Liquid would refuse it or misread it. `plugged` has the filters
 * and tags of plugins, as `filter NAME` and `tag NAME`.
 */
export function findHabits(source: string, plugged: Set<string>): Problem[] {
  const scanned = scan(source);
  const markups = withLines(scanned.markups, source);
  const assigned = assignedIn(markups);
  const inMarkup = markups.flatMap((markup): Problem[] => {
    const remedy = tagHabit(markup, plugged) ?? expressionHabit(markup, assigned) ?? filterHabit(markup, plugged);
    const typed = markup.isLine ? liquidOf(markup) : source.slice(markup.begin, markup.end);
    const shown = (typed.length > MAX_SHOWN ? `${typed.slice(0, MAX_SHOWN)}…` : typed).replace(/\s+/g, ' ');
    return remedy ? [{ code: CODE, message: `Liquid does not understand ${shown}`, remedy, line: markup.line }] : [];
  });
  return [...inMarkup, ...printedDelimiters(scanned.printed)].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

function tagHabit(markup: Markup, plugged: Set<string>): string | undefined {
  const { name } = markup;
  const args = masked(markup.args);
  if (FOREIGN_TAGS.has(name) && !plugged.has(`tag ${name}`)) return FOREIGN_TAGS.get(name);
  if (name === 'else' && /^if\s/.test(args)) return 'Write {% elsif %}.';
  if (name === 'end') return 'Name the tag that ends, as in {% endif %} or {% endfor %}.';
  if (name === 'for' || name === 'tablerow') return loopHabit(markup, args);
  if (name === 'include' && /\s(?:only|ignore missing|with(?:out)? context)$|\swith\s*\{/.test(args))
    return "Write {% render 'NAME', key: value %} to pass values, or {% include 'NAME' %} to share them all.";
  if (name === 'render' && /\w\s*=/.test(args)) return 'Write each argument as `name: value`.';
  return undefined;
}

function loopHabit(markup: Markup, args: string): string | undefined {
  if (/^[\w-]+\s*,/.test(args)) return 'Write {% for pair in map %}, and read pair[0] and pair[1].';
  if (/\sif\s/.test(args)) return "Put an {% if %} inside the loop, or filter the list with | where: 'key', value.";
  if (markup.isLine && filteredLoop(markup)) return 'Give the filtered list a name with `assign`, and loop over that.';
  const [head] = /^[\w-]+\s+in\s+/.exec(args) ?? [];
  if (!head) return undefined;
  const rest = args.slice(head.length);
  if (/^[^\s|]+\s+reverse$/.test(rest)) return 'Write `reversed`.';
  return /\s(?:limit|offset)\s*=/.test(rest) ? 'Write `limit: 3` and `offset: 1`.' : listHabit(rest);
}

function filterHabit(markup: Markup, plugged: Set<string>): string | undefined {
  const args = filteredLoop(markup)?.filters ?? markup.args;
  for (const { 0: text, 1: name = '', index } of masked(args).matchAll(/\|\s*([\w-]+)/g)) {
    if (plugged.has(`filter ${name}`)) continue;
    if (FOREIGN_FILTERS.has(name)) return FOREIGN_FILTERS.get(name);
    const format = name === 'date' && /^\s*:\s*["']([^"']*)/.exec(args.slice(index + text.length))?.[1];
    if (format && !format.includes('%')) return "Write a date's format with % codes, as in | date: '%Y-%m-%d'.";
  }
  return undefined;
}

/** The first of each kind. A comment may have tags in it, so its end is looked for in all the text that follows. */
function printedDelimiters(printed: Printed[]): Problem[] {
  return DELIMITERS.flatMap(({ open, close, remedy }) => {
    const index = printed.findIndex(({ text }) => text.includes(open));
    const { text = '', line = 0 } = printed[index] ?? {};
    const at = text.indexOf(open);
    const following = [text.slice(at + open.length), ...printed.slice(index + 1).map((each) => each.text)];
    if (index === -1 || !following.some((each) => each.includes(close))) return [];
    const message = `${open} … ${close} is not Liquid, so it is printed as it is`;
    return [
      {
        code: CODE,
        message,
        remedy: `${remedy} To print it, use {% raw %}.`,
        line: line + lineBreaksIn(text.slice(0, at)),
      },
    ];
  });
}
