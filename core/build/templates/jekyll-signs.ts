import { includedFile } from './jekyll-include.ts';
import { type Markup, masked } from './markup.ts';

const TAGS = ['include_cached', 'link', 'post_url', 'highlight', 'feed_meta'];
const FILTERS = /\|\s*(smartify|strip_index)\b/g;
const VARIABLE =
  /(?<![\w.-])(?:site\.(?:posts|pages|html_pages|data|baseurl|time|related_posts|tags|categories|collections|documents)|paginator\.(?:posts|total_\w+|previous_\w+|next_\w+)|page\.previous|include\.\w+|jekyll\.\w+|layout\.\w+)(?![\w-])/;
const PATH_WITH_NO_SLASH = /^["'][\w-]+[/.][^"':]*["']\s*\|\s*relative_url/;

/** A file that lies where Jekyll's layouts and includes do, and so may be one. */
export function liesLikeJekyll(name: string): boolean {
  return /^_(?:layouts|includes)\//.test(name);
}

export interface Candidate {
  name: string;
  hasFrontMatter: boolean;
  markups: Markup[];
  collections: string[];
  plugged: Set<string>;
}

/**
 * Whether a template was written for Jekyll. Syntax that only Jekyll has shows that anywhere. Names that a site could
 * have given values of its own count only in Jekyll's folders.
 */
export function isForJekyll({ name, hasFrontMatter, markups, collections, plugged }: Candidate): boolean {
  // Eleventy keeps its layouts in `_includes`, and shares front matter and unquoted includes with Jekyll.
  const mayBeEleventy = name.startsWith('_includes/') && (hasFrontMatter || name.endsWith('.liquid'));
  if (hasFrontMatter && !mayBeEleventy && (name.startsWith('_layouts/') || name.endsWith('.html'))) return true;
  const namesCount = liesLikeJekyll(name) && !(mayBeEleventy && hasFrontMatter);
  return markups.some((markup) => {
    const args = masked(markup.args);
    if (TAGS.includes(markup.name)) return !plugged.has(`tag ${markup.name}`);
    if ([...args.matchAll(FILTERS)].some(([, filter]) => !plugged.has(`filter ${filter}`))) return true;
    const included = includedFile(markup);
    if (included && (included.parameters.length > 0 || (!mayBeEleventy && !name.endsWith('.liquid')))) return true;
    if (!namesCount) return false;
    const readsCollection = [...args.matchAll(/(?<![\w.-])site\.([\w-]+)/g)].some(([, key = '']) =>
      collections.includes(key),
    );
    return readsCollection || VARIABLE.test(args) || PATH_WITH_NO_SLASH.test(markup.args);
  });
}
