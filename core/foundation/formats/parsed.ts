import type { Json } from '../json/json.ts';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import { LIMITS } from './limits.ts';

export type DataPath = readonly (string | number)[];

/** A parsed YAML, JSON or TOML text. */
export interface Parsed {
  value: Json;
  /** The line of the key or item, else of its nearest ancestor that exists. */
  lineOf(path: DataPath): number | undefined;
  /** How a value that is not a string was spelled: `1.10` where the value is 1.1. */
  typedAt(path: DataPath): string | undefined;
  warnings: Problem[];
}

/** A value with its line and its original spelling. */
export interface Located {
  value: Json;
  line: number;
  typed?: string;
  children?: Map<string, Located>;
}

export function toParsed(root: Located, warnings: Problem[]): Parsed {
  return {
    value: root.value,
    warnings,
    lineOf(path) {
      let node = root;
      for (const step of path) {
        const child = node.children?.get(String(step));
        if (!child) break;
        node = child;
      }
      return node.line;
    },
    typedAt: (path) => path.reduce<Located | undefined>((node, step) => node?.children?.get(String(step)), root)?.typed,
  };
}

export function locatedList(items: readonly Located[], line: number): Located {
  const children = new Map(items.map((item, index) => [String(index), item]));
  return { value: items.map((item) => item.value), line, children };
}

export function locatedObject(children: Map<string, Located>, line: number): Located {
  // Even as an own key, `__proto__` would replace the prototype of any object that this one is later assigned into.
  children.delete('__proto__');
  const value: Record<string, Json> = {};
  for (const [key, child] of children) value[key] = child.value;
  return { value, line, children };
}

/** A number that JSON would change, such as infinity or a 20-digit id, is kept as text. */
export function locatedNumber(number: number, typed: string, line: number): Located {
  const exact = Number.isFinite(number) && (Number.isSafeInteger(number) || !/^[-+]?\d+$/.test(typed));
  return { value: exact ? number + 0 : typed, line, typed };
}

/** Returns a warning if a repeated key has the same value both times, and throws if the values differ. */
export function repeatedKey(key: string, first: Located, second: Located): Problem {
  const problem = { code: 'DUPLICATE_KEY', line: second.line };
  const lines = first.line === second.line ? '' : `, on lines ${first.line} and ${second.line}`;
  if (JSON.stringify(first.value) === JSON.stringify(second.value)) {
    return { ...problem, message: `"${key}" is given twice${lines}.`, remedy: 'Remove one of them.' };
  }
  throw new EdgefoldError({
    ...problem,
    message: `"${key}" is given two different values${lines}.`,
    remedy: 'Keep the one you mean and remove the other.',
  });
}

export function tooDeep(line: number): EdgefoldError {
  return new EdgefoldError({
    code: 'DATA_TOO_DEEP',
    message: `The data nests more than ${LIMITS.dataDepth} levels deep.`,
    remedy: 'Flatten it, or look for brackets that are never closed.',
    line,
  });
}
