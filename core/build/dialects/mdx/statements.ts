import type { ScriptReader } from './script-reader.ts';

const IMPORT =
  /import(?:\s(?<names>(?:[\w$\s,*]|\{[^{}]{0,2000}\}){1,300}?)\bfrom)?\s*(?<quote>["'])(?<source>[^"'\n]{1,500})\k<quote>(?:\s*(?:with|assert)\s*\{[^{}]{0,200}\})?[ \t]*(?:;[ \t]*|(?=\/[/*])|$)(?:\/\/.*|\/\*.*\*\/)?/my;
const EXPORT =
  /export\s*(?:\{|\*\s|default\s|(?:async\s+)?function[\s*]+[\w$]+\s*\(|class\s+[\w$]+\s*(?:\{|extends\s)|(?:const|let|var)\s*(?:[{[]|(?<name>[\w$]+)\s*=))/y;
/** These count only on the line after another statement. */
const SEQUEL = /\/[/*]|(?:const|let|var)\s+(?<name>[\w$]+)\s*=|function\s+[\w$]+\s*\(/y;

export interface Statement {
  kind: 'statement';
  start: number;
  end: number;
  /** `exported` is the name in the other file. */
  imports: { name: string; exported: string; source: string }[];
  constant?: { name: string; code: string };
}

/** The import or export at `start`. Gives nothing for a sentence that only starts with such a word. */
export function readStatement(reader: ScriptReader, start: number, isSequel: boolean): Statement | undefined {
  const imported = reader.find(IMPORT, start);
  if (imported) {
    const { names = '', source = '' } = imported.groups ?? {};
    const imports = importedNames(names).map((each) => ({ ...each, source }));
    return { kind: 'statement', start, end: start + imported[0].length, imports };
  }
  const opening = reader.find(EXPORT, start) ?? (isSequel ? reader.find(SEQUEL, start) : undefined);
  if (!opening) return undefined;
  // If a bracket is never closed, the statement ends with its paragraph.
  const end = reader.statementEnd(start) ?? reader.find(/\n[ \t]*\n/g, start)?.index ?? reader.text.length;
  const name = opening.groups?.name;
  const code = reader.text.slice(start + opening[0].length, end);
  return { kind: 'statement', start, end, imports: [], constant: name === undefined ? undefined : { name, code } };
}

function importedNames(clause: string): { name: string; exported: string }[] {
  const [outside = '', inside = ''] = clause.replace(/\/\/.*/g, '').split(/[{}]/);
  const namesIn = (list: string) => list.split(',').flatMap((item) => (item.trim() ? [item.trim().split(/\s+/)] : []));
  return [
    ...namesIn(outside).map((words) => ({ name: words.at(-1) ?? '', exported: 'default' })),
    ...namesIn(inside).map((words) => ({ name: words.at(-1) ?? '', exported: words[0] ?? '' })),
  ];
}
