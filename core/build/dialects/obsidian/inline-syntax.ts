import type { Construct, State } from 'micromark-util-types';
import type { Feature } from '../../compile/markdown/features.ts';
import { characterOf, readAhead, take } from '../../compile/markdown/read-ahead.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    highlightSign: 'highlightSign';
    hashtag: 'hashtag';
  }
  interface Token {
    /** Whether a `==` could open a highlight, close one, or both. */
    _sides?: string;
  }
}

/** These stand in the HTML until the dialect's `transform` has read them. */
export const HIGHLIGHT_SIGN = 'edgefold-highlight';
export const HASHTAG = 'edgefold-hashtag';

const IN_TAG = /[^\s!-,.:-@[-^`{-~\u2000-\u200c\u200e-\u206f\u2e00-\u2e7f\u3000-\u303f\uff01-\uff0f\uff1a-\uff20]/;
const EQUALS = '='.charCodeAt(0);
const HASH = '#'.charCodeAt(0);

const highlightSign: Construct = {
  name: 'highlightSign',
  tokenize(effects, ok, nok) {
    const before = characterOf(this.previous);
    const after: State = (code) => {
      const token = this.events.at(-1)?.[1];
      const sides = [/\S/.test(characterOf(code)) && 'open', /\S/.test(before) && 'close'].filter(Boolean);
      if (!token || sides.length === 0) return nok(code);
      token._sides = sides.join(' ');
      return ok(code);
    };
    return readAhead(
      effects,
      (character, run) => character === '=' && run.length < 3,
      (run) => (run === '==' && before !== '=' ? take(effects, run.length, ['highlightSign'], after) : nok),
    );
  },
};

const hashtag: Construct = {
  name: 'hashtag',
  previous: (code) => /\s/.test(characterOf(code)),
  tokenize(effects, ok, nok) {
    if (/\S/.test(characterOf(this.previous))) return nok;
    return readAhead(
      effects,
      (character, run) => run === '' || IN_TAG.test(character),
      (typed) => (/[^#\d/_-]/.test(typed) ? take(effects, typed.length, ['hashtag'], ok) : nok),
    );
  },
};

export const highlights: Feature = {
  mayApply: (markdown) => markdown.includes('=='),
  syntax: { text: { [EQUALS]: highlightSign } },
  html: {
    exit: {
      highlightSign({ _sides }) {
        this.tag(`<${HIGHLIGHT_SIGN} ${_sides}>`);
      },
    },
  },
};

export const hashtags: Feature = {
  mayApply: (markdown) => /(?<![^\s>|])#[^\s#]/.test(markdown),
  syntax: { text: { [HASH]: hashtag } },
  html: {
    exit: {
      hashtag(token) {
        this.tag(`<${HASHTAG}>`);
        this.raw(this.encode(this.sliceSerialize(token)));
        this.tag(`</${HASHTAG}>`);
      },
    },
  },
};
