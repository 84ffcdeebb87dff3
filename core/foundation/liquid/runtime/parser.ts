import { type Liquid, Output, Parser, Tokenizer, type TopLevelToken, Value } from 'liquidjs';
import { EdgefoldError } from '../../problems/problem.ts';
import { LIMITS } from './limits.ts';
import { syntaxError } from './syntax-error.ts';
import type { Part, Template } from './template.ts';

const OPENING = /\{[{%]/g;
const IN_QUOTED_ATTRIBUTE = /^<[a-z][^>]*="[^"]*$/i;

export function parseTemplate(source: string, file: string, liquid: Liquid): Omit<Template, 'needs'> {
  try {
    if (source.length > LIMITS.templateLength) throw tooLarge(`is longer than ${LIMITS.templateLength} characters`);
    const tokens = new TextSkippingTokenizer(source, liquid.options.operators, file).readTopLevelTokens(liquid.options);
    if (tokens.length > LIMITS.templateParts) throw tooLarge(`has more than ${LIMITS.templateParts} parts`);
    return { file, parts: new TemplateParser(liquid).parseTokens(tokens) };
  } catch (error) {
    throw syntaxError(error, source, file, liquid);
  }
}

/** LiquidJS tests for a delimiter at every character of plain text, which is most of the time that parsing takes. */
class TextSkippingTokenizer extends Tokenizer {
  override readHTMLToken(stopStrings: string[]) {
    const begin = this.p;
    OPENING.lastIndex = begin;
    this.p = OPENING.exec(this.input)?.index ?? this.N;
    const token = super.readHTMLToken(stopStrings);
    token.begin = begin;
    return token;
  }
}

class TemplateParser extends Parser {
  #depth = 0;
  readonly #liquid: Liquid;

  constructor(liquid: Liquid) {
    super(liquid);
    this.#liquid = liquid;
  }

  override parseToken(token: TopLevelToken, rest: TopLevelToken[]) {
    if (this.#depth > LIMITS.nesting) throw tooLarge(`nests tags more than ${LIMITS.nesting} deep`);
    this.#depth++;
    const part = super.parseToken(token, rest);
    this.#depth--;
    if (isJsonInAttribute(part)) {
      const escapeFilters = new Value('0 | escape', this.#liquid).filters;
      part.value.filters.splice(-1, 0, ...escapeFilters);
    }
    return part;
  }
}

/** `json` leaves double quotes unescaped, as scripts need. In an attribute, those quotes would end the attribute. */
function isJsonInAttribute(part: Part): part is Output {
  // The last filter is the one that LiquidJS adds to escape the output.
  const filter = part instanceof Output ? part.value.filters.at(-2)?.name : undefined;
  if (filter !== 'json' && filter !== 'jsonify') return false;
  const { input, begin } = part.token;
  const before = input.slice(Math.max(0, begin - 2000), begin).replace(/\{\{.*?\}\}|\{%.*?%\}/gs, '');
  return IN_QUOTED_ATTRIBUTE.test(before.slice(before.lastIndexOf('<')));
}

function tooLarge(what: string): EdgefoldError {
  return new EdgefoldError({
    code: 'TEMPLATE_TOO_LARGE',
    message: `The template ${what}.`,
    remedy: 'Split it into partials, and move data and scripts to files of their own.',
  });
}
