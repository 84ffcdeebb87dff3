import { includedFile, includeTag } from './jekyll-include.ts';
import { replaceSyntax } from './jekyll-values.ts';
import { assignedIn, liquidOf, type Markup, quoted, rewrite } from './markup.ts';

const UNQUOTED_FILE = /^[\w./-]+\.(?:liquid|html)(?![^\s,])/;

/** Rewrites Eleventy's `url` filter and its unquoted includes. Neither has another meaning, so any template may have them. */
export function translateEleventy(
  source: string,
  markups: Markup[],
  plugged: Set<string>,
  isInIncludes: boolean,
): string {
  const assigned = assignedIn(markups);
  return rewrite(source, markups, (markup) => {
    const { name, args } = markup;
    const included = includedFile(markup);
    if (included) return includeTag(included, quoted);
    const file = ['include', 'render', 'layout'].includes(name) && UNQUOTED_FILE.exec(args)?.[0];
    if (file) return liquidOf({ name, args: quoted(file) + args.slice(file.length) });
    // A bare word is a file's name in Eleventy's older syntax, but a caller may have passed a variable of that name.
    if (isInIncludes && name === 'include' && /^[\w-]+$/.test(args) && !assigned.has(args))
      return `{% assign _file = ${args} | default: ${quoted(args)} %}{% include _file %}`;
    if (plugged.has('filter url')) return undefined;
    const changed = replaceSyntax(args, /\|([ \t]*)url(?![\w-])/g, ([, space]) => `|${space}relative_url`);
    return changed === args ? undefined : liquidOf({ name, args: changed });
  });
}
