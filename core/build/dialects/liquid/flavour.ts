import type { PageFilter } from './engine.ts';
import type { Piece } from './pieces.ts';

/** Gives a tag's output. `body` is that of the pieces up to its end tag, if it has one. */
export type PageTag = (args: string, body: string | undefined) => string;

/** What one tool adds to Liquid. */
export interface Flavour {
  variable(name: string): unknown;
  filters: Record<string, PageFilter>;
  tags: Record<string, PageTag>;
  /** For a tag that is not among `tags`. */
  otherTag(name: string, args: string, body: string | undefined): string;
  /** Changes the pieces of a template, before blocks are paired. */
  respell?(pieces: Piece[]): Piece[];
  hasHashComments?: boolean;
  /** Outputs are escaped unless they are marked `safe`, and empty text and zero count as false. */
  isNunjucks?: boolean;
}
