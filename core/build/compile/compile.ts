import { BUILD_CAPACITY, type Capacity } from '../../foundation/formats/capacity.ts';
import { decodeText } from '../../foundation/formats/decode.ts';
import { parseJson } from '../../foundation/formats/json.ts';
import { LIMITS } from '../../foundation/formats/limits.ts';
import { lineAt } from '../../foundation/formats/line-at.ts';
import { parseYaml } from '../../foundation/formats/yaml.ts';
import { EdgefoldError, type Problem } from '../../foundation/problems/problem.ts';
import type { Compiled, CompileOptions, PageFormat } from '../../foundation/release/compiled.ts';
import { requireDataFits, requireFrontMatterFits } from './data-size.ts';
import { readFrontMatter } from './fields/front-matter.ts';
import { readJsonDocument } from './fields/json-document.ts';
import type { Fields } from './fields/read-fields.ts';
import { readRecord } from './fields/record.ts';
import { readBody } from './html/read-body.ts';
import { compileMarkdown } from './markdown/compile-markdown.ts';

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
  const { fields, lines, typed, flat, fileLine } = source;
  const { warnings, ...text } = compileBody(source.body, format === 'html' ? undefined : options, fileLine, capacity);
  return {
    fields,
    lines,
    ...(Object.keys(typed).length > 0 && { typed }),
    ...(flat && { flat }),
    ...text,
    warnings: [...decoded.warnings, ...source.warnings, ...warnings],
  };
}

/** Compiles the Markdown of a field. Fields with the same text share the result, so it has no line numbers. */
export function compileText(markdown: string, options: CompileOptions = {}, capacity = BUILD_CAPACITY): CompiledText {
  return compileBody(markdown.replace(/\r\n?/g, '\n'), options, () => undefined, capacity);
}

type CompiledText = Pick<Compiled, 'body' | 'excerpt' | 'warnings'>;

/** With no `options`, the text is HTML. */
function compileBody(
  text: string,
  options: CompileOptions | undefined,
  fileLine: (bodyLine: number) => number | undefined,
  capacity: Capacity,
): CompiledText {
  const inFile = (problem: Problem) => ({ ...problem, line: fileLine(problem.line ?? 1) });
  try {
    if (text.length > LIMITS.bodyLength) throw tooLarge();
    const { warnings, ...compiledText } = options
      ? compileMarkdown(text, options, capacity)
      : { ...readBody(text, capacity), warnings: [] };
    for (const part of compiledText.body.parts)
      if (typeof part !== 'string' && 'line' in part) part.line = fileLine(part.line ?? 1);
    return { ...compiledText, warnings: warnings.map(inFile) };
  } catch (error) {
    throw error instanceof EdgefoldError ? new EdgefoldError(inFile(error.problems[0])) : error;
  }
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
