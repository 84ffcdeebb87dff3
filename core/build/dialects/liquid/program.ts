import type { Liquid, Template } from 'liquidjs';
import type { Piece } from './pieces.ts';

/** The tags that LiquidJS runs itself, with those that divide each one's body. None of them reads a file. */
const BLOCKS = new Map([
  ['if', ['elsif', 'else']],
  ['unless', ['elsif', 'else']],
  ['case', ['when', 'else']],
  ['for', ['else']],
  ['tablerow', []],
  ['capture', []],
]);
const SINGLE = /^(?:assign|cycle|increment|decrement|break|continue)$/;
const PART_OF_BLOCK = /^(?:end.*|elsif|else|when|raw|comment|)$/;
/** LiquidJS's parser takes time that grows with the square of the number of parts. */
const MAX_PIECES = 5000;

/** The tag that hands a piece back to the caller, and the variable that then holds the piece's body. */
export const STEP_TAG = 'step';
export const BODY_VARIABLE = 'edgefold_body';

/** `write` gives a piece's output. `enter` comes before one that LiquidJS runs. `refuse` is for one that is unsound. */
export interface Step {
  action: 'write' | 'enter' | 'refuse';
  piece: Piece;
}

/** Makes a template of one piece. LiquidJS runs its branches, loops and variables, and `steps` gets all the rest. */
export function programOf(piece: Piece, liquid: Liquid, steps: Step[]): Template[] {
  let count = 0;
  const step = (action: Step['action'], each: Piece) => `{% ${STEP_TAG} ${steps.push({ action, piece: each }) - 1} %}`;
  const typed = ({ name, text }: Piece) => `{% ${name} ${text} %}`;

  function isSound(source: string): boolean {
    try {
      return liquid.parse(source).length === 1;
    } catch {
      return false;
    }
  }

  function sourceOf(each: Piece): string {
    if (++count > MAX_PIECES) throw new Error(`It has over ${MAX_PIECES} parts`);
    const { kind, name, body } = each;
    if (each.isUnreadable || body?.some((inner) => inner.isUnreadable && inner.name === 'elsif'))
      return step('refuse', each);
    if (kind !== 'tag') return step('write', each);
    if (SINGLE.test(name)) return isSound(typed(each)) ? step('enter', each) + typed(each) : step('refuse', each);
    const dividers = BLOCKS.get(name);
    if (PART_OF_BLOCK.test(name) || (dividers && !body)) return step('refuse', each);
    if (!body) return step('write', each);
    if (!dividers)
      return `{% capture ${BODY_VARIABLE} %}${body.map(sourceOf).join('')}{% endcapture %}${step('write', each)}`;
    const end = `{% end${name} %}`;
    const isDivider = (inner: Piece) => dividers.includes(inner.name);
    if (!isSound(typed(each) + body.filter(isDivider).map(typed).join('') + end)) return step('refuse', each);
    const inside = body.map((inner) => (isDivider(inner) ? typed(inner) : sourceOf(inner)));
    return step('enter', each) + typed(each) + inside.join('') + end;
  }

  return liquid.parse(sourceOf(piece));
}
