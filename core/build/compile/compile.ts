import { BUILD_CAPACITY, type Capacity } from '../../foundation/formats/capacity.ts';
import { decodeText } from '../../foundation/formats/decode.ts';
import { parseJson } from '../../foundation/formats/json.ts';
import { LIMITS } from '../../foundation/formats/limits.ts';
import { lineAt } from '../../foundation/formats/line-at.ts';
import { parseYaml } from '../../foundation/formats/yaml.ts';
import { forEachToken } from '../../foundation/html/tokens.ts';
import { EdgefoldError, type Problem } from '../../foundation/problems/problem.ts';
import type { Compiled, CompileOptions, PageFormat } from '../../foundation/release/compiled.ts';
import { DIALECTS, dialectsFor } from '../dialects/dialects.ts';
import { requireDataFits, requireFrontMatterFits } from './data-size.ts';
import { readFrontMatter } from './fields/front-matter.ts';
import { readJsonDocument } from './fields/json-document.ts';
import type { Fields } from './fields/read-fields.ts';
import { readRecord } from './fields/record.ts';
import { readBody } from './html/read-body.ts';
import { compileMarkdown } from './markdown/compile-markdown.ts';
import type { DialectPage } from './markdown/dialect.ts';
import { ForeignSyntax, type PageDialects } from './markdown/foreign-syntax.ts';
import { readMarkedHtml } from './marked-html.ts';
import { rewrite } from './rewrite.ts';

export interface SplitSource extends Fields {
  body: string;
  flat?: true;
  /** Converts a line number in the body to a line number in the file. */
  fileLine(bodyLine: number): number;
}

/**
 * Compiles one file. Returns undefined if the file is not a page: HTML with no front matter, or JSON that is not a
 * document. Thrown problems have no `file`, because only the caller knows the path.
 */
export function compile(
  bytes: Uint8Array,
  format: PageFormat,
  options: CompileOptions = {},
  capacity = BUILD_CAPACITY,
): Compiled | undefined {
  const decoded = decodeText(bytes);
  const source = splitSource(decoded.text, format, capacity);
  if (!source) return undefined;
  const { lines, typed, flat, fileLine } = source;
  const typedLine = (key: string) => decoded.text.split('\n', lines[key] ?? 0).at(-1) ?? '';
  let { fields } = source;
  const dialects = dialectsFor(options);
  for (const { rereadFields } of dialects) if (rereadFields) fields = { ...fields, ...rereadFields(fields, typedLine) };
  const { warnings, ...text } = compileBody(
    source.body,
    { fields, isHtml: format === 'html', options },
    fileLine,
    capacity,
  );
  const isHidden = dialects.some(({ hides }) => hides?.(fields));
  const ofFields = source.warnings.filter(({ code }) => !isHidden || code !== 'MAYBE_PRIVATE');
  return {
    fields,
    lines,
    ...(Object.keys(typed).length > 0 && { typed }),
    ...(flat && { flat }),
    ...text,
    warnings: [...decoded.warnings, ...ofFields, ...warnings],
  };
}

/** Compiles the Markdown of a field. Fields with the same text share the result, so it has no line numbers. */
export function compileText(markdown: string, options: CompileOptions = {}, capacity = BUILD_CAPACITY): CompiledText {
  const text = markdown.replace(/\r\n?/g, '\n');
  const compiled = compileBody(text, { fields: {}, isHtml: false, options }, () => undefined, capacity);
  if (!compiled.textIncludes) return compiled;
  throw new EdgefoldError({
    code: 'INCLUDE_REFUSED',
    message: `${compiled.textIncludes[0]?.name} cannot be included: a field cannot include`,
    remedy: 'Include it in a Markdown file’s text.',
  });
}

type CompiledText = Pick<Compiled, 'body' | 'excerpt' | 'warnings' | 'textIncludes'>;

