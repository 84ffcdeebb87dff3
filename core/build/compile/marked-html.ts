import type { Capacity } from '../../foundation/formats/capacity.ts';
import { forEachRun, requireTokensFit } from '../../foundation/html/runs.ts';
import type { HtmlToken } from '../../foundation/html/tokens.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import { BodyReader, type ReadBody } from './html/read-body.ts';
import { writeCodeBlocks } from './markdown/code-blocks.ts';
import { Components } from './markdown/components.ts';
import type { Dialect } from './markdown/dialect.ts';

/** Reads the body of an HTML page in which dialects have left marks. Gives nothing for any other. */
export function readMarkedHtml(
  html: string,
  capacity: Capacity,
  dialects: Dialect[],
): (ReadBody & { warnings: Problem[] }) | undefined {
  const marking = dialects.filter(({ htmlMark }) => htmlMark && html.includes(htmlMark));
  if (marking.length === 0) return undefined;
  const warnings: Problem[] = [];
  const page = { markdown: html, options: {}, warn: (problem: Problem) => void warnings.push(problem) };
  const tokens: HtmlToken[] = [];
  forEachRun(html, capacity, (run) => {
    for (const token of marking.reduce((each, { transform }) => transform?.(each, page) ?? each, run))
      tokens.push(token);
    requireTokensFit(tokens, capacity);
  });
  const components = new Components(html);
  components.fill(tokens, 0);
  components.endUnclosed(tokens);
  writeCodeBlocks(tokens, warnings);
  const reader = new BodyReader(capacity);
  reader.read(tokens, true);
  return { ...reader.finish(), warnings: [...new Map(warnings.map((each) => [each.message, each])).values()] };
}
