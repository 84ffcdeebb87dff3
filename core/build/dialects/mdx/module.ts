import { parentOf } from '../../../foundation/files/names.ts';
import type { Json, JsonObject } from '../../../foundation/json/json.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { nameOfImport, rebased, urlOfImport } from './file-urls.ts';
import type { Attribute } from './jsx-tag.ts';
import { type Allowance, Scope } from './scope.ts';
import type { Statement } from './statements.ts';

const RAW = /raw-loader[^!]*!|\?raw$/;
const MARKDOWN = /\.mdx?$/;
const ASSET = /\.(?!(?:[cm]?[jt]sx?|json|ya?ml|s?css|mdx?|astro|vue|svelte)$)\w+(?:\?url)?$|file-loader!|\?url$/;
const OF_TOOL = /^@(?:theme(?:-original)?|docusaurus|astrojs)\/|^astro[:/-]/;
const JSX = /^[\s(]*<[^{}]*>[\s)]*$/;

/** A page, or a partial that it imports. */
export interface MdxFile {
  page: DialectPage;
  /** Whether components, partials and imported text are translated. */
  hasComponents: boolean;
  /** As includes name them: the partials that lead here, and this one last. Empty for the page. */
  chain: string[];
  fields: JsonObject;
  props: JsonObject;
  allowance: Allowance;
  /** The page's line for an offset in this file. */
  lineAt(offset: number): number;
}

/** What a file's imports and exports define. */
export class Module {
  readonly scope: Scope;
  readonly #file: MdxFile;
  readonly #imports = new Map<string, { exported: string; source: string }>();
  #offset = 0;

  constructor(statements: Statement[], file: MdxFile) {
    this.#file = file;
    const { fields, props, allowance } = file;
    const given = { frontMatter: fields, frontmatter: fields, props };
    this.scope = new Scope(given, allowance, (source) => this.#imported(source));
    for (const { imports, constant, start } of statements) {
      this.#offset = start;
      for (const { name, ...from } of imports) {
        this.#imports.set(name, from);
        this.scope.define(name, this.#imported(from.source));
      }
      if (constant) this.scope.define(constant.name, this.scope.valueOf(constant.code));
    }
  }

  get importsFromTool(): boolean {
    return [...this.#imports.values()].some(({ source }) => OF_TOOL.test(source));
  }

  /** A tool's component may be imported under any name. */
  ownNameOf(name: string): string {
    const { exported = '', source = '' } = this.#imports.get(name) ?? {};
    // The tools' components of these names show nothing, and a site's own may have prose.
    if (!OF_TOOL.test(source)) return source && /^(?:Head|Icon)$/.test(name) ? '' : name;
    return exported === 'default' ? (/(\w+)(?:\.astro)?$/.exec(source)?.[1] ?? name) : exported;
  }

  /** The Markdown file that a component of this name stands for. */
  partialOf(name: string): string | undefined {
    const { source = '' } = this.#imports.get(name) ?? {};
    return MARKDOWN.test(source) && !RAW.test(source) ? this.#nameOf(source) : undefined;
  }

  /** The URL of the picture that a component of this name stands for. */
  pictureOf(name: string): Json | undefined {
    return this.#imports.get(name)?.source.endsWith('.svg') ? this.scope.valueOf(name) : undefined;
  }

  /** `code` names the attributes that have no literal value. */
  propsOf(attributes: Attribute[], offset: number): { props: JsonObject; code: string[] } {
    this.#offset = offset;
    const props = new Map<string, Json>();
    const code: string[] = [];
    for (const attribute of attributes) {
      const value = attribute.code === undefined ? (attribute.text ?? true) : this.#propValue(attribute.code);
      if (value === undefined) code.push(attribute.name || 'A spread');
      else if (attribute.name) props.set(attribute.name, value);
    }
    return { props: Object.fromEntries(props), code };
  }

  /** Of a prop that is JSX, the words are kept. */
  #propValue(code: string): Json | undefined {
    if (!JSX.test(code)) return this.scope.valueOf(code);
    return (
      code
        .replace(/<[^<>]*>|^\s*\(|\)\s*$/g, '')
        .replace(/\s+/g, ' ')
        .trim() || undefined
    );
  }

  #imported(source: string): string | undefined {
    const { page, hasComponents, chain, lineAt } = this.#file;
    if (!RAW.test(source)) return ASSET.test(source) ? rebased(urlOfImport(source), chain.at(-1) ?? '') : undefined;
    const name = hasComponents ? this.#nameOf(source) : undefined;
    return name === undefined ? undefined : page.include([name], { line: lineAt(this.#offset) })?.text;
  }

  #nameOf(source: string): string | undefined {
    return nameOfImport(source, parentOf(this.#file.chain.at(-1) ?? ''));
  }
}
