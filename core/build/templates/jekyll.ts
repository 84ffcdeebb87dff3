import { escapeHtml } from '../../foundation/html/html.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import { includedFile, includeTag } from './jekyll-include.ts';
import { JekyllValues } from './jekyll-values.ts';
import { filteredLoop } from './loop-filters.ts';
import { assignedIn, blank, liquidOf, type Markup, masked, OUTPUT, quoted, rewrite } from './markup.ts';

const WITH_VALUES = [OUTPUT, 'assign', 'if', 'elsif', 'unless', 'case', 'when', 'cycle', 'echo', 'for', 'tablerow'];
const UNSUPPORTED = /(?<![\w.-])site\.static_files\b/;

/** Rewrites a template for Jekyll as one for Edgefold, line for line. */
export function translateJekyll(
  source: string,
  markups: Markup[],
  plugged: Set<string>,
): { source: string; warnings: Problem[] } {
  const values = new JekyllValues(plugged);
  const assigned = assignedIn(markups);
  const warnings: Problem[] = [];
  const hasSeo = markups.some(({ name }) => name === 'seo');
  const linkStarts = new Set(
    markups.filter(({ name }) => name === 'link' || name === 'post_url').map(({ begin }) => begin),
  );

  const translated = rewrite(source, markups, (markup) => {
    const { name, args, line } = markup;
    if (plugged.has(`tag ${name.replace(/^end/, '')}`)) return undefined;
    const included = includedFile(markup, (word) => !assigned.has(word));
    if (included) return includeTag(included, (text) => values.literal(text));
    // Before Jekyll 4, these tags left the base path out.
    if (name === OUTPUT && args === 'site.baseurl' && linkStarts.has(markup.end)) return blank();
    // `seo` writes the links to the feeds too.
    if (name === 'feed_meta') return hasSeo ? blank() : '{{ nil | jekyll_feed_meta }}';
    if (!WITH_VALUES.includes(name)) return otherTag(markup);
    if (UNSUPPORTED.test(masked(args))) warnings.push({ ...NO_STATIC_FILES, line });
    const loop = filteredLoop(markup);
    if (loop?.filters) warnings.push(ignoredFilters(loop.filters, line));
    const changed = values.translate(loop ? `${loop.variable} in ${loop.list} ${loop.options}` : args);
    return changed === args ? undefined : liquidOf({ name, args: changed });
  });
  return { source: values.definitions + translated, warnings };
}

function otherTag({ name, args }: Markup): string | undefined {
  // Ruby's Liquid ignores whatever follows the name of a closing tag.
  const closing = /^end(?:if|unless|for|case|capture)\b/.exec(name)?.[0];
  if (closing) return closing === name && args === '' ? undefined : `{% ${closing} %}`;
  switch (name) {
    case 'link':
    case 'post_url':
      if (!args.includes('{{')) return `{{ ${quoted(args.replace(/^["']|["']$/g, ''))} | jekyll_${name} }}`;
      return `{% capture _file %}${args}{% endcapture %}{{ _file | jekyll_${name} }}`;
    case 'highlight': {
      const language = escapeHtml(/^[\w.+#-]+/.exec(args)?.[0] ?? 'text');
      const opening = `<figure class="highlight"><pre><code class="language-${language}" data-lang="${language}">`;
      return `{{ ${quoted(opening)} | raw }}{% capture _code %}`;
    }
    case 'endhighlight':
      return '{% endcapture %}{{ _code | strip: "\\n" | escape }}{{ "</code></pre></figure>" | raw }}';
    case 'seo':
      return args.includes('=') ? liquidOf({ name, args: args.replaceAll('=', ': ') }) : undefined;
    default:
      return undefined;
  }
}

const NO_STATIC_FILES = {
  code: 'JEKYLL_UNSUPPORTED',
  message: 'site.static_files is always empty here',
  remedy: "List a folder's files with {% assign folder = 'images' | folder_contents %} and folder.files.",
};

function ignoredFilters(filters: string, line: number): Problem {
  return {
    code: 'JEKYLL_LOOP_FILTER',
    message: `Jekyll ignores "${filters}" in a loop, so it is ignored here too`,
    remedy: 'Remove it, or give the filtered list a name with {% assign %} and loop over that.',
    line,
  };
}
