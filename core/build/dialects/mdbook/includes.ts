import { parentOf } from '../../../foundation/files/names.ts';
import { codeTest } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import { AS_WRITTEN } from '../../compile/markdown/written-part.ts';
import { fenced } from '../text/fence.ts';

const DIRECTIVE = /\\(\{\{#[^{}\n]*\}\})|\{\{\s*#(\w+)\s([^{}]+)\}\}/g;
const MAX_DEPTH = 10;
/** Files that include each other several times over would multiply without it. */
const MAX_INCLUDES = 2000;
const MAX_CHARACTERS = 4_000_000;

/** Where a text comes from: the folder that its paths start at, and the page's line that led to it. */
interface Origin {
  folder: string;
  depth: number;
  line?: number;
}

/** Runs `{{#include}}` and its kin. As in mdBook they count in code too, and one that fails stays as it is typed. */
export function withIncludes(source: SourceText, page: DialectPage): SourceText {
  const spent = { includes: 0, characters: 0 };

  function run(text: SourceText, origin: Origin): SourceText {
    const isCode = codeTest(text.text);
    return text.replace(DIRECTIVE, ({ 1: escaped, 2: name, 3: rest = '', index }) => {
      if (escaped) return escaped;
      const line = origin.line ?? text.lineAt(index);
      const [target = '', ...attributes] = rest.trim().split(/\s+/);
      if (name === 'title') return '';
      const isPlayground = name === 'playground' || name === 'playpen';
      if (!isPlayground && name !== 'include' && name !== 'rustdoc_include') {
        const message = `{{#${name}}} belongs to a preprocessor, which is not run, so it is shown as typed.`;
        if (!isCode(index)) page.warn({ code: 'PLUGIN_NOT_RUN', message, remedy: 'Write out what it gives.', line });
        return undefined;
      }
      const included = include(target, { ...origin, line });
      if (included === undefined) return undefined;
      const shown = isPlayground ? `${fenced(['rust', ...attributes].join(','), `${included}\n`)}\n` : included;
      return shown.replaceAll('\n', `\n${indentBefore(text.text, index)}`);
    });
  }

  function include(target: string, { folder, depth, line }: Required<Origin>): string | undefined {
    const [path = '', ...range] = target.split(':');
    if (depth >= MAX_DEPTH || ++spent.includes > MAX_INCLUDES || spent.characters > MAX_CHARACTERS) {
      const message = 'The files that the page includes go on including others without end.';
      page.warn({ code: 'INCLUDE_REFUSED', message, remedy: 'Take one of them out of the other.', line });
      return undefined;
    }
    const included = page.include([folder + path], { line, part: partOf(range) });
    if (!included) return undefined;
    spent.characters += included.text.length;
    const origin = { folder: `/${parentOf(included.file)}/`, depth: depth + 1, line };
    return run(new SourceText(included.text.replace(/\n$/, '')), origin).text;
  }

  return source.text.includes('{{') ? run(source, { folder: '', depth: 0 }) : source;
}

/** `2` is one line, `2:`, `:10` and `2:10` are ranges, and a word is an anchor. */
function partOf([first = '', last]: string[]): string {
  if (!/^\d*$/.test(first)) return `${AS_WRITTEN}#${first}`;
  const range = `${first}-${last === undefined ? first : last.replace(/^.*\D.*$/, '')}`;
  return range === '-' ? '' : AS_WRITTEN + range;
}

/** The indent and quote signs of a line that has nothing else before `offset`. */
function indentBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && ' \t>'.includes(text.charAt(start - 1))) start--;
  return start === 0 || text[start - 1] === '\n' ? text.slice(start, offset) : '';
}
