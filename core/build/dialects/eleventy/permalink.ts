import { datedName } from '../../../foundation/files/dated-name.ts';
import { baseOf, parentOf, withoutExtension } from '../../../foundation/files/names.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../foundation/json/json.ts';
import { SourceText } from '../../compile/markdown/source-text.ts';
import type { Flavour } from '../liquid/flavour.ts';
import { LiquidRun } from '../liquid/run.ts';
import { asLiquid } from './nunjucks.ts';
import { ELEVENTY_FILTERS } from './values.ts';

/** A page's `permalink`, or the one under `eleventyComputed`. */
export function typedPermalink({ permalink, eleventyComputed: computed }: JsonObject): Json | undefined {
  return isJsonObject(computed) && typeof computed.permalink === 'string' ? computed.permalink : permalink;
}

/** Where Eleventy puts a page with no permalink. `name` is its path in the input folder. */
export function usualPath(name: string): string {
  const stem = withoutExtension(name);
  const isIndex = baseOf(stem) === 'index' || baseOf(stem) === baseOf(parentOf(stem));
  return `/${isIndex ? parentOf(stem) : stem}/`.replace('//', '/');
}

/** Runs the Liquid in a value of front matter. Gives nothing if it needs more than the page's own fields and name. */
export function filledIn(template: string, fields: JsonObject, name: string): string | undefined {
  if (!/\{[{%]/.test(template)) return template;
  const stem = withoutExtension(name);
  const undated = (part: string) => part.replace(/\d{4}-\d\d-\d\d-(?=.)/, '');
  const page = {
    fileSlug: undated(baseOf(baseOf(stem) === 'index' ? parentOf(stem) : stem)),
    filePathStem: `/${stem.slice(0, -baseOf(stem).length)}${undated(baseOf(stem))}`,
    date: fields.date ?? datedName(name)?.day,
    outputFileExtension: 'html',
  };
  const values: Record<string, unknown> = { ...fields, page };
  let isKnown = true;
  const flavour = (run: LiquidRun): Flavour => ({
    variable: (key) => (Object.hasOwn(values, key) ? values[key] : undefined),
    filters: ELEVENTY_FILTERS,
    tags: {},
    otherTag: (tag) => run.notKnown(tag) ?? '',
    // Either language may be meant, and this leaves Liquid's outputs as they are.
    respell: (pieces) => pieces.flatMap(asLiquid),
  });
  const { text } = new LiquidRun(flavour, 'UTC', () => {
    isKnown = false;
  }).rewrite(new SourceText(template));
  return isKnown ? text.trim() : undefined;
}
