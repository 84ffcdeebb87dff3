import { asciiAlphanumeric, markdownLineEnding, markdownSpace } from 'micromark-util-character';
import type { Code, Construct, Extension, HtmlExtension, State, Tokenizer } from 'micromark-util-types';
import { readTag } from './component-props.ts';

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    componentTag: 'componentTag';
    componentTagData: 'componentTagData';
  }
  interface Token {
    _componentSource?: string;
  }
}

/** Carries a component's source through the HTML, until `Components` sees what surrounds it. */
export const COMPONENT_MARK = 'edgefold-component';

const DOT = 46;
const SLASH = 47;
const LESS_THAN = 60;
/** The parser scans forward from every unclosed `<Name`, so the length of each scan must be limited. */
const MAX_TAG_LENGTH = 10_000;

/** The next line belongs to the same quote or list item, and is not blank. */
const continuation: Construct = {
  partial: true,
  tokenize(effects, ok, nok) {
    const next: State = (code) => {
      if (!markdownSpace(code)) {
        return code === null || markdownLineEnding(code) || this.parser.lazy[this.now().line] ? nok(code) : ok(code);
      }
      effects.enter('whitespace');
      effects.consume(code);
      effects.exit('whitespace');
      return next;
    };
    return (code) => {
      effects.enter('lineEnding');
      effects.consume(code);
      effects.exit('lineEnding');
      return next;
    };
  },
};

// HTML's own constructs refuse `items={["a", "b"]}`, and take the Markdown that follows a tag for more HTML.
function tagTokenizer(isBlock: boolean): Tokenizer {
  return (effects, ok, nok) => {
    let source = '';
    let quote = '';
    let depth = 0;
    let inData = false;
    const take = (code: Code, character: string) => {
      if (!inData) effects.enter('componentTagData');
      inData = true;
      source += character;
      effects.consume(code);
    };
    const endData = () => {
      if (inData) effects.exit('componentTagData');
      inData = false;
    };
    const lineEnding: State = (code) => {
      source += '\n';
      effects.enter('lineEndingBlank');
      effects.consume(code);
      effects.exit('lineEndingBlank');
      return inside;
    };
    const name: State = (code) => {
      if (asciiAlphanumeric(code) || code === DOT || (code === SLASH && source === '<')) {
        take(code, String.fromCharCode(code ?? 0));
        return name;
      }
      return /^<\/?[A-Z].*[a-z]/.test(source) ? inside(code) : nok(code);
    };
    const inside: State = (code) => {
      if (code === null || source.length > MAX_TAG_LENGTH) return nok(code);
      if (markdownLineEnding(code)) {
        endData();
        return isBlock ? effects.check(continuation, lineEnding, nok)(code) : lineEnding(code);
      }
      const character = code < 0 ? ' ' : String.fromCharCode(code);
      const isEscaped = depth > 0 && source.endsWith('\\');
      if (!quote && depth === 0 && character === '<') return nok(code);
      take(code, character);
      if (quote) {
        if (character === quote && !isEscaped) quote = '';
      } else if ('"\'`'.includes(character)) quote = character;
      else if (character === '{') depth++;
      else if (character === '}') depth--;
      else if (character === '>' && depth === 0) return after;
      return inside;
    };
    const after: State = (code) => {
      if (isBlock && markdownSpace(code)) {
        effects.consume(code);
        return after;
      }
      if ((isBlock && code !== null && !markdownLineEnding(code)) || !readTag(source)) return nok(code);
      endData();
      effects.exit('componentTag')._componentSource = source;
      return ok(code);
    };
    return (code) => {
      effects.enter('componentTag');
      take(code, '<');
      return name;
    };
  };
}

export const tagSyntax: Extension = {
  flow: { [LESS_THAN]: { name: 'componentBlock', tokenize: tagTokenizer(true), concrete: true } },
  text: { [LESS_THAN]: { name: 'componentText', tokenize: tagTokenizer(false) } },
};

export const tagHtml: HtmlExtension = {
  exit: {
    componentTag({ _componentSource = '', start }) {
      this.tag(componentMark(this.encode(_componentSource), start.line));
    },
  },
};

export function componentMark(encodedSource: string, line: number): string {
  return `<${COMPONENT_MARK} source="${encodedSource}" line="${line}">`;
}

/** Authors usually indent a component's content. So, as in MDX, a page with a block component has no indented code. */
export function hasBlockComponent(markdown: string): boolean {
  const closing = /^ {0,3}<\/[A-Z][A-Z\d.]*[a-z][\w.]*>[ \t]*$/m;
  const fencedCode = /^ *(`{3,}|~{3,})[\s\S]*?(?:^ *\1|(?![\s\S]))/gm;
  return closing.test(markdown) && closing.test(markdown.replace(fencedCode, ''));
}
