import { posix } from 'node:path';
import type { AnyNode, BlockStatement, CallExpression, ObjectExpression, Program } from 'acorn';
import { listAt, textAt, valueAt } from '../../../core/build/dialects/values/values.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../core/foundation/json/json.ts';

/** The key that marks a value as code. It holds the name of the function that is called, if one is. */
export const CODE = '$code';
const UNKNOWN = { [CODE]: '' };
/** Bounds constants that name each other, and functions that call themselves. */
const MAX_DEPTH = 60;
const MAX_STEPS = 1_000_000;

export interface Call {
  name: string;
  args: Json[];
}

/** One file of code. */
export interface Scope {
  file: string;
  bindings: Bindings;
  /** Told when an object takes keys from code, since nothing in its value shows that they are missing. */
  noteUnknownKeys(): void;
  exportedNode(name: string): AnyNode | undefined;
  /** Another file of the site: its code, or its value if it is JSON. */
  imported(source: string): Scope | Json | undefined;
}

/** The names that can be seen from one place in a file. */
export interface Bindings {
  scope: Scope;
  block?: Program | BlockStatement;
  args?: Map<string, Json>;
  outer?: Bindings;
}

type Found = { node: AnyNode | undefined; bindings: Bindings } | { value: Json };

export function callOf(value: Json | undefined): Call | undefined {
  const name = textAt(value, CODE);
  return name ? { name, args: listAt(value, 'args') } : undefined;
}

/**
 * What an expression plainly says: literals, constants, spreads, joined text, paths, what the site's other files export
 * and what its functions return. Anything else is marked with `CODE`.
 */
export function literalOf(node: AnyNode | undefined, bindings: Bindings): Json {
  return new LiteralReader().read(node, bindings);
}

class LiteralReader {
  #depth = 0;
  #steps = 0;

