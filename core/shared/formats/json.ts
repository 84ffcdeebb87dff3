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
  const reader = new JsonReader(text, firstLine);
  const root = reader.value(0);
  reader.expectEnd();
  return toParsed(root, reader.warnings);
}

/** Reads the JSON value that `text` opens with, and says where it ends. */
export function parseLeadingJson(text: string, firstLine: number): { parsed: Parsed; end: number } {
  const reader = new JsonReader(text, firstLine);
  return { parsed: toParsed(reader.value(0), reader.warnings), end: reader.at };
}

const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?(?![\d.])/y;
const STRING_STOP = /["\\]|[^ -\uffff]/g;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class JsonReader {
  readonly warnings: Problem[] = [];
  at = 0;
  readonly #text: string;
  #line: number;

  constructor(text: string, firstLine: number) {
    this.#text = text;
    this.#line = firstLine;
  }

  value(depth: number): Located {
    const next = this.#peek();
    const line = this.#line;
    if (depth > LIMITS.dataDepth) throw tooDeep(line);
    if (next === '{') return locatedObject(this.#members(depth), line);
    if (next === '[') {
      const items: Located[] = [];
      this.#sequence(']', () => items.push(this.value(depth + 1)));
      return locatedList(items, line);
    }
    if (next === '"') return { value: this.#string(), line };
    const typed = this.#match(SCALAR);
    if (!typed) throw this.#expected('a value', 'Write text in double quotes, or a number, true, false or null.');
    this.at += typed.length;
    if (typed === 'null') return { value: null, line };
    if (typed === 'true' || typed === 'false') return { value: typed === 'true', line };
    return locatedNumber(Number(typed), typed, line);
  }

  expectEnd(): void {
    if (this.#peek()) throw this.#expected('the end', 'Remove what follows the last closing bracket.');
  }

  #members(depth: number): Map<string, Located> {
    const members = new Map<string, Located>();
    this.#sequence('}', () => {
      if (this.#peek() !== '"') throw this.#expected('a key', 'Put the key in double quotes.');
      const line = this.#line;
      const key = this.#string();
      if (this.#peek() !== ':') throw this.#expected('":"', 'Put a colon between the key and its value.');
      this.at++;
      const member = this.value(depth + 1);
      member.line = line;
      const earlier = members.get(key);
      if (earlier) this.warnings.push(repeatedKey(key, earlier, member));
      else members.set(key, member);
    });
    return members;
  }

  #sequence(closer: string, readItem: () => void): void {
    const opened = this.#line;
    this.at++;
    while (this.#peek() !== closer) {
      readItem();
      if (this.#peek() === closer) break;
      if (this.#peek() !== ',') {
        const remedy = `Add a comma after the previous value, or the "${closer}" that closes line ${opened}.`;
        throw this.#expected(`"," or "${closer}"`, remedy);
      }
      const comma = { at: this.at++, line: this.#line };
      if (this.#peek() === closer) {
        throw this.#error('JSON allows no comma after the last item.', 'Remove the comma.', comma.at, comma.line);
      }
    }
    this.at++;
  }

  #string(): string {
    const start = this.at++;
    for (;;) {
      STRING_STOP.lastIndex = this.at;
      this.at = STRING_STOP.exec(this.#text)?.index ?? this.#text.length;
      const stop = this.#text.charAt(this.at);
      if (stop === '"') return JSON.parse(this.#text.slice(start, ++this.at));
      if (stop === '' || stop === '\n') {
        throw this.#error('This text has no closing quote.', 'Add the quote; write a line break as \\n.', start);
      }
      if (stop !== '\\') throw this.#error('This text holds a control character.', 'Write a tab as \\t.');
      const sequence = this.#match(ESCAPE);
      if (!sequence) throw this.#error('This backslash starts no valid escape.', 'Write a backslash as \\\\.');
      this.at += sequence.length;
    }
  }

  /** The next character that is not white space, or nothing at the end. */
  #peek(): string {
    for (; ; this.at++) {
      const next = this.#text.charAt(this.at);
      if (next === '\n') this.#line++;
      else if (next !== ' ' && next !== '\t' && next !== '\r') return next;
    }
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.#text)?.[0];
  }

  #expected(what: string, remedy: string): EdgefoldError {
    const found = this.#match(/[\w.-]{1,20}|./suy);
    if (found === '/') return this.#error('JSON has no comments.', 'Remove the comment.');
    return this.#error(`Expected ${what} but found ${found ? `\`${found}\`` : 'the end of the file'}.`, remedy);
  }

  #error(message: string, remedy: string, at = this.at, line = this.#line): EdgefoldError {
    const column = at - this.#text.slice(0, at).lastIndexOf('\n');
    return new EdgefoldError({ code: 'JSON_SYNTAX', message, remedy, line, column });
  }
}
