import { LiquidError, Tokenizer, type TopLevelToken, TypeGuards } from 'liquidjs';

/** The name that an output, `{{ }}`, has among tags. */
export const OUTPUT = '{{';

/** A tag or an output in a template's text. */
export interface Markup {
  name: string;
  /** What follows the name. */
  args: string;
  begin: number;
  end: number;
  line: number;
  /** Whether it is a line of a `{% liquid %}` tag. */
  isLine?: true;
}

/** A run of a template's text that is printed as it is. */
export interface Printed {
  text: string;
  line: number;
}

/**
 * A template's tags, outputs and text, without what is in comments and `raw`. A template that cannot be cut into those
 * has none, and is left for the parser to report.
 */
export function scan(source: string): { markups: Markup[]; printed: Printed[] } {
  const markups: Markup[] = [];
  const printed: Printed[] = [];
  let line = 1;
  let awaited: string | undefined;
  for (const token of tokensOf(source)) {
    const { begin, end } = token;
    const text = source.slice(begin, end);
    const name = TypeGuards.isTagToken(token) ? token.name : undefined;
    if (awaited) awaited = name === awaited ? undefined : awaited;
    else if (name === 'comment' || name === 'raw') awaited = `end${name}`;
    else if (TypeGuards.isHTMLToken(token)) printed.push({ text, line });
    else if (name !== '#') {
      const inside = text.slice(2, -2).replace(/^-|-$/g, '').trim();
      markups.push({ name: name ?? OUTPUT, args: inside.slice(name?.length).trim(), begin, end, line });
    }
    line += lineBreaksIn(text);
  }
  return { markups, printed };
}

function tokensOf(source: string): TopLevelToken[] {
  try {
    return new Tokenizer(source).readTopLevelTokens();
  } catch (error) {
    if (LiquidError.is(error)) return [];
    throw error;
  }
}

/** With each `{% liquid %}` tag replaced by its lines. */
export function withLines(markups: Markup[], source: string): Markup[] {
  return markups.flatMap((markup) => {
    if (markup.name !== 'liquid') return markup;
    let isComment = false;
    const lines = source.slice(markup.begin, markup.end - 2).replace(/^\{%-?(\s*)liquid|-$/g, '$1');
    return lines.split('\n').flatMap((text, index): Markup[] => {
      const [, name, args = ''] = /^(\w+)(.*)$/s.exec(text.trim()) ?? [];
      if (name === 'comment' || name === 'endcomment') isComment = name === 'comment';
      return name && !isComment
        ? [{ ...markup, name, args: args.trim(), line: markup.line + index, isLine: true }]
        : [];
    });
  });
}

/**
 * Replaces each tag or output for which `change` gives Liquid. Every line keeps its number, and the hyphens that trim
 * white space stay at the two ends.
 */
export function rewrite(source: string, markups: Markup[], change: (markup: Markup) => string | undefined): string {
  let result = '';
  let from = 0;
  for (const markup of markups) {
    const liquid = change(markup);
    if (liquid === undefined) continue;
    const typed = source.slice(markup.begin, markup.end);
    const [left, right] = [typed[2], typed.at(-3)].map((character) => (character === '-' ? '-' : ''));
    const padding = '\n'.repeat(Math.max(0, lineBreaksIn(typed) - lineBreaksIn(liquid)));
    result += source.slice(from, markup.begin);
    result += `${liquid.slice(0, 2)}${left}${liquid.slice(2, -2)}${padding}${right}${liquid.slice(-2)}`;
    from = markup.end;
  }
  return result + source.slice(from);
}

export function liquidOf({ name, args }: Pick<Markup, 'name' | 'args'>): string {
  return name === OUTPUT ? `{{ ${args} }}` : `{% ${name} ${args} %}`;
}

/** Liquid that prints nothing, and takes up as many lines as `text`. */
export function blank(text = ''): string {
  return `{% comment %}${'\n'.repeat(lineBreaksIn(text))}{% endcomment %}`;
}

/** A Liquid string on one line, which cannot close the tag that it is in. */
export function quoted(text: string): string {
  return JSON.stringify(text).replaceAll('%}', '%\\u007d');
}

/** With `_` for each character inside quotes, so that a pattern finds only syntax, at its true position. */
export function masked(args: string): string {
  return args.replace(/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/gs, (text) =>
    text.length < 2 ? "'" : `'${'_'.repeat(text.length - 2)}'`,
  );
}

/** The variables that a template gives values to. */
export function assignedIn(markups: Markup[]): Set<string> {
  const assigning = markups.filter(({ name }) => ['assign', 'capture', 'for', 'tablerow'].includes(name));
  return new Set(assigning.flatMap(({ args }) => /[\w-]+/.exec(args)?.[0] ?? []));
}

export function lineBreaksIn(text: string): number {
  return text.split('\n').length - 1;
}
