import { type Cascade, type DesignRow, layoutNameOf } from '../../foundation/cascade/cascade.ts';
import { collectionNamed } from '../../foundation/collections/collection.ts';
import type { Config } from '../../foundation/config/config.ts';
import { baseOf, withoutExtension } from '../../foundation/files/names.ts';
import { lineAt } from '../../foundation/formats/line-at.ts';
import { readPath } from '../../foundation/liquid/runtime/read.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import { liesLikeJekyll } from '../templates/jekyll-signs.ts';
import { WILL_FAIL } from '../templates/late-failures.ts';
import { type Markup, scan, withLines } from '../templates/markup.ts';

/** Checks the layout that a template's front matter names. */
export function checkLayout(
  row: DesignRow,
  cascade: Cascade,
  { dirs }: Config,
): { errors: Problem[]; warnings: Problem[] } {
  const name = layoutNameOf(row);
  const found = { errors: [] as Problem[], warnings: [] as Problem[] };
  if (name === undefined) return found;
  const chain = cascade.withLayouts(row);
  const afterLast = cascade.layoutOf(chain.at(-1) ?? row);
  const place = { file: row.key, line: 1 };
  if (!cascade.layoutOf(row)) {
    found.warnings.push({
      code: 'TEMPLATE_MISSING',
      message: `There is no layout named "${name}", so this template is not put inside it`,
      remedy: `Add ${dirs.templates}/_layouts/${name}.html. If it is part of a theme's gem, copy the gem's _layouts and _includes.`,
      ...place,
    });
  } else if (afterLast === row && chain.every(({ key }) => key >= row.key)) {
    found.errors.push({
      code: 'LAYOUT_CYCLE',
      message: `These layouts lie inside each other without end: ${[...chain, row].map(({ value }) => value.name).join(' → ')}`,
      remedy: 'Take `layout` out of the front matter of the outermost one.',
      ...place,
    });
  }
  return found;
}

/** Finds tags that name a form which does not exist, or a partial without the quotes that its name needs. */
export function checkTags(row: DesignRow, all: readonly DesignRow[], cascade: Cascade, config: Config): Problem[] {
  const source = sourceOf(row);
  if (!/\b(?:form\s+["']|(?:include|render|layout)\s+\w)/.test(source)) return [];
  const faultOf = ({ name, args }: Markup) => {
    const form = name === 'form' ? /^["']([^"']*)/.exec(args)?.[1] : undefined;
    if (form !== undefined && collectionNamed(form, config)?.kind !== 'form')
      return {
        message: `There is no form named "${form}"`,
        remedy: 'Declare a collection of that name with `kind: form`.',
      };
    const word = ['include', 'render', 'layout'].includes(name) ? /^\w[\w-]*(?![\w.[-])/.exec(args)?.[0] : undefined;
    if (!word || !cascade.partial(word) || all.some((each) => mayAssign(sourceOf(each), word))) return undefined;
    return {
      message: `${word} is a variable here, and no template gives it a value`,
      remedy: `Write {% ${name} '${word}' %}.`,
    };
  };
  return withLines(scan(source).markups, source).flatMap((markup) => {
    const fault = faultOf(markup);
    return fault ? { code: WILL_FAIL, ...fault, file: row.key, line: markup.line } : [];
  });
}

/** Finds the style sheets that templates link to and that exist only as Sass. */
export function checkSass(all: readonly DesignRow[], files: string[]): Problem[] {
  return files
    .filter((file) => /\.s[ac]ss$/.test(file))
    .flatMap((file) => {
      const sheet = `${withoutExtension(baseOf(file))}.css`;
      const user = all.find((row) => sourceOf(row).includes(`/${sheet}`));
      if (!user || files.some((each) => baseOf(each) === sheet)) return [];
      return {
        code: 'SASS_NOT_COMPILED',
        message: `Sass does not run here, so ${file} does not become the ${sheet} that this template links to`,
        remedy: `Compile it once, or take ${sheet} from the old site's output, and save it beside the Sass file.`,
        file: user.key,
        line: lineAt(sourceOf(user), sourceOf(user).indexOf(`/${sheet}`)),
      };
    });
}

/** Jekyll prints HTML from its config as it is, and here that HTML would show as text. */
export function checkEscapedSettings({ key, value }: DesignRow, { site }: Config): Problem[] {
  if (value.kind !== 'template' || !(value.isJekyll || liesLikeJekyll(value.name))) return [];
  return [...value.source.matchAll(/\{\{-?\s*site\.([\w.-]+?)\s*-?\}\}/g)].flatMap(({ 1: path = '', index }) => {
    const setting = readPath(site, path.split('.'));
    if (typeof setting !== 'string' || !/<\/?[a-z]+[\s/>]|&#?\w+;/i.test(setting)) return [];
    return {
      code: 'SETTING_ESCAPED',
      message: `site.${path} has HTML in it, which is shown as text`,
      remedy: `Write {{ site.${path} | raw }}.`,
      file: key,
      line: lineAt(value.source, index),
    };
  });
}

function sourceOf({ value }: DesignRow): string {
  return value.kind === 'template' && !value.theme ? value.source : '';
}

function mayAssign(source: string, word: string): boolean {
  return new RegExp(`\\b(?:(?:assign|capture|for|tablerow|as)\\s+${word}\\b|${word}:)`).test(source);
}
