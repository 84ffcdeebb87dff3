import { type Document, LineCounter, parseDocument, type YAMLError } from 'yaml';
import { EdgefoldError, type Problem } from '../problems/problem.ts';
import { type Parsed, tooDeep, toParsed } from './parsed.ts';
import { explainYamlError, repairYaml } from './yaml-repairs.ts';
import { locateYaml } from './yaml-values.ts';

/** Each repair costs another parse. */
const MAX_REPAIRS = 50;

/**
 * YAML 1.2 with merge keys, so dates and `no` stay text. A mistake with one sensible meaning, such as a tab indent or
 * `title: Rust: a tour`, is read with a warning. `firstLine` is the line of the file where `text` starts.
 */
export function parseYaml(text: string, firstLine = 1): Parsed {
  const warnings: Problem[] = [];
  let source = text;
  while (true) {
    const lineCounter = new LineCounter();
    const document = parseDocument(source, {
      lineCounter,
      schema: 'core',
      resolveKnownTags: false,
      uniqueKeys: false,
      prettyErrors: false,
    });
    const lineAt = (offset: number) => lineCounter.linePos(offset).line + firstLine - 1;
    const error = firstError(document, source);
    if (!error) return toParsed(locateYaml(document, source, lineAt, warnings), warnings);

    const { line, col } = lineCounter.linePos(Math.min(error.pos[0], source.trimEnd().length));
    if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(line + firstLine - 1);
    const lines = source.split('\n');
    const repair = warnings.length < MAX_REPAIRS ? repairYaml(lines, line - 1) : undefined;
    if (!repair) {
      const { index, column, ...advice } = explainYamlError(error, lines, line - 1);
      throw new EdgefoldError({ code: 'YAML_SYNTAX', ...advice, line: index + firstLine, column: column ?? col });
    }
    warnings.push({ code: 'YAML_REPAIRED', ...repair.advice, line: line + firstLine - 1 });
    source = repair.lines.join('\n');
  }
}

function firstError(document: Document.Parsed, source: string): YAMLError | undefined {
  // The library only warns of an unknown tag, and `title: !Kung people` would lose its first word.
  const tags = document.warnings.filter(({ code, pos }) => code === 'TAG_RESOLVE_FAILED' && source[pos[0] + 1] !== '!');
  return [...document.errors, ...tags].sort((a, b) => a.pos[0] - b.pos[0])[0];
}
