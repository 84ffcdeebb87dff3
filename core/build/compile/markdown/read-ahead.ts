import type { Code, Effects, State, TokenType } from 'micromark-util-types';

/** Bounds the work at each place where a construct may start. */
const MAX_LENGTH = 2000;

/** Tabs, line endings and the end of the text, which micromark has codes of its own for, all give a line break. */
export function characterOf(code: Code): string {
  return code === null || code < 0 ? '\n' : String.fromCharCode(code);
}

/**
 * Looks at what follows on the line without taking it, up to the first character that `continues` refuses, and goes on
 * in the state that `decide` chooses. The text is empty if it runs on for too long.
 */
export function readAhead(
  effects: Effects,
  continues: (character: string, before: string) => boolean,
  decide: (text: string) => State,
): State {
  let text = '';
  const decided: State = (code) => decide(text.length > MAX_LENGTH ? '' : text)(code);
  function tokenize(trial: Effects, ok: State): State {
    const next: State = (code) => {
      const character = characterOf(code);
      if (character === '\n' || text.length > MAX_LENGTH || !continues(character, text)) {
        if (text) trial.exit('data');
        return ok(code);
      }
      if (!text) trial.enter('data');
      text += character;
      trial.consume(code);
      return next;
    };
    return next;
  }
  return effects.check({ tokenize, partial: true }, decided, decided);
}

/** Takes `length` characters as tokens of these types, each inside the one before it. */
export function take(effects: Effects, length: number, types: TokenType[], then: State): State {
  let taken = 0;
  const next: State = (code) => {
    if (taken === 0)
      for (const type of types) effects.enter(type, type === 'chunkString' ? { contentType: 'string' } : undefined);
    effects.consume(code);
    if (++taken < length) return next;
    for (const type of types.toReversed()) effects.exit(type);
    return then;
  };
  return length > 0 ? next : then;
}
