import JSON5 from 'json5';
import { isJsonObject, type Json } from '../../../foundation/json/json.ts';
import { urlOfImport } from './file-urls.ts';

const TOKEN =
  /(?<string>"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?)|`(?<template>(?:[^`\\]|\\[\s\S])*)`?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|(?<call>require|useBaseUrl)\(\s*["'`](?<file>[^"'`\n]{0,500})["'`]\s*,?\s*\)(?:\.default)?(?:\.src)?|\d[\w.]*|(?<path>[A-Za-z_$][\w$.]*)(?<colon>\s*:)?/g;
const JOINED_STRINGS = /"(?:[^"\\]|\\.)*"(\s*\+\s*")?/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '', '\n': '' };
/** Constants that name each other could otherwise make any amount of text from a short page. */
const MAX_CHARACTERS = 2_000_000;

/** What is left of the text that one page and its partials may make. */
export interface Allowance {
  characters: number;
}

export const newAllowance = (): Allowance => ({ characters: MAX_CHARACTERS });

/** The names that a page's expressions can use. It works out what is literal, and runs nothing. */
export class Scope {
  readonly #values: Map<string, Json | undefined>;
  readonly #allowance: Allowance;
  readonly #required: (source: string) => Json | undefined;

  constructor(given: Record<string, Json>, allowance: Allowance, required: (source: string) => Json | undefined) {
    this.#values = new Map(Object.entries(given));
    this.#allowance = allowance;
    this.#required = required;
  }

  define(name: string, value: Json | undefined): void {
    this.#values.set(name, value);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** Gives nothing for code. A comment alone is `null`. */
  valueOf(code: string): Json | undefined {
    let isKnown = true;
    const json = code.replace(TOKEN, (typed: string, ...rest: unknown[]) => {
      const groups = rest.at(-1) as Record<string, string | undefined>;
      if (typed.startsWith('/')) return ' ';
      if (!isKnown || groups.colon || /^(?:\d|(?:true|false|null)$)/.test(typed)) return typed;
      const text = JSON.stringify(this.#tokenValue(groups)) ?? '';
      this.#allowance.characters -= groups.string ? 0 : text.length;
      isKnown = text !== '' && this.#allowance.characters > 0;
      return text;
    });
    const bare = json.trim().replace(/;$/, '');
    return isKnown ? parsed(withStringsJoined(/^\((.*)\)$/s.exec(bare)?.[1] ?? bare) || 'null') : undefined;
  }

  #tokenValue({ string, template, call, file = '', path = '' }: Record<string, string | undefined>): Json | undefined {
    if (string) return parsed(string);
    if (template !== undefined) return this.#templateText(template);
    if (call === 'require') return this.#required(file);
    if (call) return /^(?:[a-z]+:|[/#])/.test(file) ? urlOfImport(file) : `/${file.replace(/^\.\//, '')}`;
    return this.#at(path);
  }

  #templateText(template: string): string | undefined {
    let isKnown = true;
    const text = template.replace(/\\([\s\S])|\$\{(?:\s*([\w$.]+)\s*\})?/g, (_, escaped?: string, path = '') => {
      if (escaped) return ESCAPES[escaped] ?? escaped;
      const value = this.#at(path);
      const part = typeof value === 'object' || !isKnown ? undefined : value?.toString();
      this.#allowance.characters -= part?.length ?? 0;
      isKnown = part !== undefined && this.#allowance.characters > 0;
      return part ?? '';
    });
    return isKnown ? text : undefined;
  }

  #at(path: string): Json | undefined {
    const [name = '', ...keys] = path.split('.');
    return keys.reduce((value, key) => {
      // An imported picture is its URL here, and an object with `src` there.
      if (typeof value === 'string') return key === 'src' || key === 'default' ? value : undefined;
      if (!isJsonObject(value)) return undefined;
      return Object.hasOwn(value, key) ? value[key] : null;
    }, this.#values.get(name));
  }
}

function withStringsJoined(json: string): string {
  const pieces: string[] = [];
  const strings = new RegExp(JOINED_STRINGS);
  let copied = 0;
  for (let match = strings.exec(json); match; match = strings.exec(json)) {
    if (!match[1]) continue;
    pieces.push(json.slice(copied, strings.lastIndex - match[1].length - 1));
    copied = strings.lastIndex;
    strings.lastIndex--;
  }
  return pieces.join('') + json.slice(copied);
}

function parsed(json: string): Json | undefined {
  try {
    return JSON.parse(JSON.stringify(JSON5.parse(json), (key, value) => (key === '__proto__' ? undefined : value)));
  } catch {
    return undefined;
  }
}