  read(node: AnyNode | null | undefined, bindings: Bindings, args: Json[] = []): Json {
    if (!node || this.#depth > MAX_DEPTH || ++this.#steps > MAX_STEPS) return UNKNOWN;
    this.#depth++;
    const value = this.#valueOf(node, bindings, args);
    this.#depth--;
    return value;
  }

  #valueOf(node: AnyNode, bindings: Bindings, args: Json[]): Json {
    const read = (inner: AnyNode | null | undefined) => this.read(inner, bindings);
    switch (node.type) {
      case 'Literal':
        return node.regex || node.bigint ? UNKNOWN : (node.value as Json);
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, at) => [
            value.cooked ?? '',
            node.expressions[at] ? read(node.expressions[at]) : '',
          ]),
        );
      case 'BinaryExpression':
        return node.operator === '+' ? joined([read(node.left), read(node.right)]) : UNKNOWN;
      case 'LogicalExpression': {
        // The environment is taken to be unset, so `process.env.BASE ?? '/'` gives the default.
        const left = read(node.left);
        if (node.operator === '&&') return isKnown(left) ? left && read(node.right) : UNKNOWN;
        return isKnown(left) && (node.operator === '??' ? left !== null : left) ? left : read(node.right);
      }
      case 'ConditionalExpression': {
        const test = read(node.test);
        return isKnown(test) ? read(test ? node.consequent : node.alternate) : UNKNOWN;
      }
      case 'AwaitExpression':
        return read(node.argument);
      case 'ArrayExpression':
        return node.elements.flatMap((item) => (item?.type === 'SpreadElement' ? read(item.argument) : [read(item)]));
      case 'ObjectExpression':
        return this.#object(node, bindings);
      case 'MemberExpression': {
        const key = node.computed ? textAt(read(node.property)) : nameOfKey(node.property);
        return (key === undefined ? undefined : valueAt(read(node.object), key)) ?? UNKNOWN;
      }
      case 'Identifier':
        return node.name === '__dirname' ? '.' : this.#found(lookUp(node.name, bindings), args);
      case 'CallExpression':
        return this.#call(node, bindings);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration': {
        const named = node.params.map((each, at): [string, Json] => [nameOfKey(each) ?? '', args[at] ?? UNKNOWN]);
        const block = node.body.type === 'BlockStatement' ? node.body : undefined;
        const result = block ? block.body.find((each) => each.type === 'ReturnStatement')?.argument : node.body;
        return this.read(result, { scope: bindings.scope, block, args: new Map(named), outer: bindings });
      }
      default:
        return UNKNOWN;
    }
  }

  #found(found: Found | undefined, args: Json[]): Json {
    if (!found) return UNKNOWN;
    return 'value' in found ? found.value : this.read(found.node, found.bindings, args);
  }

  #object({ properties }: ObjectExpression, bindings: Bindings): JsonObject {
    const entries = properties.flatMap((property): [string, Json][] => {
      if (property.type === 'SpreadElement') {
        const spread = this.read(property.argument, bindings);
        if (!isKnown(spread)) bindings.scope.noteUnknownKeys();
        return isJsonObject(spread) && isKnown(spread) ? Object.entries(spread) : [];
      }
      const key = property.computed ? textAt(this.read(property.key, bindings)) : nameOfKey(property.key);
      return key === undefined ? [] : [[key, this.read(property.value, bindings)]];
    });
    return Object.fromEntries(entries);
  }

  #call({ callee, arguments: nodes }: CallExpression, bindings: Bindings): Json {
    const args = nodes.map((each) => this.read(each, bindings));
    const name = nameOfKey(callee.type === 'MemberExpression' ? callee.property : callee) ?? '';
    const texts = args.filter((each) => typeof each === 'string');
    const isMethodOfValue = callee.type === 'MemberExpression' && isKnown(this.read(callee.object, bindings));
    if (name === 'require' && texts[0]) return this.#found(importOf(texts[0], 'default', bindings.scope), []);
    if (/^(join|resolve)$/.test(name) && !isMethodOfValue && texts.length > 0 && texts.length === args.length)
      return texts.length === 1 ? (texts[0] ?? '') : posix.join(...texts);
    // Such a function only gives its argument a type.
    if (/^define\w*Config/.test(name) && args[0] !== undefined) return args[0];
    const own = callee.type === 'Identifier' ? lookUp(name, bindings) : undefined;
    const result = own ? this.#found(own, args) : UNKNOWN;
    return result === UNKNOWN ? { [CODE]: name, args } : result;
  }
}

function lookUp(name: string, bindings: Bindings | undefined): Found | undefined {
  if (!bindings) return undefined;
  const argument = bindings.args?.get(name);
  if (argument !== undefined) return { value: argument };
  for (const statement of bindings.block?.body ?? []) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' && node.id.name === name) return { node, bindings };
    const declared = node?.type === 'VariableDeclaration' && node.declarations.find(({ id }) => nameOfKey(id) === name);
    if (declared) return { node: declared.init ?? undefined, bindings };
    const specifier = node?.type === 'ImportDeclaration' && node.specifiers.find(({ local }) => local.name === name);
    if (specifier) {
      const exported = specifier.type === 'ImportSpecifier' ? nameOfKey(specifier.imported) : undefined;
      return importOf(String(node.source.value), exported ?? 'default', bindings.scope);
    }
  }
  return lookUp(name, bindings.outer);
}

function importOf(source: string, name: string, scope: Scope): Found | undefined {
  const other = scope.imported(source);
  if (other === undefined) return undefined;
  if (isScope(other)) return { node: other.exportedNode(name), bindings: other.bindings };
  return { value: name === 'default' ? other : (valueAt(other, name) ?? UNKNOWN) };
}

function isScope(value: Scope | Json): value is Scope {
  return isJsonObject(value) && typeof value.exportedNode === 'function';
}

function nameOfKey(node: AnyNode): string | undefined {
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'Identifier' ? node.name : undefined;
}

function isKnown(value: Json): boolean {
  return valueAt(value, CODE) === undefined;
}

function joined(parts: Json[]): Json {
  return parts.every((part) => textAt(part) !== undefined) ? parts.join('') : UNKNOWN;
}
