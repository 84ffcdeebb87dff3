import { labelEnd } from 'micromark-core-commonmark';
import type { Construct, Effects, Extension, State, TokenType } from 'micromark-util-types';
import { readAhead, take } from './read-ahead.ts';

/** A space or a backslash in a link's brackets, or an inner bracket that one may follow. */
export const MAY_HAVE_LOOSE_PATH = /\]\([^\s()\]\\]*[ (\\]/;

/** Brackets after brackets may be prose, so a path with spaces must name a kind of file that pages link to. */
const FILE =
  /\.(?:md|markdown|mdx|html?|pdf|png|jpe?g|gif|svg|webp|avif|mp[34]|webm|zip|csv|txt|(?:doc|xls|ppt)x?)(?:$|[#?])/i;
const FRAGMENT = /^#\p{L}/u;
/** A backslash that escapes nothing shows that the others, as in `..\..\img`, are no escapes either. */
const WINDOWS_PATH = /^[^:#?]*\\[\p{L}\p{N}]/u;
const TITLE = / "([^"]*)"$| '([^']*)'$/;
const DESTINATION: TokenType[] = ['resourceDestination', 'resourceDestinationRaw', 'resourceDestinationString'];

function isLoose(path: string): boolean {
  if (/^ |["<>{}[\]`]/.test(path)) return false;
  return path.includes(' ') ? FILE.test(path) || FRAGMENT.test(path) : WINDOWS_PATH.test(path);
}

/** `(path)` or `(path "title")`, with a path that CommonMark would refuse or misread. */
const looseResource: Construct = {
  tokenize(effects, ok, nok) {
    let depth = 0;
    const isInside = (character: string, before: string) => {
      if (before ? depth === 0 : character !== '(') return false;
      depth += Number(character === '(') - Number(character === ')');
      return true;
    };
    return readAhead(effects, isInside, (text) => {
      const inside = text.slice(1, -1);
      const title = TITLE.exec(inside);
      const path = inside.slice(0, title?.index).trimEnd();
      if (depth > 0 || !isLoose(path)) return nok;
      const titleLength = (title?.[1] ?? title?.[2] ?? '').length;
      const gap = title ? title.index + 2 - path.length : 0;
      const end: State = (code) => {
        effects.exit('resource');
        return ok(code);
      };
      const steps: [length: number, types: TokenType[]][] = [
        [1, ['resourceMarker']],
        [path.length, [...DESTINATION, WINDOWS_PATH.test(path) ? 'data' : 'chunkString']],
        [gap, ['resourceTitleMarker']],
        [titleLength, ['resourceTitle', 'resourceTitleString', 'chunkString']],
        [text.length - 1 - path.length - gap - titleLength, ['resourceMarker']],
      ];
      effects.enter('resource');
      return steps.reduceRight((then, [length, types]) => take(effects, length, types, then), end);
    });
  },
};

/** micromark's own end of a label, which tries a loose path before each thing that it would try. */
const looseLabelEnd: Construct = {
  ...labelEnd,
  name: 'looseLabelEnd',
  tokenize(effects, ok, nok) {
    const attempt: Effects['attempt'] = (own, then, otherwise) =>
      effects.attempt(looseResource, then, effects.attempt(own, then, otherwise));
    return labelEnd.tokenize.call(this, { ...effects, attempt }, ok, nok);
  },
};

/** Links and images whose paths have spaces or Windows's backslashes, as in `![](img\my pic.png)`. */
export const loosePathSyntax: Extension = {
  text: { [']'.charCodeAt(0)]: looseLabelEnd },
  disable: { null: ['labelEnd'] },
};
