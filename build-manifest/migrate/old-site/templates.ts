/** A page with fewer words than this, outside its loops, is only a list. */
const MAX_WORDS_OF_A_LIST = 25;

/** Edgefold writes these itself. */
export const OWN_OUTPUTS = ['/sitemap.xml', '/robots.txt', '/llms.txt'];

export interface Feed {
  path: string;
  format: 'atom' | 'rss';
  folder?: string;
  content?: 'excerpt';
}

/** Whether a template in Liquid or Nunjucks has text of its own, apart from what its loops repeat. */
export function hasProse(template: string): boolean {
  let depth = 0;
  const outside = template.split(/(\{%-?\s*(?:end)?(?:for|comment)\b)/).filter((part, at) => {
    if (at % 2 === 1) depth += part.includes('end') ? -1 : 1;
    return at % 2 === 0 && depth <= 0;
  });
  const text = outside.join('{%').replace(/\{[{%#][^{}]*\}\}?|<(script|style)\b[\s\S]*?(?:<\/\1>|$)|<[^<>]*>/g, ' ');
  return (text.match(/\p{sc=Han}|\p{L}{2,}/gu)?.length ?? 0) >= MAX_WORDS_OF_A_LIST;
}

/** The feed that a template writes at this path, if it writes one. */
export function feedIn(template: string, path: string): Feed | undefined {
  const root = /<(feed|rss)[\s>]/.exec(template)?.[1];
  return root && /\.(xml|atom|rss)$/.test(path) ? { path, format: root === 'feed' ? 'atom' : 'rss' } : undefined;
}

/** Such a page is the text of every 404 answer here, and has no URL of its own. */
export function isNotFoundPage(url: string): boolean {
  return /^\/404(\.html|\/)?$/.test(url);
}
