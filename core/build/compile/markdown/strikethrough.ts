import { gfmStrikethroughCjkFriendly } from 'micromark-extension-cjk-friendly-gfm-strikethrough';
import type { Construct, Extension } from 'micromark-util-types';
import { characterOf } from './read-ahead.ts';

const TILDE = '~'.charCodeAt(0);
const IN_WORD = /[\p{L}\p{N}\p{Cs}]/u;
const BEFORE_A_WORD = /[\s\p{Ps}\p{Pi}]/u;
/** These may end a word as well as start one, as in `"a"~"z"`. */
const AROUND_A_WORD = /[*_"'>/-]/;

const syntax = gfmStrikethroughCjkFriendly();
const tildes = syntax.text?.[TILDE] as Construct;

const wholeWords: Construct = {
  ...tildes,
  tokenize(effects, ok, nok) {
    const before = characterOf(this.previous);
    return tildes.tokenize.call(
      this,
      effects,
      (code) => {
        const token = this.events.at(-1)?.[1];
        if (token && token.end.offset - token.start.offset === 1) {
          const isBeforeWord = IN_WORD.test(characterOf(code));
          token._open &&= BEFORE_A_WORD.test(before) || (isBeforeWord && AROUND_A_WORD.test(before));
          token._close &&= !isBeforeWord;
        }
        return ok(code);
      },
      nok,
    );
  },
};

/** GFM's strikethrough, except that single tildes strike only whole words. Elsewhere one is a range, as in `3~5`. */
export const strikethroughSyntax: Extension = { ...syntax, text: { [TILDE]: wholeWords } };
