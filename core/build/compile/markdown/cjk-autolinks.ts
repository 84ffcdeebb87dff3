import type { Construct, Extension, TokenType } from 'micromark-util-types';
import { HANGUL, hasCjk, SHARED_PUNCTUATION, UNSPACED, WIDE_PUNCTUATION } from './cjk.ts';
import { characterOf, readAhead, take } from './read-ahead.ts';

const SCHEMES = ['https://', 'http://', 'www.'];
const START = /^(?:https?:\/\/|www\.)[\p{L}\p{N}]/iu;
const LETTER = new RegExp(`[${UNSPACED}${HANGUL}]`, 'u');
/** The middle dot is part of many names. The particle を is part of no word. */
const END = new RegExp(`(?!・)[${WIDE_PUNCTUATION}${SHARED_PUNCTUATION}を]`, 'u');
/** What comes before a name in a URL: a host, a segment of the path, a value or a fragment. */
const BEFORE_NAME = /(?:[/=#_+-]|www\.)$/i;
/** After a closing slash, these are far more often grammar than the start of a name. */
const PARTICLE = /^(?:\p{sc=Hiragana}|(?:에서?|으?로|[을를은는이가의와과도]|입니다)(?!\p{sc=Hangul}))/u;
const TRAILING = `!"'*,.:;?_~]`;

/** How much of a run of characters with no spaces is the URL that it starts with, punctuation aside. */
function urlLength(run: string): number {
  const end = run.search(END);
  const text = end === -1 ? run : run.slice(0, end);
  const first = text.search(LETTER);
  if (first === -1) return text.length;
  const before = text.slice(0, first);
  // The title of a wiki's page mixes scripts freely.
  if (before.includes('/wiki/')) return text.length;
  const isParticle = /[^/]\/$/.test(before) && PARTICLE.test(text.slice(first));
  return BEFORE_NAME.test(before) && !isParticle ? text.length : first;
}

/** As in GFM, a URL ends neither in punctuation nor in a bracket that it did not open. */
function withoutTrail(url: string): string {
  let unopened = url.split(')').length - url.split('(').length;
  let end = url.length;
  while (end > 0 && (TRAILING.includes(url.charAt(end - 1)) || (url[end - 1] === ')' && unopened-- > 0))) end--;
  return url.slice(0, end);
}

function mayBeUrl(character: string, before: string): boolean {
  if (before.length >= 'https://'.length) return !/[\s<]/.test(character) && !END.test(before.slice(-1));
  const start = (before + character).toLowerCase();
  return !/[\s<]/.test(character) && SCHEMES.some((scheme) => scheme.startsWith(start) || start.startsWith(scheme));
}

const cjkAutolink: Construct = {
  name: 'cjkAutolink',
  previous: (code) => !/[a-z]/i.test(characterOf(code)),
  tokenize(effects, ok, nok) {
    const previous = characterOf(this.previous);
    if (/[a-z]/i.test(previous) || this._labelStarts?.some((start) => !start._balanced)) return nok;
    return readAhead(effects, mayBeUrl, (run) => {
      const length = urlLength(run);
      const url = withoutTrail(run.slice(0, length));
      const isWww = /^w/i.test(url);
      const followsCjk = hasCjk(previous);
      if (!START.test(url) || (isWww && !followsCjk && !/[\s(*_[\]~]/.test(previous))) return nok;
      // GFM's own rules are right for a URL that no CJK touches.
      if (length === run.length && !(isWww && followsCjk)) return nok;
      const type: TokenType = isWww ? 'literalAutolinkWww' : 'literalAutolinkHttp';
      return take(effects, url.length, ['literalAutolink', type], ok);
    });
  },
};

/** Bare URLs that end where CJK prose goes on. In GFM only a space ends one. */
export const cjkAutolinkSyntax: Extension = {
  text: Object.fromEntries([...'hHwW'].map((character) => [character.charCodeAt(0), cjkAutolink])),
};
