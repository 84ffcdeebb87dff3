import type { OldSite } from './old-site.ts';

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

export function noteCode(site: OldSite, file: string, message: string): void {
  const remedy = 'If the site needs it, write it as a template, or save what it gave as a plain file.';
  site.note({ code: 'PAGE_IS_CODE', message, remedy, file });
}

/** The address in a `CNAME` file, as GitHub Pages has it. */
export function hostInCname(site: OldSite, file: string): string | undefined {
  const host = site.hasFile(file) ? site.text(file).trim().split(/\s/, 1)[0] : undefined;
  return host ? `https://${host}` : undefined;
}

/** What two pages cannot both have. */
export function addressOfPath(path: string): string {
  return path.normalize().replace(/\/(index\.html?)?$/, '');
}

/** Leaves out each page whose URL a later one has too, which would fail a build. */
export function withoutClashes<Page extends { file: string }>(
  pages: Page[],
  addressesOf: (page: Page) => string[],
  site: OldSite,
): Page[] {
  const taken = new Map<string, string>();
  const kept = pages.toReversed().filter((page) => {
    const addresses = addressesOf(page);
    const other = addresses.map((address) => taken.get(address)).find(Boolean);
    if (other) {
      const message = `This page would have the URL of ${other}, so it is kept out`;
      const remedy = 'Give it a permalink of its own, and remove it from edgefold.yaml.';
      site.note({ code: 'PAGE_KEPT_OUT', message, remedy, file: page.file });
    } else for (const address of addresses) taken.set(address, page.file);
    return !other;
  });
  return kept.reverse();
}

/** Such a page is the text of every 404 answer here, and has no URL of its own. */
export function isNotFoundPage(url: string): boolean {
  return /^\/404(\.html|\/)?$/.test(url);
}
