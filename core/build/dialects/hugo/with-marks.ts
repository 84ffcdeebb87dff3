import { escapeUTF8 } from 'entities/escape';
import { codeTest } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import type { SourceText } from '../../compile/markdown/source-text.ts';
import { fenced } from '../text/fence.ts';
import { valuePrinter } from '../text/printed-values.ts';
import { BUILT_IN } from './embeds.ts';
import { asBlock, dedented, type Placement, placementOf } from './layout.ts';
import { BARE_LINE, markOf } from './marks.ts';
import { argumentOf, type Shortcode, shortcodesIn, unescaped } from './shortcode-tags.ts';
import { proseOf } from './stand-ins.ts';
import { parameterOf, referenceOf } from './values.ts';

/** Writes out the shortcodes that give plain text, and puts marks in the place of the others. */
export function withMarks(source: SourceText, page: DialectPage): SourceText {
  const { text } = source;
  if (!/\{\{[<%]/.test(text)) return source;
  const isInCode = page.isHtml ? () => false : codeTest(text);
  const print = valuePrinter();

  function warn({ tag }: Shortcode, message: string, remedy: string): void {
    page.warn({ code: 'UNKNOWN_SHORTCODE', message, remedy, line: source.lineAt(tag.start) });
  }

  function bodyOf({ tag, closing, inner }: Shortcode, isCode: boolean): string {
    const labels = tag.name === 'tabs' ? (tag.named.items?.split(',') ?? []) : [];
    let body = '';
    let copied = tag.end;
    for (const each of inner) {
      const label = each.tag.name === 'tab' ? labels.shift() : undefined;
      body += text.slice(copied, each.tag.start) + write(each, isCode, label);
      copied = (each.closing ?? each.tag).end;
    }
    return body + text.slice(copied, closing?.start ?? copied);
  }

  function plainText(shortcode: Shortcode): string | undefined {
    const { tag } = shortcode;
    if (/^(rel)?ref$/i.test(tag.name)) return referenceOf(tag);
    if (tag.name === 'comment' || tag.kind === 'close') return '';
    if (tag.name.endsWith('.inline')) {
      warn(shortcode, `${tag.name} is a Go template, which is not run; it was left out.`, 'Write a component for it.');
      return '';
    }
    if (!/^_?param$/.test(tag.name)) return undefined;
    const value = print(parameterOf(tag, page));
    if (value !== undefined) return value;
    const remedy = 'Add it to the front matter, or under site.params in edgefold.yaml.';
    warn(shortcode, `There is no parameter "${argumentOf(tag, 0)}", so nothing is shown here.`, remedy);
    return '';
  }

  function write(shortcode: Shortcode, isWithinCode: boolean, label?: string): string {
    const { tag, closing } = shortcode;
    const written = text.slice(tag.start, tag.end);
    const isCode = isWithinCode || isInCode(tag.start);
    if (tag.kind === 'escaped') return isCode ? unescaped(written) : markOf('text', unescaped(written));
    const plain = plainText(shortcode);
    if (plain !== undefined) return plain;
    if (isCode) {
      warn(shortcode, `The shortcode ${tag.name} is in code, so it is shown as typed.`, 'Write what it stood for.');
      return written + (closing ? bodyOf(shortcode, true) + text.slice(closing.start, closing.end) : '');
    }
    const typed = label ? written.replace('tab', () => `tab title="${label.trim().replaceAll('"', '\\"')}"`) : written;
    return marked(shortcode, typed, placementOf(shortcode, text));
  }

  function marked(shortcode: Shortcode, typed: string, placement: Placement): string {
    const { tag, closing } = shortcode;
    const { isBlock } = placement;
    const lines = (...all: string[]) => (isBlock && !page.isHtml ? asBlock(all, placement) : all.join(''));
    const bare = isBlock && !page.isHtml ? BARE_LINE : '';
    const end = markOf('end', typed, isBlock);
    if (!closing) {
      const prose = tag.name === 'figure' || !BUILT_IN.has(tag.name) ? proseOf(tag).replace(/\s+/g, ' ') : '';
      const body = page.isHtml ? escapeUTF8(prose) : prose;
      return lines(bare + markOf('filled', typed, isBlock) + body + end);
    }
    const isDiagram = tag.name === 'mermaid' && isBlock && !page.isHtml;
    const isCode = isDiagram || tag.name === 'highlight' || isCodeTab(shortcode);
    const typedBody = bodyOf(shortcode, isCode);
    const body = isBlock ? dedented(typedBody, placement) : typedBody;
    if (isDiagram) return lines(fenced('mermaid', `${body}\n`));
    const code = isCode ? bare + markOf('code', typed, isBlock, body) : undefined;
    if (code && tag.name === 'highlight') return lines(code);
    // A blank line ends any HTML that the body ends with, and any list or table.
    const gap = isBlock && /^[ \t]*</m.test(body) ? [''] : [];
    return lines(bare + markOf('start', typed, isBlock), code ?? body, ...gap, bare + end);
  }

  const edits = shortcodesIn(text).map((each) => ({
    start: each.tag.start,
    end: (each.closing ?? each.tag).end,
    text: write(each, false),
  }));
  return source.edit(edits);
}

/** Docsy's tabs hold code when they name a language. */
function isCodeTab({ tag: { name, named } }: Shortcode): boolean {
  return name === 'tab' && named.lang !== undefined && named.text !== 'true';
}
