import { join, parentOf } from '../../../foundation/files/names.ts';
import { anchorOf } from '../../compile/html/headings.ts';
import { codeTest, replaceInProse } from '../../compile/markdown/code-ranges.ts';
import type { DialectPage } from '../../compile/markdown/dialect.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import { withoutFrontMatter } from '../text/front-matter.ts';
import { namesOf } from './file-names.ts';

const INCLUDE = /<!--\s{0,20}@include:(.{1,500}?)-->/g;
const TARGET = /^(.*?)(?:#([^\s{#]+))?(?:\{(\d*),(\d*)\})?$/;
const RELATIVE_LINK = /(?<=\]\()\.\.?\/(?=[^\s)])/g;
const MAX_INCLUDES = 500;

/** Fills in `<!--@include: file#region{first,last}-->`, in code too, and the includes of those files. */
export function withIncludedFiles(source: SourceText, page: DialectPage): SourceText {
  let count = 0;

  function textOf(typed: string, line: number, above: string[], folder: string, isCode: boolean): string {
    const [, path = '', part = '', first, last] = TARGET.exec(typed.trim()) ?? [];
    const names = namesOf(path, folder, page);
    const whole = part ? page.include(names, { line, part, isOptional: true }) : page.include(names, { line });
    const included = whole ?? (part ? page.include(names, { line }) : undefined);
    if (!included) return '';
    const key = `${included.file}#${part}`;
    if (above.includes(key) || ++count > MAX_INCLUDES) {
      const message = `${included.file} is left out, since the includes would never end`;
      page.warn({ code: 'INCLUDE_REFUSED', message, remedy: 'Do not let a file include itself.', line });
      return '';
    }
    let text = whole ? included.text : sectionOf(included.text, part);
    if (text === undefined) {
      const message = `${included.file} has no region or heading "${part}"`;
      page.warn({ code: 'INCLUDE_PART_MISSING', message, remedy: 'Correct the name after the #.', line });
      return '';
    }
    if (first !== undefined)
      text = text
        .split('\n')
        .slice((Number(first) || 1) - 1, Number(last) || undefined)
        .join('\n');
    else if (!part && included.file.endsWith('.md')) text = withoutFrontMatter(text);
    const inner = new SourceText(text.replace(/\n$/, ''));
    const place = path.startsWith('@') ? `/${parentOf(included.file)}` : join(folder, parentOf(path));
    const linked =
      isCode || place.startsWith('/') ? inner : replaceInProse(inner, RELATIVE_LINK, ([start]) => join(place, start));
    return linked.replace(INCLUDE, ([, target = '']) => textOf(target, line, [...above, key], place, isCode)).text;
  }

  const isCode = codeTest(source.text);
  return source.replace(INCLUDE, ({ 1: target = '', index }) =>
    textOf(target, source.lineAt(index), [], '', isCode(index)),
  );
}

/** The text below the heading with this id, up to the next heading of its level or a higher one. */
function sectionOf(markdown: string, id: string): string | undefined {
  const isCode = codeTest(markdown);
  const headings = [...markdown.matchAll(/^(#{1,6}) (.*)\n/gm)].filter(({ index }) => !isCode(index));
  const at = headings.findIndex(([, , text = '']) => (/\{#([^\s{}]+)\}\s*$/.exec(text)?.[1] ?? anchorOf(text)) === id);
  const heading = headings[at];
  if (!heading) return undefined;
  const next = headings.slice(at + 1).find(([, signs = '']) => signs.length <= (heading[1]?.length ?? 0));
  return markdown.slice(heading.index + heading[0].length, next?.index);
}
