import type { Config } from '../../../foundation/config/config.ts';
import type { HtmlToken } from '../../../foundation/html/tokens.ts';
import type { JsonObject } from '../../../foundation/json/json.ts';
import type { Problem } from '../../../foundation/problems/problem.ts';
import type { CompileOptions, Included } from '../../../foundation/release/compiled.ts';
import type { Feature } from './features.ts';
import type { SourceText } from './source-text.ts';

/** Another tool's syntax, translated into Edgefold's own. The steps run in the order in which they stand here. */
export interface Dialect {
  /** The tool's name, for messages. */
  tool: string;
  /** Dialects that are on whenever this one is. Their steps run first. */
  bases?: Dialect[];
  options?: CompileOptions;
  /** Gives the fields that the tool reads otherwise, where that depends on how a field's line is typed. */
  rereadFields?(fields: JsonObject, typedLine: (key: string) => string): JsonObject;
  /** For what the tool does to the text before it reads it as Markdown. It also runs on the body of an HTML page. */
  rewrite?(source: SourceText, page: DialectPage): SourceText;
  /** Extensions of micromark. */
  features?: Feature[];
  /** Changes a run of the page's HTML, before components, callouts, code and headings are read. */
  transform?(tokens: HtmlToken[], page: TransformedPage): HtmlToken[];
  /** If the body of an HTML page has this text after `rewrite`, `transform` runs on it too, and components are read. */
  htmlMark?: string;
  /** Whether its `FieldsReader` hides a page with this front matter, so that there is no doubt to warn of. */
  hides?(fields: JsonObject): boolean;
  /** How the syntax looks when a reader sees it: with the dialect off, or where it could not be translated. */
  signs: Sign[];
}

export interface DialectPage {
  fields: JsonObject;
  isHtml: boolean;
  options: CompileOptions;
  /** `line` comes from `SourceText.lineAt`. A repeated message is given once. */
  warn(problem: Problem): void;
  /**
   * The first of these files that exists. A name starts at the page's folder, or at the site's if it has a slash first.
   * `part` is as after the `#` of a code block's `file`. Gives nothing if the file cannot be included, which it warns of
   * unless `isOptional`. It also gives nothing while the file is not yet read, and the page is then compiled again.
   */
  include(names: string[], where: { line: number; part?: string; isOptional?: boolean }): Included | undefined;
}

export interface TransformedPage {
  /** The text after every `rewrite`. The lines of warnings count in it. */
  markdown: string;
  options: CompileOptions;
  warn(problem: Problem): void;
}

export interface Sign {
  /** Text that the source must have for the pattern to be tried. */
  mark: string;
  /** It is tried on each piece of text that a reader sees. Ordinary prose must not match it. */
  pattern: RegExp;
  /** The subject of the warning, such as "An admonition (!!!)". A page gets one warning for each. */
  name(match: RegExpMatchArray): string;
  /** Whether it counts in a code block too. It never counts in a code span. */
  inCodeBlocks?: true;
  /** Set if the same text could be ordinary prose in a site that does not have the dialect. */
  isOnlyWhenOn?: true;
  /** Set if a later step reads the text, so that it is still there when signs are looked for. */
  isOnlyWhenOff?: true;
  code?: string;
  /** What to do if it shows although the dialect is on. */
  remedy?: string;
}

export interface PageInSite {
  /** Relative to the site folder. */
  file: string;
  /** Its path in the content. */
  name: string;
  config: Config;
}

/** What a link may mean by a tool's rules, besides the name that it has from the linking file's folder. */
interface LinkPlaces {
  /** Names in the content that outrank that name. */
  before?: (string | undefined)[];
  /** Names in the content to try if nothing has that name. */
  after?: string[];
  /** Last of all, a page that has one of these names will do, in any folder and letter case. */
  pageNames?: string[];
}

/** `path` is the link as it is typed, and `from` is the linking page's name in the content. */
export type LinkReader = (path: string, from: string, config: Config) => LinkPlaces;

/** Gives Edgefold's own fields for what another tool's front matter says. They replace fields of the same name. */
export type FieldsReader = (fields: JsonObject, page: PageInSite) => JsonObject;
