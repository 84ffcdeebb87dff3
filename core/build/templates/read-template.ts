import { isJsonObject } from '../../foundation/json/json.ts';
import { type Problem, problemsOf, throwIfAny } from '../../foundation/problems/problem.ts';
import type { TemplateFile } from '../../foundation/release/template-file.ts';
import type { Renderer } from '../../serve/render/renderer.ts';
import { readFrontMatter } from '../compile/fields/front-matter.ts';
import { translateEleventy } from './eleventy.ts';
import { findHabits } from './habits.ts';
import { translateJekyll } from './jekyll.ts';
import { isForJekyll, liesLikeJekyll } from './jekyll-signs.ts';
import { findLateFailures } from './late-failures.ts';
import { applyLoopFilters } from './loop-filters.ts';
import { blank, rewrite, scan, withLines } from './markup.ts';

const RUBY_PLUGINS =
  "Jekyll's Ruby plugins do not run here. Remove it, write its HTML in the template, or add an Edgefold plugin that provides it.";

/**
 * Turns a site's template into the Liquid that the Worker runs, in which every line keeps its number. Throws if it does
 * not parse.
 */
export function readTemplate(
  text: string,
  { file, name }: { file: string; name: string },
  { renderer, collections }: { renderer: Renderer; collections: string[] },
): { template: TemplateFile; warnings: Problem[] } {
  const front = /^(?:---|\+\+\+)/.test(text) ? readFrontMatter(text) : undefined;
  const body = front ? blank(text.slice(0, front.end)) + text.slice(front.end) : text;
  const { markups } = scan(body);
  const plugged = pluggedNames(renderer);
  const isJekyll = isForJekyll({ name, hasFrontMatter: front !== undefined, markups, collections, plugged });
  const asJekyll = isJekyll || liesLikeJekyll(name) ? translateJekyll(body, markups, plugged) : undefined;
  const jekyll = isJekyll ? asJekyll : undefined;
  const translated = jekyll?.source ?? translateEleventy(body, markups, plugged, name.startsWith('_includes/'));
  const scanned = translated === body ? markups : scan(translated).markups;
  const source = rewrite(translated, scanned, applyLoopFilters);

  const parse = (liquid: string) => renderer.engine.parse(liquid, file);
  const habits = findHabits(translated, plugged);
  const needs = new Set<string>();
  try {
    for (const need of parse(source).needs) needs.add(need);
  } catch (error) {
    throwIfAny(
      explained(problemsOf(error), habits, {
        isJekyll: isJekyll || (liesLikeJekyll(name) && name.endsWith('.html')),
        isChanged: source !== text,
      }),
    );
  }
  // An include with no sign of Jekyll in it is still Jekyll's when one of Jekyll's layouts includes it.
  let jekyllSource = !isJekyll && asJekyll?.source !== source ? asJekyll?.source : undefined;
  try {
    for (const need of jekyllSource ? parse(jekyllSource).needs : []) needs.add(need);
  } catch {
    jekyllSource = undefined;
  }

  const fields = front && isJsonObject(front.parsed.value) ? front.parsed.value : undefined;
  const lateFailures = findLateFailures(withLines(scanned, translated), plugged, parse);
  return {
    template: { source, needs: [...needs].sort(), fields, isJekyll: isJekyll || undefined, jekyllSource },
    warnings: [...(front?.parsed.warnings ?? []), ...(jekyll?.warnings ?? []), ...habits, ...lateFailures],
  };
}

function pluggedNames({ plugins }: Renderer): Set<string> {
  return new Set(
    plugins.flatMap(({ filters = {}, tags = {} }) => [
      ...Object.keys(filters).map((name) => `filter ${name}`),
      ...Object.keys(tags).map((name) => `tag ${name}`),
    ]),
  );
}

/** A habit says more than the parser can of the same line. The parser stops at one mistake, and habits are all listed. */
function explained(
  refused: Problem[],
  habits: Problem[],
  template: { isJekyll: boolean; isChanged: boolean },
): Problem[] {
  const others = refused
    .filter(({ line }) => !habits.some((habit) => habit.line === line))
    .map((problem) => {
      const isUnknown = template.isJekyll && problem.code.startsWith('TEMPLATE_UNKNOWN_');
      const guess = problem.remedy.startsWith('Did you mean') ? ` ${problem.remedy}` : '';
      return {
        ...problem,
        ...(template.isChanged && { column: undefined }),
        ...(isUnknown && { remedy: RUBY_PLUGINS + guess }),
      };
    });
  return [...habits, ...others].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
