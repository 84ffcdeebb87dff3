import { parseLeadingJson } from '../../../foundation/formats/json.ts';
import { LIMITS } from '../../../foundation/formats/limits.ts';
import { lineAt } from '../../../foundation/formats/line-at.ts';
import type { Parsed } from '../../../foundation/formats/parsed.ts';
import { parseToml } from '../../../foundation/formats/toml.ts';
import { parseYaml } from '../../../foundation/formats/yaml.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { knownKey } from './known-keys.ts';

export interface FrontMatter {
  parsed: Parsed;
  /** Where in the text the body starts. */
  end: number;
}

const OPENING = /^(\s*)(-{3,}|\+\+\+)[ \t]*(yaml|toml|json)?[^\S\n]*\n/;
const CLOSING = { '---': /^(?:-{3,}|\.\.\.)[^\S\n]*(?:\n|$)/m, '+++': /^\+{3,}[^\S\n]*(?:\n|$)/m };
const KEY = /^\s*["']?([\p{L}\p{N}_][\p{L}\p{N}_ .-]{0,60}?)["']?[ \t]*[:=]/u;

/** The front matter that `text` opens with, if it has any. */
export function readFrontMatter(text: string): FrontMatter | undefined {
  if (/^\s*\{\s*(?:"[^"\n]*"\s*:|\}[ \t]*\n)/.test(text)) return readBareJson(text);
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const fence = opening[2] === '+++' ? '+++' : '---';
  const language = opening[3] ?? (fence === '+++' ? 'toml' : undefined);
  const start = opening[0].length;
  const firstLine = lineAt(text, start);
  const closing = CLOSING[fence].exec(text.slice(start));
  const block = text.slice(start, closing ? start + closing.index : undefined);

  if (!closing) {
    const head = block.trimStart();
    if (!namesKnownKey(head.split('\n\n', 1).join()) && !mayBeDraft(head)) return undefined;
    const remedy = `Add a line with ${fence} after the last field.`;
    throw syntaxError('The front matter is never closed.', remedy, firstLine - 1);
  }
  if (block.length > LIMITS.frontMatterLength) {
    if (!language && !isClearlyFrontMatter(block)) return undefined;
    throw tooLong(firstLine);
  }
  const parsed = parseBlock(block, language, firstLine);
  return parsed && { parsed, end: start + closing.index + closing[0].length };
}

function readBareJson(text: string): FrontMatter {
  const { parsed, end } = parseLeadingJson(text, 1);
  if (end > LIMITS.frontMatterLength) throw tooLong(1);
  return { parsed, end };
}

function parseBlock(block: string, language: string | undefined, firstLine: number): Parsed | undefined {
  if (language === 'toml') return parseToml(block, firstLine);
  if (!language && !isClearlyFrontMatter(block)) return parseUnlessProse(block, firstLine);
  const parsed = parseYaml(block, firstLine);
  if (parsed.value === null || isJsonObject(parsed.value)) return parsed;
  const remedy = 'Write each field as "key: value", with a space after the colon. TOML goes between +++ lines.';
  throw syntaxError('The front matter is not a set of fields.', remedy, firstLine);
}

/**
 * `---` is also a horizontal rule in Markdown, so the text between two of them may be prose. A block that passes this
 * test is always read as fields, so that a syntax error in it is reported.
 */
function isClearlyFrontMatter(block: string): boolean {
  const lines = block.split('\n').slice(0, -1);
  const first = lines.find(isContent);
  // YAML would read Markdown headings as comments. Blank lines around them show that they are headings.
  if (first === undefined) return block.trim() === '' || lines.every((line) => line.trim() !== '');
  if (namesKnownKey(first) || /^\s*\{\s*(?:"|$)/.test(first)) return true;
  const fromFirst = block.slice(block.indexOf(first));
  if (mayBeDraft(fromFirst)) return true;
  const startsOnFirstLine = lines[0]?.trim() !== '';
  return (
    startsOnFirstLine && (/^[a-z_][\w-]*:(?:\s|$)/.test(first) || namesKnownKey(fromFirst.split('\n\n', 1).join()))
  );
}

function parseUnlessProse(block: string, firstLine: number): Parsed | undefined {
  if (!KEY.test(block.split('\n').find(isContent) ?? '')) return undefined;
  try {
    const parsed = parseYaml(block, firstLine);
    if (!isJsonObject(parsed.value)) return undefined;
    const keys = Object.keys(parsed.value);
    const readsAsSentences = block.startsWith('\n') && keys.every((key) => /^\p{Lu}|\s/u.test(key) && !knownKey(key));
    return readsAsSentences ? undefined : parsed;
  } catch (error) {
    if (error instanceof EdgefoldError) return undefined;
    throw error;
  }
}

function mayBeDraft(lines: string): boolean {
  return KEY.test(lines) && /^(draft|publish|publishDate|expiryDate|cascade)\s*[:=]/im.test(lines);
}

function isContent(line: string): boolean {
  return /^\s*[^\s#]/.test(line);
}

function namesKnownKey(lines: string): boolean {
  return lines.split('\n').some((line) => knownKey(KEY.exec(line)?.[1] ?? ''));
}

function syntaxError(message: string, remedy: string, line: number): EdgefoldError {
  return new EdgefoldError({ code: 'FRONT_MATTER_SYNTAX', message, remedy, line });
}

function tooLong(line: number): EdgefoldError {
  const message = `The front matter is longer than ${LIMITS.frontMatterLength} characters.`;
  return new EdgefoldError({ code: 'PAGE_TOO_LARGE', message, remedy: 'Move the data to a file of its own.', line });
}
