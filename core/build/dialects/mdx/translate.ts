import type { SourceText } from '../../compile/markdown/source-text.ts';
import { asText } from '../text/escapes.ts';
import type { Translation } from './components.ts';
import { Edits } from './edits.ts';
import { type Element, elementsOf } from './elements.ts';
import { readExpression, textBetween } from './expressions.ts';
import type { Tag } from './jsx-tag.ts';
import { type MdxFile, Module } from './module.ts';
import { readPartial } from './partials.ts';
import { type Expression, type Piece, piecesOf } from './pieces.ts';
import { translateTag } from './tags.ts';
import { afterTextSteps } from './text-steps.ts';
import { warnOfCode, warnOfStatements } from './warnings.ts';

/** Elements that hold running text. Markdown would make a paragraph of each further line in them. */
const HOLDS_TEXT = /^(?:p|h[1-6]|summary|figcaption|caption|dt|dd|li|td|th|a|span|button|Link|LinkButton)$/;
const HAS_BLOCKS = /\n[ \t>]*(?:\n|```|~~~|:::|[-*+#|] |\d+\. )/;
const MAX_JOINED = 3000;
const MAX_PIECES_IN_CODE = 500;

/** Rewrites the JavaScript and JSX of a file as Edgefold's own Markdown. */
export function translate(source: SourceText, file: MdxFile): SourceText {
  return source.edit(new Translator(source.text, file).run().list);
}

class Translator {
  readonly #text: string;
  readonly #file: MdxFile;
  readonly #pieces: Piece[];
  readonly #elements: Map<Tag, Element>;
  readonly #module: Module;
  readonly #edits: Edits;
  /** By the index of a closing tag. `indent` is set if it needs a line of its own. */
  readonly #closings = new Map<number, { text: string; indent?: string }>();
  readonly #props = new Map<Tag | undefined, MdxFile['props']>();
  #joinUntil = 0;

  constructor(text: string, file: MdxFile) {
    this.#text = text;
    this.#file = file;
    this.#pieces = piecesOf(text, { hasMath: file.page.options.math === true, hasIndentedCode: !file.hasComponents });
    this.#elements = elementsOf(this.#pieces);
    this.#edits = new Edits(text, file.allowance);
    const statements = this.#pieces.filter((piece) => piece.kind === 'statement');
    this.#module = new Module(statements, file);
    if (statements[0] && !file.hasComponents) warnOfStatements(statements[0], this.#module, file);
  }

  run(): Edits {
    for (const [index, piece] of this.#pieces.entries()) {
      if (piece.start < this.#edits.end) continue;
      if (piece.start < this.#joinUntil) this.#edits.joinLines(this.#pieces[index - 1]?.end ?? 0, piece.start);
      if (piece.kind === 'statement') this.#edits.replace(piece, '');
      else if (piece.kind === 'expression') this.#expression(piece, this.#pieces[index - 1]);
      else if (this.#file.page.options.html === false) continue;
      else if (piece.kind === 'close') this.#close(piece, index);
      else this.#open(piece, index);
    }
    return this.#edits;
  }

  #expression(piece: Expression, previous: Piece | undefined): void {
    const read = readExpression(piece, this.#module.scope);
    if (read === 'prose') return;
    if (read === 'code') warnOfCode(piece, this.#file);
    const text = read === 'code' ? '' : read.text;
    const isRaw = previous?.kind === 'open' && /^(?:style|script)$/.test(previous.name);
    // What a partial is given as its body is Markdown.
    if (piece.code.trim() === 'props.children') this.#edits.replace(piece, text.trim());
    else this.#edits.replace(piece, isRaw ? text : !text.trim() && this.#edits.isAlone(piece) ? '' : asText(text));
  }

  #open(tag: Tag, index: number): void {
    const { closing, outer } = this.#elements.get(tag) ?? {};
    const last = (closing === undefined ? undefined : this.#pieces[closing]) ?? tag;
    const translation = this.#translation(tag, index, closing, outer);
    if (!translation) return;
    const { open, close = '', isWhole } = translation;
    const isBlock = translation.isBlock && (!this.#edits.isInTableOrHeading(tag.start) || /^[:`]/.test(open));
    const span = { start: tag.start, end: isWhole ? last.end : tag.end };
    const text = tag.kind === 'alone' && close ? [open, close].join(isBlock ? '\n' : '') : open;
    if (isBlock) this.#edits.replaceWithLines(span, text);
    else this.#edits.replace(span, text.replaceAll('\n', ' '));
    if (closing === undefined) return;
    this.#closings.set(closing, { text: close, indent: isBlock ? this.#edits.indentAt(tag.start) : undefined });
    const mayJoin = this.#file.hasComponents && HOLDS_TEXT.test(tag.name) && last.start - tag.end < MAX_JOINED;
    if (mayJoin && !HAS_BLOCKS.test(this.#text.slice(tag.end, last.start)))
      this.#joinUntil = Math.max(this.#joinUntil, last.end);
  }

  #translation(tag: Tag, index: number, closing: number | undefined, outer: Tag | undefined): Translation | undefined {
    const file = this.#file;
    const { props, code } = this.#module.propsOf(tag.attributes, tag.start);
    this.#props.set(tag, props);
    const partial = file.hasComponents ? this.#module.partialOf(tag.name) : undefined;
    if (partial !== undefined) {
      const children = this.#text.slice(tag.end, this.#pieces[closing ?? -1]?.start ?? tag.end);
      const read = readPartial(partial, { children, ...props }, file.lineAt(tag.start), file);
      const open = read ? translate(afterTextSteps(read.source), read.file).text.trim() : '';
      const isBlock = !this.#edits.isInTableOrHeading(tag.start) && (open.includes('\n') || this.#edits.isAlone(tag));
      return { open: isBlock ? `\n${open}\n` : open, isBlock, isWhole: true };
    }
    const isShort = (closing ?? index) - index < MAX_PIECES_IN_CODE;
    const text = () =>
      !isShort
        ? undefined
        : textBetween(this.#text, this.#pieces.slice(index, (closing ?? index) + 1), this.#module.scope);
    const use = { props, outer: this.#props.get(outer) ?? {}, hasBody: closing !== undefined, text };
    // What is never closed may be no tag at all, as in `<your name>` or `a <b and c> d`.
    const isDoubtful = tag.kind === 'open' && closing === undefined && tag.attributes.every((each) => !each.code);
    return isDoubtful ? undefined : translateTag(tag, use, code, this.#module, file);
  }

  #close(tag: Tag, index: number): void {
    const { text, indent } = this.#closings.get(index) ?? {};
    if (text === undefined) return;
    if (indent === undefined) this.#edits.replace(tag, text);
    else this.#edits.replaceWithLines(tag, text, indent);
  }
}
