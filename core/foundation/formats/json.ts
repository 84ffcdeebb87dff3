import { type JSONVisitor, visit } from 'jsonc-parser';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import { LIMITS } from './limits.ts';
import {
  type Located,
  locatedList,
  locatedNumber,
  locatedObject,
  type Parsed,
  repeatedKey,
  tooDeep,
  toParsed,
} from './parsed.ts';

/** Strict JSON. `JSON.parse` alone gives no lines, loses the spelling of numbers and hides repeated keys. */
export function parseJson(text: string, firstLine = 1): Parsed {
  return new JsonReader(text, firstLine, { allowTextAfter: false }).read().parsed;
}

/** Reads the JSON value that `text` opens with, and says where it ends. */
export function parseLeadingJson(text: string, firstLine: number): { parsed: Parsed; end: number } {
  return new JsonReader(text, firstLine, { allowTextAfter: true }).read();
}

interface Token {
  offset: number;
  length: number;
  line: number;
}

type OpenList = { closer: ']'; line: number; items: Located[] };
/** `key` and `keyLine` belong to the member that is being read. */
type OpenObject = { closer: '}'; line: number; members: Map<string, Located>; key: string; keyLine: number };

/** Matches a valid escape, to step over it, or captures a stray backslash or a control character. */
const ESCAPE_OR_FLAW = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})|(\\|[^ -\uffff])/g;

/**
 * Builds values from jsonc-parser's events. Its error codes often say only "invalid symbol", so messages are chosen by
 * what was expected at that point. The library recovers from errors, so the first one is thrown from the callback.
 */
class JsonReader {
  readonly #text: string;
  readonly #firstLine: number;
  readonly #allowTextAfter: boolean;
  readonly #warnings: Problem[] = [];
  /** The lists and objects that are not closed yet, innermost last. */
  readonly #open: (OpenList | OpenObject)[] = [];
  #expecting: 'value' | 'key' | 'colon' | 'comma or end' = 'value';
  /** Set while the last token read is a comma. */
  #comma: Token | undefined;
  #root: Located | undefined;
  #end = 0;

  constructor(text: string, firstLine: number, options: { allowTextAfter: boolean }) {
    this.#text = text;
    this.#firstLine = firstLine;
    this.#allowTextAfter = options.allowTextAfter;
  }

