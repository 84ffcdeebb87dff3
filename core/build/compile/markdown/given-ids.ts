import type { Construct, Extension } from 'micromark-util-types';
import { readAhead, take } from './read-ahead.ts';

/** `{#id}` with a character in the id that Markdown could take for a mark. */
export const MARKS_IN_ID = /\{:? ?#[^\s{}_*~$@]*[_*~$@]/;
const ID = /^\{:? ?#[^\s{}\\&<>"`]+(?: +\.[\w-]+)* ?\}$/;

const givenId: Construct = {
  name: 'givenId',
  tokenize(effects, ok, nok) {
    return readAhead(
      effects,
      (character, before) => !before.endsWith('}') && (character !== '{' || before === ''),
      (text) => (ID.test(text) && MARKS_IN_ID.test(text) ? take(effects, text.length, ['data'], ok) : nok),
    );
  },
};

/** Keeps `{#__init__}` as text for its heading to find. Any other syntax that starts with a brace is tried first. */
export const givenIdSyntax: Extension = { text: { ['{'.charCodeAt(0)]: { ...givenId, add: 'after' } } };
