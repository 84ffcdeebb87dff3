import { Html } from '../../html/html.ts';
import { after } from './driver.ts';
import { Drop } from './drop.ts';
import { contentsOf, isMapping, textOf } from './values.ts';

/** What `value.a.b` is, perhaps as a promise. Only data is reached: no function, and nothing that is inherited. */
export function readPath(value: unknown, path: readonly unknown[], from = 0): unknown {
  let current = value;
  for (let index = from; index < path.length; index++) {
    if (current instanceof Promise) return current.then((settled) => readPath(settled, path, index));
    current = readKey(current, path[index]);
  }
  return current;
}

export function readKey(value: unknown, key: unknown): unknown {
  if (value === undefined || value === null) return undefined;
  const name = textOf(key);
  if (value instanceof Drop) return readDrop(value, name);
  if (Array.isArray(value)) return readList(value, name);
  if (isMapping(value)) {
    if (Object.hasOwn(value, name)) return dataOnly(value[name]);
    return name === 'size' ? Object.keys(value).length : undefined;
  }
  const isString = typeof value === 'string' || value instanceof Html;
  return isString && (name === 'size' || name === 'length') ? textOf(value).length : undefined;
}

/** A variable of `scope`. Unlike a mapping, a scope has no `size` of its own. */
export function readVariable(scope: object, name: string): unknown {
  return scope instanceof Drop || Object.hasOwn(scope, name) ? readKey(scope, name) : undefined;
}

function readList(list: readonly unknown[], name: string): unknown {
  if (name === 'size' || name === 'length') return list.length;
  if (name === 'first') return list[0];
  if (name === 'last') return list.at(-1);
  return /^-?\d+$/.test(name) ? list.at(Number(name)) : undefined;
}

function readDrop(drop: Drop, name: string): unknown {
  // `constructor` is a function like any other method, but `__proto__` is a getter.
  const member = name === '__proto__' ? undefined : dataOnly(Reflect.get(drop, name));
  if (member instanceof Promise) return member.then((value) => (value === undefined ? readMissing(drop, name) : value));
  return member === undefined ? readMissing(drop, name) : member;
}

function readMissing(drop: Drop, name: string): unknown {
  const missing = drop.liquidMethodMissing(name);
  if (!/^(?:size|first|last|-?\d+)$/.test(name)) return after(missing, dataOnly);
  return after(missing, (value) => {
    if (value !== undefined) return value;
    return after(contentsOf(drop), (contents) => (contents === drop ? undefined : readKey(contents, name)));
  });
}

function dataOnly(value: unknown): unknown {
  return typeof value === 'function' ? undefined : value;
}