  read(): { parsed: Parsed; end: number } {
    const token = (offset: number, length: number, line: number) => ({ offset, length, line: line + this.#firstLine });
    const visitor: JSONVisitor = {
      onArrayBegin: (_offset, _length, line) => this.#begin({ closer: ']', line: line + this.#firstLine, items: [] }),
      onObjectBegin: (_offset, _length, line) =>
        this.#begin({ closer: '}', line: line + this.#firstLine, members: new Map(), key: '', keyLine: 0 }),
      onArrayEnd: (offset, length, line) => this.#close(token(offset, length, line)),
      onObjectEnd: (offset, length, line) => this.#close(token(offset, length, line)),
      onObjectProperty: (key, _offset, _length, line) => this.#key(key, line + this.#firstLine),
      onSeparator: (character, offset, length, line) => this.#separator(character, token(offset, length, line)),
      onLiteralValue: (_value, offset, length, line) => this.#literal(token(offset, length, line)),
      onError: (_code, offset, length, line) => {
        if (!this.#root || !this.#allowTextAfter) throw this.#explain(token(offset, length, line));
      },
    };
    visit(this.#text, visitor, { disallowComments: true });
    // A text with no value has thrown by now.
    return { parsed: toParsed(this.#root as Located, this.#warnings), end: this.#end };
  }

  #begin(container: OpenList | OpenObject): void {
    // The library recurses, so this check is also what keeps the stack from overflowing.
    if (this.#open.length > LIMITS.dataDepth) throw tooDeep(container.line);
    this.#open.push(container);
    this.#expecting = container.closer === '}' ? 'key' : 'value';
    this.#comma = undefined;
  }

  #close(token: Token): void {
    const container = this.#open.at(-1);
    // The library also ends a container at the end of the text, and only then reports the missing bracket.
    if (!container || this.#text[token.offset] !== container.closer) throw this.#explain(token);
    this.#open.pop();
    if (container.closer === ']') this.#add(locatedList(container.items, container.line), token);
    else this.#add(locatedObject(container.members, container.line), token);
  }

  #key(key: string, line: number): void {
    const object = this.#open.at(-1) as OpenObject;
    object.key = key;
    object.keyLine = line;
    this.#expecting = 'colon';
    this.#comma = undefined;
  }

  #separator(character: string, token: Token): void {
    const isComma = character === ',';
    this.#expecting = isComma && this.#open.at(-1)?.closer === '}' ? 'key' : 'value';
    this.#comma = isComma ? token : undefined;
  }

  #literal(token: Token): void {
    const { offset, length, line } = token;
    if (this.#open.length > LIMITS.dataDepth) throw tooDeep(line);
    const typed = this.#text.slice(offset, offset + length);
    // The library's strings are slices of the text, joined at each escape, and would keep more memory alive.
    const value: string | number | boolean | null = JSON.parse(typed);
    if (typeof value !== 'number') {
      this.#add({ value, line }, token);
      return;
    }
    // The library splits `007` and `1.2.3` into several tokens, which would be reported as a missing comma.
    if (/[\d.]/.test(this.#text.charAt(offset + length))) throw this.#explain(token);
    this.#add(locatedNumber(value, typed, line), token);
  }

  #add(located: Located, lastToken: Token): void {
    this.#expecting = 'comma or end';
    this.#comma = undefined;
    const parent = this.#open.at(-1);
    if (!parent) {
      this.#root = located;
      this.#end = lastToken.offset + lastToken.length;
    } else if (parent.closer === ']') {
      parent.items.push(located);
    } else {
      located.line = parent.keyLine;
      const earlier = parent.members.get(parent.key);
      if (earlier) this.#warnings.push(repeatedKey(parent.key, earlier, located));
      else parent.members.set(parent.key, located);
    }
  }

  /** The error for a token that is malformed or out of place. */
  #explain(token: Token): EdgefoldError {
    const first = this.#text.charAt(token.offset);
    const container = this.#open.at(-1);
    if (first === '/') return this.#error('JSON has no comments.', 'Remove the comment.', token);
    if (this.#comma && first === container?.closer) {
      return this.#error('JSON allows no comma after the last item.', 'Remove the comma.', this.#comma);
    }
    if (first === '"' && (this.#expecting === 'value' || this.#expecting === 'key')) return this.#explainString(token);
    switch (this.#expecting) {
      case 'value':
        return this.#expected('a value', 'Write text in double quotes, or a number, true, false or null.', token);
      case 'key':
        return this.#expected('a key', 'Put the key in double quotes.', token);
      case 'colon':
        return this.#expected('":"', 'Put a colon between the key and its value.', token);
      case 'comma or end': {
        if (!container) return this.#expected('the end', 'Remove what follows the last closing bracket.', token);
        const { closer, line } = container;
        const remedy = `Add a comma after the previous value, or the "${closer}" that closes line ${line}.`;
        return this.#expected(`"," or "${closer}"`, remedy, token);
      }
    }
  }

  /** The library says that a string is malformed, but not where in it. */
  #explainString(token: Token): EdgefoldError {
    const typed = this.#text.slice(token.offset, token.offset + token.length);
    for (const { 1: flaw, index } of typed.matchAll(ESCAPE_OR_FLAW)) {
      if (!flaw) continue;
      const at = { ...token, offset: token.offset + index };
      return flaw === '\\'
        ? this.#error('This backslash starts no valid escape.', 'Write a backslash as \\\\.', at)
        : this.#error('This text holds a control character.', 'Write a tab as \\t.', at);
    }
    return this.#error('This text has no closing quote.', 'Add the quote; write a line break as \\n.', token);
  }

  #expected(what: string, remedy: string, token: Token): EdgefoldError {
    const found = /^(?:[\w.-]{1,20}|.)/su.exec(this.#text.slice(token.offset))?.[0];
    const description = found ? `\`${found}\`` : 'the end of the file';
    return this.#error(`Expected ${what} but found ${description}.`, remedy, token);
  }

  #error(message: string, remedy: string, { offset, line }: Token): EdgefoldError {
    const before = this.#text.slice(0, offset);
    const column = offset - Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'));
    return new EdgefoldError({ code: 'JSON_SYNTAX', message, remedy, line, column });
  }
}
