import { isJsonObject } from '../json.ts';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import type { Compiled, PageFormat } from './compiled.ts';
import { decodeText } from './decode.ts';
import { readFrontMatter } from './fields/front-matter.ts';
import { readJsonDocument } from './fields/json-document.ts';
import { type Fields, readFields } from './fields/read-fields.ts';
import { readBody } from './html/read-body.ts';
import { tokenizeHtml } from './html/tokens.ts';
import { LIMITS } from './limits.ts';
import { lineAt } from './line-at.ts';
import { compileMarkdown } from './markdown/compile-markdown.ts';

interface Source extends Fields {
  body: string;
  /** The line of the file that holds a line of the body. */
  fileLine(bodyLine: number): number;
}

/**
 * Compiles one file, or gives nothing when it is not a page: HTML with no front matter, or JSON that is not a
 * document. The problems it throws have no `file`, which only the caller knows.
 */
export function compile(bytes: Uint8Array, format: PageFormat): Compiled | undefined {
  const decoded = decodeText(bytes);
  const source = format === 'json' ? splitDocument(decoded.text) : splitPage(decoded.text, format);
  if (!source) return undefined;
  const inFile = (problem: Problem) => ({ ...problem, line: source.fileLine(problem.line ?? 1) });
  try {
    if (source.body.length > LIMITS.bodyLength) throw tooLarge();
    const { tokens, warnings } =
      format === 'html' ? { tokens: tokenizeHtml(source.body), warnings: [] } : compileMarkdown(source.body);
    return {
      fields: source.fields,
      lines: source.lines,
      ...readBody(tokens),
      warnings: [...decoded.warnings, ...source.warnings, ...warnings.map(inFile)],
    };
  } catch (error) {
    throw error instanceof EdgefoldError ? new EdgefoldError(inFile(error.problems[0])) : error;
  }
}

function splitPage(text: string, format: PageFormat): Source | undefined {
  const frontMatter = readFrontMatter(text);
  if (!frontMatter) {
    return format === 'html' ? undefined : { fields: {}, lines: {}, warnings: [], body: text, fileLine: (n) => n };
  }
  const { parsed, end } = frontMatter;
  const { fields, lines, warnings } = readFields(parsed, isJsonObject(parsed.value) ? parsed.value : {});
  const fileLine = (bodyLine: number) => lineAt(text, end) + bodyLine - 1;
  return { fields, lines, warnings: [...parsed.warnings, ...warnings], body: text.slice(end), fileLine };
}

function splitDocument(text: string): Source | undefined {
  const document = readJsonDocument(text);
  return document && { ...document, body: document.markdown, fileLine: () => document.line };
}

function tooLarge(): EdgefoldError {
  const message = `The page is longer than ${LIMITS.bodyLength} characters.`;
  return new EdgefoldError({ code: 'PAGE_TOO_LARGE', message, remedy: 'Split it, or move embedded images to files.' });
}
