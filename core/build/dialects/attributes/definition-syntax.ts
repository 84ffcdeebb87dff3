import { blankLine } from 'micromark-core-commonmark';
import { factorySpace } from 'micromark-factory-space';
import { markdownLineEnding, markdownSpace } from 'micromark-util-character';
import type { Construct, State, TokenizeContext, Tokenizer, TokenType } from 'micromark-util-types';
import { LIMITS } from '../../../foundation/formats/limits.ts';
import type { Feature } from '../../compile/markdown/features.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    description: 'description';
    descriptionPrefix: 'descriptionPrefix';
  }
}

/** Holds what follows a colon in the HTML, until its term is known. */
export const DESCRIPTION_TAG = 'edgefold-description';

const COLON = 58;
const MAX_PREFIX = 4;

function widthOfLast({ events }: TokenizeContext, type: TokenType): number {
  const [, token, context] = events.at(-1) ?? [];
  return token?.type === type ? (context?.sliceSerialize(token, true).length ?? 0) : 0;
}

const start: Tokenizer = function (effects, ok, nok) {
  const indent = widthOfLast(this, 'linePrefix');
  let width = 1;
  const spaces: State = (code) => {
    if (markdownSpace(code) && width < MAX_PREFIX) {
      width++;
      effects.consume(code);
      return spaces;
    }
    if (width === 1 || code === null || markdownLineEnding(code)) return nok(code);
    effects.exit('descriptionPrefix');
    if (this.containerState) this.containerState.size = indent + width;
    return ok(code);
  };
  return (code) => {
    if (this.now().column > LIMITS.nestingColumn) return nok(code);
    effects.enter('description', { _container: true });
    effects.enter('descriptionPrefix');
    effects.consume(code);
    return spaces;
  };
};

/** As in a list item, the lines that follow belong to it if they are blank or indented to its text. */
const continuation: Tokenizer = function (effects, ok, nok) {
  const size = this.containerState?.size ?? MAX_PREFIX;
  const indent = (next: State) => factorySpace(effects, next, 'listItemIndent', size + 1);
  const isDeepEnough: State = (code) => (widthOfLast(this, 'listItemIndent') === size ? ok(code) : nok(code));
  return effects.check(blankLine, indent(ok), indent(isDeepEnough));
};

const description: Construct = {
  name: 'description',
  tokenize: start,
  continuation: { tokenize: continuation },
  exit: (effects) => void effects.exit('description'),
};

export const descriptionSyntax: Feature = {
  mayApply: (markdown) => /^[ \t>]*:[ \t]/m.test(markdown),
  syntax: { document: { [COLON]: description } },
  html: {
    enter: {
      description() {
        this.getData('tightStack').push(false);
        this.lineEndingIfNeeded();
        this.tag(`<${DESCRIPTION_TAG}>`);
      },
    },
    exit: {
      description() {
        this.getData('tightStack').pop();
        this.tag(`</${DESCRIPTION_TAG}>`);
        this.setData('slurpAllLineEndings');
      },
    },
  },
};
