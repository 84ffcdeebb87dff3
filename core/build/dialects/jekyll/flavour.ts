import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { addressOf, linkToFile } from '../liquid/addresses.ts';
import { textOf } from '../liquid/engine.ts';
import type { Flavour, PageTag } from '../liquid/flavour.ts';
import { codeBlock, componentCall, markdownFilter } from '../liquid/page-tags.ts';
import type { Piece } from '../liquid/pieces.ts';
import type { LiquidRun } from '../liquid/run.ts';
import { includedText } from '../liquid/site-files.ts';
import { isFullUrl } from '../values/urls.ts';
import { jekyllVariables } from './variables.ts';

const PARAMETER = /(?<![\w-])([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s"']+))/gs;
const FILE_NAME = /^(?:\{\{[^{}]*\}\}|\S)*/;
const ADDRESS = /^site\.(?:baseurl|url|github\.url)$/;
const PAGE_LIST = /\b(?:site\.(?:posts|tags|categories)|paginator)\b/;

/** Jekyll's tags, filters and variables. */
export function jekyllFlavour(run: LiquidRun, page: DialectPage): Flavour {
  const { origin, basePath } = addressOf(page.options);
  const filled = (text: string) => (text.includes('{{') ? run.include(text, {}) : text);

  function parametersOf(text: string): Record<string, unknown> {
    const entries = [...text.matchAll(PARAMETER)].map(([, name, double, single, variable]) => [
      name,
      variable ? run.evaluate(variable) : (double?.replaceAll('\\"', '"') ?? single?.replaceAll("\\'", "'")),
    ]);
    return Object.fromEntries(entries);
  }

  function including(read: (name: string) => string): PageTag {
    return (args) => {
      const name = FILE_NAME.exec(args)?.[0] ?? '';
      const file = filled(name).replace(/^["']|["']$/g, '');
      return run.include(read(file), { include: parametersOf(args.slice(name.length)) });
    };
  }

  function relativeUrl(input: unknown): unknown {
    const url = textOf(input);
    if (input === undefined || input === null || isFullUrl(url)) return input;
    return `${basePath}/${url.replace(/^\//, '').replaceAll(' ', '%20')}`;
  }

  const include = including((name) => includedText([name], page, run.line));
  return {
    variable: jekyllVariables(run, page),
    respell: (pieces) => withoutAddressBeforeLinks(withoutUntrueBranches(pieces)),
    filters: {
      relative_url: relativeUrl,
      absolute_url: (input) => (isFullUrl(textOf(input)) || !input ? input : origin + textOf(relativeUrl(input))),
      strip_index: (input) => textOf(input).replace(/\/index\.html?$/, '/'),
      markdownify: (input) => markdownFilter(textOf(input), run, page),
      smartify: (input) => input,
    },
    tags: {
      include,
      include_cached: include,
      include_relative: including((name) => page.include([name], { line: run.line })?.text ?? ''),
      link: (args) => linkToFile(filled(args)),
      post_url: (args) => linkToFile(`_posts/${filled(args).replace(/^\//, '')}.md`),
      highlight: (args, body) => codeBlock(args.replace(/\bmark_lines=/, 'hl_lines='), body ?? '', run, page),
      gist: (args) => gistLink(filled(args), page),
      // The theme writes these itself.
      seo: () => '',
      feed_meta: () => '',
    },
    otherTag(name, args, body) {
      const text = filled(args);
      const words = text.replace(PARAMETER, '').match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
      const named = [...text.matchAll(PARAMETER)].map(([, key = '', ...values]) => [key, values.find(Boolean) ?? '']);
      const props = {
        ...Object.fromEntries(named.filter(([key = '']) => /^[a-z_]/i.test(key))),
        args: words.map((word) => word.replace(/^(["'])(.*)\1$/s, '$2')),
      };
      return componentCall({ name, props, body }, run, page);
    },
  };
}

/** The plugin embeds a script from another host. A link needs none. */
function gistLink(args: string, { isHtml }: DialectPage): string {
  const url = `https://gist.github.com/${/[\w/-]+/.exec(args)?.[0] ?? ''}`;
  return isHtml ? `<a href="${url}">${url}</a>` : `<${url}>`;
}

/** `link` and `post_url` name a file, whose URL is filled in later, with the base path. */
function withoutAddressBeforeLinks(pieces: Piece[]): Piece[] {
  let isBeforeLink = false;
  const reversed = pieces.toReversed().map((piece): Piece => {
    const isPrefix = piece.kind === 'output' ? ADDRESS.test(piece.text) : piece.kind === 'text' && piece.text === '/';
    if (isBeforeLink && isPrefix) return { ...piece, kind: 'text', text: '' };
    isBeforeLink = piece.name === 'link' || piece.name === 'post_url';
    return piece;
  });
  return reversed.reverse();
}

/** The lists of pages are not known, so the `else` of a question about them, such as "No posts yet", would be untrue. */
function withoutUntrueBranches(pieces: Piece[]): Piece[] {
  const open: Piece[] = [];
  return pieces.map((piece) => {
    const block = open.at(-1);
    if (/^(?:if|unless|for|case)$/.test(piece.name)) open.push(piece);
    else if (piece.name === `end${block?.name}`) open.pop();
    const isUntrue = piece.name === 'else' && block?.name === 'if' && PAGE_LIST.test(block.text);
    return isUntrue ? { ...piece, name: 'elsif', text: 'false' } : piece;
  });
}
