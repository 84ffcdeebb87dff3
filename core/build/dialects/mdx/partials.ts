import type { JsonObject } from '../../../foundation/json/json.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { readFrontMatter } from '../../compile/fields/front-matter.ts';
import { readRecord } from '../../compile/fields/record.ts';
import { replaceInProse } from '../../compile/markdown/code-ranges.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import { withoutFrontMatter } from '../text/front-matter.ts';
import { rebased } from './file-urls.ts';
import type { MdxFile } from './module.ts';

const MAX_DEPTH = 10;
const DESTINATION = /(?<=\]\(|^\[[^\]\n]{1,200}\]: )[^\s()<>]+/gm;

/** The text of an imported Markdown file, and the file to translate it as. Gives nothing if it cannot be shown. */
export function readPartial(
  name: string,
  props: JsonObject,
  line: number,
  outer: MdxFile,
): { source: SourceText; file: MdxFile } | undefined {
  const { page, chain, allowance } = outer;
  if (chain.includes(name) || chain.length >= MAX_DEPTH || allowance.characters <= 0) {
    const message = `${name} is left out: the page’s partials import each other, or make too much text.`;
    page.warn({ code: 'INCLUDE_REFUSED', message, remedy: 'Import fewer levels of files.', line });
    return undefined;
  }
  const text = page.include([name], { line })?.text;
  if (text === undefined) return undefined;
  allowance.characters -= text.length + 100;
  const { fields, body } = split(text);
  return {
    source: replaceInProse(new SourceText(body), DESTINATION, ([url]) => rebased(url, name)),
    file: { ...outer, chain: [...chain, name], fields, props, lineAt: () => line },
  };
}

function split(text: string): { fields: JsonObject; body: string } {
  try {
    const found = readFrontMatter(text);
    return { fields: found ? readRecord(found.parsed).fields : {}, body: text.slice(found?.end ?? 0) };
  } catch (error) {
    if (error instanceof EdgefoldError) return { fields: {}, body: withoutFrontMatter(text) };
    throw error;
  }
}
