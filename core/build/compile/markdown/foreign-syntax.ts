import { lineAt } from '../../../foundation/formats/line-at.ts';
import { decodeEntities, type HtmlToken } from '../../../foundation/html/tokens.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';
import { codeTest } from './code-ranges.ts';
import type { Dialect, Sign } from './dialect.ts';
import { UNREAD_MARKDOWN } from './unread-markdown.ts';

const MAX_WARNINGS = 50;
const AS_CODE = 'put it in backticks to show it as code';

/** Every dialect by its name in the config, and those that a page is read in. */
export interface PageDialects {
  all: Record<string, Dialect>;
  on: Dialect[];
}

/** Warns once of each kind of another tool's syntax that a reader of the page would see. */
export class ForeignSyntax {
  readonly #markdown: string;
  readonly #signs: { sign: Sign; code: string; remedy: string }[];
  readonly #warnings = new Map<string, Problem>();
  #isInBlock = false;

  constructor(markdown: string, { all, on }: PageDialects) {
    this.#markdown = markdown;
    const present = ({ signs }: Pick<Dialect, 'signs'>) => signs.filter(({ mark }) => markdown.includes(mark));
    const shown = [...on, { signs: UNREAD_MARKDOWN }]
      .flatMap(present)
      .filter((sign) => !sign.isOnlyWhenOff)
      .map((sign) => ({
        sign,
        code: sign.code ?? 'SYNTAX_SHOWN',
        remedy: sign.remedy ?? `Replace it with Markdown or HTML, or ${AS_CODE}.`,
      }));
    const isForeign = (sign: Sign) => !sign.isOnlyWhenOn && !on.some(({ signs }) => signs.includes(sign));
    const off = Object.entries(all).flatMap(([name, dialect]) =>
      (on.includes(dialect) ? [] : present(dialect).filter(isForeign)).map((sign) => ({
        sign,
        code: sign.code ?? 'DIALECT_OFF',
        remedy: `If the page was written for ${dialect.tool}, add ${name} to markdown.dialects in edgefold.yaml. Otherwise ${AS_CODE}.`,
      })),
    );
    this.#signs = [...shown, ...off];
  }

  get isPossible(): boolean {
    return this.#signs.length > 0;
  }

  get warnings(): Problem[] {
    return [...this.#warnings.values()];
  }

  /** A token that has `output` is skipped, so a dialect can vouch for text that its writer meant to be shown. */
  read(tokens: readonly HtmlToken[]): void {
    if (!this.isPossible) return;
    for (const token of tokens) {
      if (token.name === 'pre') this.#isInBlock = token.kind === 'open';
      if (token.kind !== 'text' || token.output || token.context === 'hidden') continue;
      if (token.context && !this.#isInBlock) continue;
      this.#readText(decodeEntities(token.html), token.context === 'code');
    }
  }

  #readText(text: string, isCode: boolean): void {
    const claimed = new Set<number>();
    for (const { sign, code, remedy } of this.#signs) {
      if (isCode && !sign.inCodeBlocks) continue;
      if (text.search(sign.pattern) === -1) continue;
      for (const match of text.matchAll(new RegExp(sign.pattern, `${sign.pattern.flags.replace('g', '')}g`))) {
        if (claimed.has(match.index)) continue;
        claimed.add(match.index);
        const message = `${sign.name(match)} is shown as typed.`;
        if (this.#warnings.has(message) || this.#warnings.size >= MAX_WARNINGS) continue;
        this.#warnings.set(message, { code, message, remedy, line: this.#lineOf(match[0], sign) });
      }
    }
  }

  #lineOf(matched: string, { mark, inCodeBlocks }: Sign): number {
    const isCode = codeTest(this.#markdown);
    for (const typed of [matched.trim().split('\n', 1).join(), mark]) {
      let at = this.#markdown.indexOf(typed);
      while (at !== -1 && !inCodeBlocks && isCode(at)) at = this.#markdown.indexOf(typed, at + 1);
      if (at !== -1) return lineAt(this.#markdown, at);
    }
    return 1;
  }
}
