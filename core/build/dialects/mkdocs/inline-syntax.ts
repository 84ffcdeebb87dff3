import { encode } from 'micromark-util-encode';
import type { Construct, Handle, TokenType } from 'micromark-util-types';
import type { Feature } from '../../compile/markdown/features.ts';
import { characterOf, readAhead, take } from '../../compile/markdown/read-ahead.ts';
import { capitalized } from '../text/words.ts';
import { characterFor, ICON } from './emoji.ts';
import { PAIR_TAG } from './pairs.ts';

const MAX_LENGTH = 80;
const WORD = /[A-Za-z\d]/;
const KEY = /"[^"]+"|'[^']+'|[\w-]+/g;
const KEY_LABELS = new Map(
  Object.entries({
    control: 'Ctrl',
    command: 'Cmd',
    escape: 'Esc',
    delete: 'Del',
    windows: 'Win',
    return: 'Enter',
    plus: '+',
    minus: '-',
    comma: ',',
    period: '.',
    slash: '/',
    backslash: '\\',
    semicolon: ';',
    equal: '=',
    question: '?',
    grave: '`',
    tilde: '~',
    up: '↑',
    down: '↓',
    left: '←',
    right: '→',
    'bracket-left': '[',
    'bracket-right': ']',
  }),
);

interface Inline {
  name: string;
  /** The characters that it can start with. */
  starts: string;
  /** Found in any page that has it. */
  sign: RegExp;
  /** Matches it at the start of the text that follows. `before` is the character before it. */
  read(text: string, before: string): string | undefined;
  html(typed: string): string;
}

/** An inline syntax that holds no other Markdown. */
function feature({ name, starts, sign, read, html }: Inline): Feature {
  const type = name as TokenType;
  const construct: Construct = {
    name,
    tokenize(effects, ok, nok) {
      const before = characterOf(this.previous);
      return readAhead(
        effects,
        (_, text) => text.length < MAX_LENGTH,
        (text) => {
          const typed = read(text, before);
          return typed ? take(effects, typed.length, [type], ok) : nok;
        },
      );
    },
  };
  const write: Handle = function (token) {
    // Tags are written apart from text, since an image's description keeps only the text.
    for (const piece of html(this.sliceSerialize(token)).split(/(<[^<>]*>)/)) {
      if (piece.startsWith('<')) this.tag(piece);
      else if (piece) this.raw(piece);
    }
  };
  return {
    mayApply: (markdown) => sign.test(markdown),
    syntax: { text: Object.fromEntries([...starts].map((each) => [each.charCodeAt(0), construct])) },
    html: { exit: { [type]: write } },
  };
}

const keys = feature({
  name: 'keys',
  starts: '+',
  sign: /\+\+[\w"']/,
  read: (text, before) =>
    WORD.test(before) ? undefined : /^\+(?:\+(?:"[^"]+"|'[^']+'|[\w-]+))+\+\+(?!\w)/.exec(text)?.[0],
  html: (typed) => (typed.match(KEY) ?? []).map((key) => `<kbd>${encode(keyLabel(key))}</kbd>`).join('+'),
});

function keyLabel(key: string): string {
  if (/^["']/.test(key)) return key.slice(1, -1);
  const name = key.toLowerCase().replace(/^arrow-/, '');
  return KEY_LABELS.get(name) ?? name.split('-').map(capitalized).join(' ');
}

/** Narrower than in PyMdown, so that `x^2+y^2` and `1~3, 5~7` stay as typed on a site that never had these on. */
const scripts = feature({
  name: 'subOrSuperscript',
  starts: '^~',
  sign: /[\^~][-+(\w]/,
  read: (text, before) =>
    before === text[0] ? undefined : /^([\^~])[-+(]?(?:[A-Za-z\d.,]|\\ )+[-+)]?\1(?!\1)/.exec(text)?.[0],
  html(typed) {
    const tag = typed.startsWith('^') ? 'sup' : 'sub';
    return `<${tag}>${typed.slice(1, -1).replaceAll('\\ ', ' ')}</${tag}>`;
  },
});

const shortCodes = feature({
  name: 'shortCode',
  starts: ':',
  sign: /:[\w+-]+:/,
  read(text, before) {
    const [typed, name = ''] = /^:([\w+-]+):/.exec(text) ?? [];
    // In 10:100:20 or a:b:c the colons only part things.
    const isBetween = WORD.test(before) && WORD.test(text[typed?.length ?? 0] ?? '') && !ICON.test(name);
    return isBetween || characterFor(name) === undefined ? undefined : typed;
  },
  html(typed) {
    const name = typed.slice(1, -1);
    return `<span${ICON.test(name) ? ` class="icon-${name}"` : ''}>${characterFor(name)}</span>`;
  },
});

const pairs = feature({
  name: 'pairedMark',
  starts: '=^{+-~<',
  sign: /==\S|\^\^|\{(?:\+\+|--|~~|>>)/,
  read(text, before) {
    const critic = /^(?:\{(?:\+\+|--|==|~~|>>)|(?:\+\+|--|==|~~|<<)\}|~>)/.exec(text)?.[0];
    return critic ?? (before === text[0] ? undefined : /^(?:==(?!=)|\^\^(?!\^))/.exec(text)?.[0]);
  },
  html: (typed) => `<${PAIR_TAG}>${encode(typed)}</${PAIR_TAG}>`,
});

/** To arithmatex `\[` opens only a block, so within a line it is an escaped bracket. */
const bracket = feature({
  name: 'escapedBracket',
  starts: '\\',
  sign: /\\\[/,
  read: (text) => (text.startsWith('\\[') ? '\\[' : undefined),
  html: () => '[',
});

export const INLINE_FEATURES = [keys, scripts, shortCodes, pairs, bracket];
