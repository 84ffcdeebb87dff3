import { type Liquid, LiquidError, TypeGuards } from 'liquidjs';
import { EdgefoldError, type Problem } from '../../problems/problem.ts';
import { suggest } from '../../problems/suggest.ts';
import { positionAt } from './position.ts';

const RAW = 'To show braces as they are, put them between {% raw %} and {% endraw %}.';
const BRANCHES = new Map([
  ['else', 'if'],
  ['elsif', 'if'],
  ['when', 'case'],
]);
const BLOCKS = ['if', 'unless', 'case', 'for', 'tablerow', 'capture', 'comment', 'raw', 'block'];
const FORMS = new Map([
  ['assign', "{% assign name = 'value' %}"],
  ['capture', '{% capture name %}'],
  ['cycle', "{% cycle 'odd', 'even' %}"],
  ['for', '{% for item in list %}'],
  ['tablerow', '{% tablerow item in list %}'],
]);

/** Says in the author's terms what LiquidJS refused in `source`. */
export function syntaxError(error: unknown, source: string, file: string, liquid: Liquid): EdgefoldError {
  let offset = LiquidError.is(error) ? error.token.begin : 0;
  const filter = unknownFilter(error);
  // LiquidJS blames the whole block for a filter in one of its `elsif` tags.
  if (filter) offset += Math.max(0, source.slice(offset).search(new RegExp(`\\|\\s*${filter}(?![\\w-])`)));
  return new EdgefoldError({ ...describe(error, liquid), file, ...positionAt(source, offset) });
}

export function describe(error: unknown, liquid: Liquid): Problem {
  const cause = causeOf(error);
  if (cause instanceof EdgefoldError) return cause.problems[0];
  const reason = reasonOf(error);
  const token = LiquidError.is(error) ? error.token : undefined;
  const tag = TypeGuards.isTagToken(token) ? token.name : undefined;

  const filter = unknownFilter(error);
  if (filter) return unknown('filter', filter, Object.keys(liquid.filters));
  if (tag && reason === `tag "${tag}" not found`) return strayTag(tag, Object.keys(liquid.tags));
  const unclosed = /^(tag|output|raw) .* not closed$/s.exec(reason)?.[1];
  const block = unclosed === 'raw' ? 'raw' : tag;
  if (unclosed && block) return syntax(`{% ${block} %} is never closed.`, `Add {% end${block} %} where it should end.`);
  if (unclosed === 'tag') return syntax('{% is never closed.', `Add %}. ${RAW}`);
  if (unclosed) return syntax('{{ is never closed.', `Add }}, or the quote that a string in it lacks. ${RAW}`);
  if (reason === 'expected "|" before filter') {
    const typed = token?.getText().slice(0, 20).split('\n')[0];
    const before = token?.input[token.begin - 1] ?? '';
    return syntax(
      `Unexpected "${`${before}${typed}`.trim()}".`,
      'Liquid compares with == != < > <= >= and contains, combines with "and" and "or", and does the rest with | filters.',
    );
  }
  if (reason.startsWith('invalid value expression')) return syntax('A value is missing.', `Add one. ${RAW}`);
  const form = tag && FORMS.get(tag);
  return syntax(
    `This is not valid Liquid: ${reason}.`,
    form ? `Write it like ${form}.` : 'Check the quotes, colons and commas, as in {{ title | truncate: 20 }}.',
  );
}

export function syntax(message: string, remedy: string): Problem {
  return { code: 'TEMPLATE_SYNTAX', message, remedy };
}

function strayTag(name: string, tags: string[]): Problem {
  const owner = BRANCHES.get(name) ?? BLOCKS.find((block) => name === `end${block}`);
  if (!owner) return unknown('tag', name, [...tags, ...BRANCHES.keys(), ...BLOCKS.map((block) => `end${block}`)]);
  return syntax(
    `{% ${name} %} does not belong to an open {% ${owner} %}.`,
    'Remove it, or close the tag that was opened inside it first.',
  );
}

function unknown(kind: 'filter' | 'tag', name: string, known: string[]): Problem {
  const suggestion = suggest(name, known);
  return {
    code: kind === 'filter' ? 'TEMPLATE_UNKNOWN_FILTER' : 'TEMPLATE_UNKNOWN_TAG',
    message: `There is no ${kind} called "${name}".`,
    remedy: suggestion ? `Did you mean "${suggestion}"?` : `Remove it, or add a plugin that provides the ${kind}.`,
  };
}

function unknownFilter(error: unknown): string | undefined {
  return /^undefined filter: (.+)$/.exec(reasonOf(error))?.[1];
}

function causeOf(error: unknown): unknown {
  return LiquidError.is(error) ? (error.originalError ?? error) : error;
}

function reasonOf(error: unknown): string {
  const cause = causeOf(error);
  return cause instanceof Error ? cause.message.replace(/(?:, file:.*)?, line:\d+, col:\d+$/, '') : String(cause);
}
