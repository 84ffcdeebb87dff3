export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** A page's text that can be rewritten, and still tell from which line of the original each of its lines came. */
export class SourceText {
  readonly text: string;
  /** For each line of `text`. Absent while nothing has been rewritten. */
  readonly #origins: number[] | undefined;
  #lineStarts: number[] | undefined;

  constructor(text: string, origins?: number[]) {
    this.text = text;
    this.#origins = origins;
  }

  originalLine(line: number): number {
    return this.#origins ? (this.#origins[line - 1] ?? this.#origins.at(-1) ?? 1) : line;
  }

  /** The line of the original from which the character at `offset` came. */
  lineAt(offset: number): number {
    return this.originalLine(this.#lineIndexAt(offset) + 1);
  }

  /** Replaces each match of a global pattern for which `replacement` gives text. */
  replace(pattern: RegExp, replacement: (match: RegExpExecArray) => string | undefined): SourceText {
    const edits = this.text.matchAll(pattern).flatMap((match) => {
      const text = replacement(match);
      return text === undefined ? [] : [{ start: match.index, end: match.index + match[0].length, text }];
    });
    return this.edit([...edits]);
  }

  /** The edits must be in order, and must not overlap. New lines take the numbers of those that they replace. */
  edit(edits: readonly TextEdit[]): SourceText {
    if (edits.length === 0) return this;
    const pieces: string[] = [];
    const origins = [this.originalLine(1)];
    const add = (text: string, start: number, end: number) => {
      const first = this.#lineIndexAt(start) + 1;
      const last = this.#lineIndexAt(end) + 1;
      // A line that is still empty takes its number from the text that now starts it.
      if (text !== '' && (pieces.at(-1) ?? '\n').endsWith('\n')) origins[origins.length - 1] = this.originalLine(first);
      let line = first;
      for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1))
        origins.push(this.originalLine(Math.min(++line, last)));
      if (text !== '') pieces.push(text);
    };
    let copied = 0;
    for (const { start, end, text } of edits) {
      add(this.text.slice(copied, start), copied, start);
      add(text, start, Math.max(start, end - 1));
      copied = end;
    }
    add(this.text.slice(copied), copied, this.text.length);
    return new SourceText(pieces.join(''), origins);
  }

  #lineIndexAt(offset: number): number {
    this.#lineStarts ??= [0, ...this.text.matchAll(/\n/g).map(({ index }) => index + 1)];
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
