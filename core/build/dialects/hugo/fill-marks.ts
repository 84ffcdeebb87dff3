import { escapeAttribute, escapeUTF8 } from 'entities/escape';
import { type HtmlToken, tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { type ComponentMark, DIRECTIVE_END } from '../../compile/markdown/components.ts';
import type { TransformedPage } from '../../compile/markdown/dialect.ts';
import { COMPONENT_MARK } from '../../compile/markdown/tag-syntax.ts';
import { writtenProps } from '../text/component-calls.ts';
import { oncePerPage } from '../text/once-per-page.ts';
import { BUILT_IN, codeBlock } from './embeds.ts';
import { BARE_LINE, MARK, MARK_START, type Mark, readMark } from './marks.ts';
import { argumentOf, type Tag, tagAt } from './shortcode-tags.ts';
import { componentOf, frameOfBody, frameOfProse, propsOf } from './stand-ins.ts';

const linesOfPage = oncePerPage(linesOfMarks);

/** Turns the marks that `withMarks` left into HTML and into calls of components. */
export function fillMarks(tokens: HtmlToken[], page: TransformedPage): HtmlToken[] {
  const { markdown, warn } = page;
  if (!markdown.includes(MARK_START)) return tokens;
  const lines = linesOfPage(page);
  /** For each start that has not ended, whether it was `filled`. */
  const filled: boolean[] = [];

  function tokensOf(mark: Mark, line: number): HtmlToken[] {
    const { role, typed, isBlock } = mark;
    const tag = role === 'text' ? undefined : tagAt(typed, 0);
    if (!tag) return [{ kind: 'text', name: '', html: escapeUTF8(typed), output: [escapeUTF8(typed)] }];
    if (role === 'code') return tokenizeHtml(codeBlock(tag, mark.code, isBlock, line));
    const builtIn = BUILT_IN.get(tag.name.replace(/_simple$/, ''));
    if (builtIn) return tokenizeHtml(builtIn(tag, isBlock)[role === 'end' ? 1 : 0]);
    if (role === 'end')
      return [...tokenizeHtml(filled.pop() ? frameOfProse(tag, isBlock)[1] : ''), componentMark(DIRECTIVE_END, line)];
    filled.push(role === 'filled');
    const opening = componentMark(directiveOf(tag), line, role === 'filled' ? ['', ''] : frameOfBody(tag, isBlock));
    return [opening, ...tokenizeHtml(role === 'filled' ? frameOfProse(tag, isBlock)[0] : '')];
  }

  /** In code, a comment or an attribute, no HTML can stand. */
  function asText(digits: string, token: HtmlToken): string {
    const { role, typed, code } = readMark(digits);
    const tag = tagAt(typed, 0);
    if (role === 'end' || token.kind === 'other') return '';
    if (role === 'code') return token.kind === 'text' ? escapeUTF8(code) : '';
    // No scheme has a brace, so such text cannot make an address run script.
    if (role === 'text' || !tag) return typed.startsWith('{{') ? escapeUTF8(typed) : '';
    const message = `The shortcode ${tag.name} is in code or in an attribute, where no component can stand.`;
    warn({ code: 'UNKNOWN_SHORTCODE', message, remedy: 'Write what it stood for.', line: lines.get(digits) });
    if (token.context === 'code') return escapeUTF8(typed);
    const value = argumentOf(tag, 'path', 'src', 0) ?? '';
    // Only a plain path or address, since the text around it could complete a scheme.
    return /^(https?:\/\/|[\w.-]*[/.])[\w./#-]*$/.test(value) ? escapeAttribute(value) : '#';
  }

  return tokens.flatMap((token) => {
    if (token.html.search(MARK) === -1) return token;
    const html = token.html.replaceAll(BARE_LINE, '');
    if (token.kind !== 'text' || token.context) {
      const text = html.replace(MARK, (_, digits: string) => asText(digits, token));
      return { ...token, html: text, attributes: token.attributes && tokenizeHtml(text)[0]?.attributes };
    }
    return html.split(MARK).flatMap((piece, index) => {
      if (index % 2 === 1) return tokensOf(readMark(piece), lines.get(piece) ?? 1);
      return piece === '' ? [] : { ...token, html: piece };
    });
  });
}

function directiveOf(tag: Tag): string {
  return `:::${componentOf(tag)}{${writtenProps(propsOf(tag)).join(' ')}}`;
}

function componentMark(source: string, line: number, fallback?: [string, string]): ComponentMark {
  const attributes = new Map(Object.entries({ source, line: String(line) }));
  return { kind: 'open', name: COMPONENT_MARK, html: '', attributes, fallback };
}

/** The first line on which each mark stands. */
function linesOfMarks(markdown: string): Map<string, number> {
  const lines = new Map<string, number>();
  for (const [index, line] of markdown.split('\n').entries())
    for (const [, digits = ''] of line.matchAll(MARK)) if (!lines.has(digits)) lines.set(digits, index + 1);
  return lines;
}
