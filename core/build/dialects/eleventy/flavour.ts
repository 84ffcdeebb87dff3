import { escapeAttribute } from 'entities/escape';
import { isJsonObject } from '../../../foundation/json/json.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { addressOf, linkToFile } from '../liquid/addresses.ts';
import { Lookup, textOf } from '../liquid/engine.ts';
import type { Flavour, PageTag } from '../liquid/flavour.ts';
import { codeBlock, componentCall, markdownFilter } from '../liquid/page-tags.ts';
import type { Piece } from '../liquid/pieces.ts';
import type { LiquidRun } from '../liquid/run.ts';
import { dataFinder, includedText } from '../liquid/site-files.ts';
import { isFullUrl } from '../values/urls.ts';
import { asValue, splitCode } from './expressions.ts';
import { asLiquid } from './nunjucks.ts';
import { ELEVENTY_FILTERS } from './values.ts';

const ARGUMENT =
  /(?:(?<![\w-])([a-zA-Z_][\w-]*)\s*[:=]\s*)?((?<!\\)"(?:[^"\\]|\\.)*"|(?<!\\)'(?:[^'\\]|\\.)*'|[^\s,"']+)/gs;
const NOT_KNOWN = /^(?:collections|pagination|pkg|content)$/;

/** These hold code for a bundle, or for other tags to call. None of it is shown where it stands. */
const NOT_RUN = ['css', 'js', 'macro', 'import', 'from', 'extends'];
const PICTURE = /^[^\s"<>][^"<>\n]*\.(?:avif|gif|jpe?g|png|svg|webp)$/i;

/** Eleventy's variables, filters and includes, in Liquid or in Nunjucks. */
export function eleventyFlavour(run: LiquidRun, page: DialectPage, isNunjucks: boolean): Flavour {
  const { fields, options } = page;
  const { basePath } = addressOf(options);
  const findData = dataFinder(run, page, ['json', 'yaml', 'yml']);
  const globalData = isJsonObject(options.site?.globalData) ? options.site.globalData : {};
  const ofPage = new Lookup((name) => (name === 'date' && fields.date) || run.notKnown(`page.${name}`));

  function argumentsOf(text: string): { args: unknown[]; named: Record<string, unknown> } {
    const isJoined = isNunjucks && splitCode(text, /\s[+~]\s/g).length > 1;
    const typed = isJoined
      ? splitCode(text, /,/g).map((each) => ['', '', asValue(each)])
      : [...text.matchAll(ARGUMENT)];
    const found = typed.map(([, name, value = '']) => ({ name, value: run.evaluate(value) }));
    return {
      args: found.flatMap(({ name, value }) => (name ? [] : [value])),
      named: Object.fromEntries(found.flatMap(({ name, value }) => (name ? [[name, value]] : []))),
    };
  }

  const include: PageTag = (text) => {
    // Eleventy 0 and Jekyll took a file's name without quotes.
    const { args, named } = argumentsOf(
      text.replace(/^[\w./-]*(?:\/[\w-]+|\.(?:html|liquid|njk|md|svg))(?=[\s,]|$)/, '"$&"'),
    );
    const name = textOf(args[0]);
    const names = /\.\w+$/.test(name) ? [name] : [`${name}.liquid`, `${name}.html`];
    const source = /^\.\.?\//.test(name)
      ? page.include(names, { line: run.line })?.text
      : includedText(names, page, run.line);
    return run.include(source ?? '', { ...named, include: named });
  };

  const url = (input: unknown) =>
    /^\//.test(textOf(input)) && !isFullUrl(textOf(input)) ? basePath + textOf(input) : input;
  return {
    isNunjucks,
    hasHashComments: true,
    respell: (pieces) => withoutUnrunBodies(pieces).flatMap((piece) => (isNunjucks ? asLiquid(piece) : piece)),
    variable(name) {
      if (Object.hasOwn(fields, name)) return fields[name];
      if (Object.hasOwn(globalData, name)) return globalData[name] ?? run.notKnown(name);
      if (name === 'page') return ofPage;
      if (name === 'eleventy') return { env: { runMode: 'build' } };
      return NOT_KNOWN.test(name) ? run.notKnown(name) : findData(name);
    },
    filters: {
      ...ELEVENTY_FILTERS,
      url,
      htmlBaseUrl: url,
      inputPathToUrl: (input) => linkToFile(textOf(input)),
      markdown: (input) => markdownFilter(textOf(input), run, page),
      markdownify: (input) => markdownFilter(textOf(input), run, page),
    },
    tags: {
      include,
      render: include,
      highlight: (args, body) => codeBlock(/[\w+#-]+/.exec(args)?.[0] ?? '', body ?? '', run, page),
      ...Object.fromEntries(NOT_RUN.map((name) => [name, leftOut(name, run)])),
      block: (_, body) => body ?? '',
    },
    otherTag(name, text, body) {
      const { args, named } = argumentsOf(text);
      const [src, alt] = [named.src ?? args[0], named.alt ?? args[1]].map(textOf);
      if (/^(?:image|img|picture)$/i.test(name) && body === undefined && src && PICTURE.test(src))
        return picture(src, alt ?? '', page);
      return componentCall({ name, props: { ...named, args }, body }, run, page);
    },
  };
}

function leftOut(name: string, run: LiquidRun): PageTag {
  return () => {
    const remedy = 'Move what it holds into a template, a component or a style sheet.';
    run.warn({ code: 'LIQUID_NOT_RUN', message: `The tag {% ${name} %} is not run, and is left out.`, remedy });
    return '';
  };
}

function withoutUnrunBodies(pieces: Piece[]): Piece[] {
  const ended = new Set(pieces.map(({ name }) => name));
  let open: string | undefined;
  return pieces.filter(({ name }) => {
    if (name === `end${open}`) open = undefined;
    else if (open) return false;
    else if (NOT_RUN.includes(name) && ended.has(`end${name}`)) open = name;
    return true;
  });
}

/** The usual shortcode of Eleventy's image plugin. Its path starts at the project's folder, unless it is a bare name. */
function picture(src: string, alt: string, { isHtml }: DialectPage): string {
  const isInProject = !isFullUrl(src) && /^(?:\.\/)?[^./][^/]*\//.test(src);
  const url = isInProject ? linkToFile(src) : src;
  return isHtml
    ? `<img src="${url}" alt="${escapeAttribute(alt)}">`
    : `![${alt.replace(/[[\]\\]/g, '\\$&')}](<${url}>)`;
}
