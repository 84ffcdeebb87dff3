import { shortHash } from '../../foundation/tree/short-hash.ts';
import { masked, quoted } from './markup.ts';

/** Filters that Jekyll has under the same name as Liquid or Edgefold, but with another meaning. */
const FILTER = /(\|\s*)(where|find|sort|pop|shift|divided_by|relative_url|absolute_url|smartify|strip_index)(?![\w-])/g;
/** Ruby's Liquid has no escapes in strings. */
const STRING = /"[^"]*"|'[^']*'/g;
const MARKUP = /[<>"]|&#?\w+;/;
/** A string in these places is looked for or parsed, and never printed. */
const BEFORE_PATTERN =
  /(?:\|\s*(?:(?:replace|remove)(?:_first|_last)?|split|date)\s*:|_exp\s*:[^|]*|contains|[=!]=|\[)\s*$/;
const LOOK_BACK = 80;

/** Translates the values in one template's tags and outputs. */
export class JekyllValues {
  readonly #plugged: Set<string>;
  readonly #markup = new Map<string, string>();

  constructor(plugged: Set<string>) {
    this.#plugged = plugged;
  }

  /** Jekyll escapes nothing, so a string with HTML in it is the author's markup. It becomes a variable that holds that. */
  literal(text: string): string {
    if (!MARKUP.test(text)) return quoted(text);
    // An include shares its variables with its caller, so equal names must mean equal strings.
    const name = `_markup_${shortHash(text)}`;
    this.#markup.set(name, text);
    return name;
  }

  /** The tags that define those variables, on one line. */
  get definitions(): string {
    return [...this.#markup].map(([name, text]) => `{% assign ${name} = ${quoted(text)} | raw %}`).join('');
  }

  translate(args: string): string {
    const withStrings = args.replace(STRING, (string, index: number) => {
      const text = string.slice(1, -1);
      if (!MARKUP.test(text) && !text.includes('\\')) return string;
      return BEFORE_PATTERN.test(args.slice(Math.max(0, index - LOOK_BACK), index)) ? quoted(text) : this.literal(text);
    });
    // Ruby's Liquid passes over braces inside a tag, and has a second way to write `!=`.
    const plain = replaceSyntax(withStrings, /\{\{|\}\}|<>/g, ([found]) => (found === '<>' ? '!=' : ' '));
    const grouped = replaceSyntax(
      plain,
      /\|\s*group_by(_exp)?\s*:[^|]*/g,
      ({ 0: found, 1: byExpression, index }) =>
        `${plain.slice(index, index + found.length)} | jekyll_groups: ${byExpression === undefined} `,
    );
    // JavaScript cannot tell 2.0 from 2, so a division that involves a decimal number is left as it is.
    const hasDecimal = /\d\.\d/.test(masked(plain));
    return replaceSyntax(grouped, FILTER, ([found, bar, name]) =>
      this.#plugged.has(`filter ${name}`) || (name === 'divided_by' && hasDecimal) ? found : `${bar}jekyll_${name}`,
    );
  }
}

/** Replaces outside strings only. */
export function replaceSyntax(args: string, pattern: RegExp, replace: (found: RegExpExecArray) => string): string {
  let result = '';
  let from = 0;
  for (const found of masked(args).matchAll(pattern)) {
    result += args.slice(from, found.index) + replace(found);
    from = found.index + found[0].length;
  }
  return result + args.slice(from);
}
