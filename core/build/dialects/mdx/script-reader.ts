const TOKEN = /["'`(){}[\]\n]|\/\*|(?<![:\\])\/\//g;
const STRING = /"(?:[^"\\\n]|\\.)*(")?|'(?:[^'\\\n]|\\.)*(')?/y;
const IN_TEMPLATE = /\\[\s\S]|`|\$\{/g;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const ASKS_FOR_MORE = /(?:=>|[=+,?:&|.(])\s*$/;
const GOES_ON = /\n(?:[ \t]+\S|[.?:+{})\]]|<\/|\/?>)/y;
/** How many times over a page may be searched. What is never closed is searched to its end from each start. */
const MAX_PASSES = 20;

/**
 * Finds where things end in a page with JavaScript in it. It follows brackets, strings and comments, and puts up with
 * the prose of JSX between them, so it needs no parser.
 */
export class ScriptReader {
  readonly text: string;
  #allowance: number;

  constructor(text: string) {
    this.text = text;
    this.#allowance = MAX_PASSES * text.length + 10_000;
  }

  /** The next match of a global pattern, or the match of a sticky one. */
  find(pattern: RegExp, from: number): RegExpExecArray | undefined {
    if (this.#allowance < 0) return undefined;
    pattern.lastIndex = from;
    const match = pattern.exec(this.text) ?? undefined;
    this.#allowance -= match ? pattern.lastIndex - from : pattern.sticky ? 1 : this.text.length - from;
    return match;
  }

  /** The offset after the brace that closes the one at `start`. */
  bracesEnd(start: number): number | undefined {
    return this.#end(start, false);
  }

  /** The end of the last line of the statement at `start`. */
  statementEnd(start: number): number | undefined {
    return this.#end(start, true);
  }

  #end(start: number, isStatement: boolean): number | undefined {
    const open: string[] = [];
    for (let at: number | undefined = start; at !== undefined; ) {
      const isInTemplate = open.at(-1) === '`';
      const match = this.find(isInTemplate ? IN_TEMPLATE : TOKEN, at);
      if (!match) return isStatement && open.length === 0 ? this.text.length : undefined;
      const { 0: token, index } = match;
      at = index + token.length;
      if (token === open.at(-1)) open.pop();
      else if (isInTemplate) open.push(...(token === '${' ? '}' : ''));
      else if (token === '`' || CLOSERS[token]) open.push(CLOSERS[token] ?? token);
      else at = this.#afterSkipped(token, index);
      if (open.length > 0) continue;
      if (!isStatement) return at;
      if (token === '\n' && !this.#goesOn(index)) return index;
    }
    return undefined;
  }

  #afterSkipped(token: string, index: number): number | undefined {
    if (token === '//') return this.find(/$/gm, index)?.index;
    if (token === '/*') {
      const closing = this.find(/\*\//g, index + 2);
      return closing && closing.index + 2;
    }
    // After a letter, a quote is an apostrophe in the text of JSX.
    const isString = /["']/.test(token) && !/\p{L}/u.test(this.text[index - 1] ?? '');
    const [string = '', double, single] = (isString && this.find(STRING, index)) || [];
    return index + (double || single ? string : token).length;
  }

  #goesOn(lineEnd: number): boolean {
    const last = this.text.slice(Math.max(0, lineEnd - 20), lineEnd);
    if (/[;\n]\s*$/.test(last)) return false;
    return ASKS_FOR_MORE.test(last) || this.find(GOES_ON, lineEnd) !== undefined;
  }
}
