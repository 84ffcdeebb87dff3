import type { AnyNode } from 'acorn';
import { listAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject, type Json } from '../../../../core/foundation/json/json.ts';
import { callOf } from '../../old-site/literals.ts';
import type { Script } from '../../old-site/script.ts';

/** The name of each plugin that is listed at a key. One with no name is known by its place in the list. */
export function pluginNames(owner: Json | undefined, key: string, script: Script | undefined): string[] {
  const plugins = listAt(owner, key);
  const block = script?.bindings.block;
  const typed = block && [...listsAt(block, key)].find((items) => items.length === plugins.length);
  return plugins.flatMap((plugin, at) => {
    if (!plugin) return [];
    const head = Array.isArray(plugin) ? plugin[0] : plugin;
    return callOf(head)?.name ?? textAt(head) ?? textAt(head, 'name') ?? nameIn(typed?.[at]) ?? `${key}[${at}]`;
  });
}

/** The items of every list that is written at this key. */
function* listsAt(node: AnyNode, key: string): Generator<(AnyNode | null)[]> {
  if (node.type === 'Property' && nameIn(node.key) === key && node.value.type === 'ArrayExpression')
    yield node.value.elements;
  for (const child of Object.values(node).flat())
    if (isJsonObject(child) && typeof child.type === 'string') yield* listsAt(child as unknown as AnyNode, key);
}

function nameIn(node: AnyNode | null | undefined): string | undefined {
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'CallExpression':
      return nameIn(node.callee);
    case 'ArrayExpression':
      return nameIn(node.elements[0]);
    case 'SpreadElement':
      return nameIn(node.argument);
    case 'LogicalExpression':
      return nameIn(node.right);
    case 'ConditionalExpression':
      return nameIn(node.consequent) ?? nameIn(node.alternate);
    default:
      return undefined;
  }
}
