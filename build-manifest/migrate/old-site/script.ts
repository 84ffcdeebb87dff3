import { posix } from 'node:path';
import { type AnyNode, type CallExpression, type Program, parse } from 'acorn';
import { transformSync } from 'esbuild';
import { valueAt } from '../../../core/build/dialects/values/values.ts';
import { extensionOf } from '../../../core/foundation/files/names.ts';
import { isJsonObject, type Json } from '../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../core/foundation/problems/problem.ts';
import { type Bindings, type Call, CODE, callOf, literalOf, type Scope } from './literals.ts';
import { nameOf } from './names.ts';
import type { OldSite } from './old-site.ts';

const ENDINGS = ['', '.ts', '.mts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

/** A JavaScript or TypeScript config, which is parsed and never run. `literalOf` says what is read of it. */
export class Script implements Scope {
  readonly file: string;
  readonly #site: OldSite;
  readonly #program: Program;
  readonly #imported: Map<string, Script>;

  constructor(site: OldSite, file: string, imported = new Map<string, Script>()) {
    this.file = file;
    this.#site = site;
    this.#program = parseScript(site.text(file), file);
    this.#imported = imported.set(file, this);
  }

  /** The default export or `module.exports`, or else the export of this name. A function stands for what it returns. */
  exported(name = 'default'): Json {
    return literalOf(this.exportedNode(name), this.bindings);
  }

  /** The arguments of every call of a function or method of this name, wherever in the file it is. */
  calls(name: string): Json[][] {
    return [...callsIn(this.#program, this.bindings)].flatMap(([node, bindings]) => {
      const call = nameOfCallee(node) === name ? node.arguments.map((each) => literalOf(each, bindings)) : undefined;
      return call ? [call] : [];
    });
  }

  get bindings(): Bindings {
    return { block: this.#program, scope: this };
  }

  noteUnknownKeys(): void {
    this.#site.note({
      code: 'SETTING_IS_CODE',
      message: 'Some settings are spread in from code, which is not run',
      remedy: 'Compare edgefold.yaml with them, above all with any that hide pages.',
      file: this.file,
    });
  }

  exportedNode(name: string): AnyNode | undefined {
    for (const node of this.#program.body) {
      if (node.type === 'ExportDefaultDeclaration' && name === 'default') return node.declaration;
      if (node.type === 'ExportNamedDeclaration') {
        const specifier = node.specifiers.find(
          ({ exported }) => exported.type === 'Identifier' && exported.name === name,
        );
        if (specifier) return specifier.local;
      }
      const assignment = node.type === 'ExpressionStatement' ? node.expression : undefined;
      if (assignment?.type !== 'AssignmentExpression' || assignment.left.type !== 'MemberExpression') continue;
      const { property } = assignment.left;
      if (property.type === 'Identifier' && property.name === (name === 'default' ? 'exports' : name))
        return assignment.right;
    }
    return name === 'default' ? undefined : { type: 'Identifier', name, start: 0, end: 0 };
  }

  imported(source: string): Scope | Json | undefined {
    if (!source.startsWith('.')) return undefined;
    const name = nameOf(posix.dirname(this.file), source);
    const file = this.#site.firstFile(...ENDINGS.map((ending) => name + ending), name.replace(/js$/, 'ts'));
    if (file === undefined) return undefined;
    try {
      if (extensionOf(file) === 'json') return this.#site.data(file);
      return this.#imported.get(file) ?? new Script(this.#site, file, this.#imported);
    } catch (error) {
      if (error instanceof EdgefoldError) return undefined;
      throw error;
    }
  }
}

/** Whether a value of a script is code, whose result is not known. */
export function isCode(value: Json | undefined): boolean {
  return valueAt(value, CODE) !== undefined;
}

/** Whether any part of a value is code. */
export function hasCode(value: Json | undefined): boolean {
  return isCode(value) || (typeof value === 'object' && Object.values(value ?? {}).some(hasCode));
}

/** The first call of this name within a value, at any depth. */
export function findCall(value: Json | undefined, name: string): Call | undefined {
  const call = callOf(value);
  if (call?.name === name) return call;
  const inner = Array.isArray(value) || isJsonObject(value) ? Object.values(value) : [];
  return inner.map((each) => findCall(each, name)).find(Boolean);
}

/** Looks through wrappers such as `defineConfig({ … })` to the objects among their arguments, which are merged. */
export function unwrapped(value: Json | undefined): Json | undefined {
  const call = callOf(value);
  if (!call) return value;
  const objects = call.args.map(unwrapped).filter((each) => isJsonObject(each) && !isCode(each));
  return objects.length > 0 ? (Object.assign({}, ...objects) as Json) : undefined;
}

function parseScript(text: string, file: string): Program {
  try {
    const loader = /\.[cm]?ts$/.test(file) ? 'ts' : 'tsx';
    // esbuild only takes out the types. It must keep imports that look unused to it.
    const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
    const { code } = transformSync(text, { loader, tsconfigRaw, logLevel: 'silent' });
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module', allowReturnOutsideFunction: true });
  } catch (error) {
    const message = `This script cannot be read: ${(error as Error).message.split('\n').at(-1)?.replace('<stdin>:', 'line ')}`;
    throw new EdgefoldError({ code: 'SCRIPT_INVALID', message, remedy: 'Correct the code.', file });
  }
}

function nameOfCallee({ callee }: CallExpression): string | undefined {
  const named = callee.type === 'MemberExpression' ? callee.property : callee;
  return named.type === 'Identifier' ? named.name : undefined;
}

function* callsIn(node: AnyNode, outer: Bindings): Generator<[CallExpression, Bindings]> {
  const bindings = node.type === 'BlockStatement' ? { block: node, scope: outer.scope, outer } : outer;
  if (node.type === 'CallExpression') yield [node, bindings];
  for (const child of Object.values(node).flat())
    if (isJsonObject(child) && typeof child.type === 'string') yield* callsIn(child as unknown as AnyNode, bindings);
}