/** Stands for a body until the files that it includes have been read. */
const UNFINISHED: CompiledText = {
  body: { parts: [''], headings: [], words: 0, minutes: 0 },
  excerpt: '',
  warnings: [],
};

function compileBody(
  text: string,
  page: Pick<DialectPage, 'fields' | 'isHtml' | 'options'>,
  fileLine: (bodyLine: number) => number | undefined,
  capacity: Capacity,
): CompiledText {
  const dialects = { all: DIALECTS, on: dialectsFor(page.options) };
  let lineInFile = fileLine;
  const placed = (problem: Problem) => ({ ...problem, line: lineInFile(problem.line ?? 1) });
  try {
    if (text.length > LIMITS.bodyLength) throw tooLarge();
    const { source, ...rewritten } = rewrite(text, dialects.on, page);
    const textIncludes = rewritten.textIncludes.map((each) => ({ ...each, line: fileLine(each.line ?? 1) }));
    if (textIncludes.some(({ included }) => !included)) return { ...UNFINISHED, textIncludes };
    const warningsOfRewriting = rewritten.warnings.map(placed);
    if (source.text.length > LIMITS.bodyLength) throw tooLarge();

    lineInFile = (line) => fileLine(source.originalLine(line));
    const { warnings, ...compiledText } = page.isHtml
      ? compileHtml(source.text, capacity, dialects)
      : compileMarkdown(source.text, page.options, capacity, dialects);
    for (const part of compiledText.body.parts)
      if (typeof part !== 'string' && 'line' in part) part.line = lineInFile(part.line ?? 1);
    return {
      ...compiledText,
      warnings: [...warningsOfRewriting, ...warnings.map(placed)],
      ...(textIncludes.length > 0 && { textIncludes }),
    };
  } catch (error) {
    throw error instanceof EdgefoldError ? new EdgefoldError(placed(error.problems[0])) : error;
  }
}

function compileHtml(html: string, capacity: Capacity, dialects: PageDialects): CompiledText {
  const foreign = new ForeignSyntax(html, dialects);
  if (foreign.isPossible) forEachToken(html, (token) => foreign.read([token]));
  const marked = readMarkedHtml(html, capacity, dialects.on);
  return { ...(marked ?? readBody(html, capacity)), warnings: [...foreign.warnings, ...(marked?.warnings ?? [])] };
}

/** A file's fields and its body, which is not yet compiled. */
export function splitSource(text: string, format: PageFormat, capacity = BUILD_CAPACITY): SplitSource | undefined {
  if (format === 'markdown' || format === 'html') return splitPage(text, format, capacity);
  // Other JSON is served as it is, and never parsed.
  if (format !== 'json' || text.includes('"slug"'))
    requireDataFits(text, format === 'yaml-entry' ? 'yaml' : 'json', capacity);
  const document = format === 'yaml-entry' ? undefined : readJsonDocument(text);
  if (document) return { ...document, body: document.markdown, fileLine: () => document.line };
  if (format === 'json') return undefined;
  const parsed = format === 'json-entry' ? parseJson(text) : parseYaml(text);
  return { ...readRecord(parsed), flat: true, body: '', fileLine: () => 1 };
}

function splitPage(text: string, format: PageFormat, capacity: Capacity): SplitSource | undefined {
  requireFrontMatterFits(text, capacity);
  const frontMatter = readFrontMatter(text);
  if (!frontMatter) {
    const bare = { fields: {}, lines: {}, typed: {}, warnings: [] };
    return format === 'html' ? undefined : { ...bare, body: text, fileLine: (line) => line };
  }
  const { parsed, end } = frontMatter;
  const linesAbove = lineAt(text, end) - 1;
  return { ...readRecord(parsed), body: text.slice(end), fileLine: (line) => linesAbove + line };
}

function tooLarge(): EdgefoldError {
  const message = `The page is longer than ${LIMITS.bodyLength} characters.`;
  return new EdgefoldError({ code: 'PAGE_TOO_LARGE', message, remedy: 'Split it, or move embedded images to files.' });
}
