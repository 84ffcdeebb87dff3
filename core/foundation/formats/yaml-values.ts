import { type Alias, type Document, isAlias, isMap, isScalar, isSeq, type ParsedNode, type YAMLMap } from 'yaml';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import { LIMITS } from './limits.ts';
import { type Located, locatedList, locatedNumber, locatedObject, repeatedKey, tooDeep } from './parsed.ts';

/** Turns a YAML document into JSON values that know their lines, with aliases and merge keys filled in. */
export function locateYaml(
  document: Document.Parsed,
  source: string,
  lineAt: (offset: number) => number,
  warnings: Problem[],
): Located {
  const anchors = new Map<string, Located>();
  let aliasedValues = 0;

  function read(node: ParsedNode | null, line: number, depth: number): Located {
    if (depth > LIMITS.dataDepth) throw tooDeep(line);
    if (!node) return { value: null, line };
    if (isAlias(node)) return copy(anchored(node), line, depth);
    const located = readNode(node, line, depth);
    if (node.anchor) anchors.set(node.anchor, located);
    return located;
  }

  function readNode(node: Exclude<ParsedNode, Alias>, line: number, depth: number): Located {
    if (isScalar(node)) {
      const { value } = node;
      if (typeof value === 'number') return locatedNumber(value, node.source, line);
      if (typeof value === 'boolean') return { value, line, typed: node.source };
      return { value: typeof value === 'string' ? value : null, line };
    }
    const located = isMap(node)
      ? locatedObject(members(node, depth), line)
      : locatedList(
          node.items.map((item) => read(item, lineAt(item.range?.[0] ?? node.range[0]), depth + 1)),
          line,
        );
    // `title: [WIP]` is a list to YAML and text to its author.
    if (node.flow && node.items.length > 0 && node.range) located.typed = source.slice(node.range[0], node.range[1]);
    return located;
  }

  function members(map: YAMLMap.Parsed, depth: number): Map<string, Located> {
    const entries = new Map<string, Located>();
    const merged: [string, Located][] = [];
    for (const pair of map.items) {
      const line = lineAt(pair.key?.range[0] ?? 0);
      const name = read(pair.key, line, depth + 1);
      const key = name.typed ?? String(name.value);
      const member = read(pair.value, line, depth + 1);
      const earlier = entries.get(key);
      if (key === '<<') {
        for (const from of mergeSources(member, isSeq(pair.value))) for (const entry of from) merged.push(entry);
      } else if (earlier) {
        warnings.push(repeatedKey(key, earlier, member));
      } else {
        entries.set(key, member);
      }
    }
    for (const [key, member] of merged) if (!entries.has(key)) entries.set(key, member);
    return entries;
  }

  function anchored(alias: Alias.Parsed): Located {
    const target = anchors.get(alias.source);
    if (target) return target;
    throw new EdgefoldError({
      code: 'YAML_SYNTAX',
      message: `*${alias.source} is an alias, but no complete value above it is marked &${alias.source}.`,
      remedy: 'If the value is text that starts with "*", put it in double quotes.',
      line: lineAt(alias.range[0]),
      column: alias.range[0] - source.lastIndexOf('\n', alias.range[0]),
    });
  }

  function copy(from: Located, line: number, depth: number): Located {
    if (depth > LIMITS.dataDepth) throw tooDeep(line);
    // Long text counts for more, or a few aliases of it could still fill the memory once written as JSON.
    aliasedValues += typeof from.value === 'string' ? Math.ceil((from.value.length + 1) / 100) : 1;
    if (aliasedValues > LIMITS.aliasedValues) throw tooManyAliases(line);
    if (!from.children) return { ...from, line };
    const children = new Map([...from.children].map(([key, child]) => [key, copy(child, line, depth + 1)]));
    return Array.isArray(from.value) ? locatedList([...children.values()], line) : locatedObject(children, line);
  }

  return read(document.contents, lineAt(document.contents?.range[0] ?? 0), 0);
}

function mergeSources(member: Located, isList: boolean): Map<string, Located>[] {
  return (isList ? [...(member.children?.values() ?? [])] : [member]).map(({ children, value, line }) => {
    if (children && !Array.isArray(value)) return children;
    const remedy = 'Write <<: *name, where &name marks a mapping.';
    throw new EdgefoldError({ code: 'YAML_SYNTAX', message: '"<<" can merge only mappings.', remedy, line, column: 1 });
  });
}

function tooManyAliases(line: number): EdgefoldError {
  return new EdgefoldError({
    code: 'YAML_TOO_MANY_ALIASES',
    message: `The aliases expand to more than ${LIMITS.aliasedValues} values.`,
    remedy: 'Avoid aliases of values that are themselves made of aliases.',
    line,
  });
}
