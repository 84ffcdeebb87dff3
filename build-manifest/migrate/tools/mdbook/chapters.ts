import { posix } from 'node:path';
import { isFullUrl } from '../../../../core/build/dialects/values/urls.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { type Chapter, readSummary } from './summary.ts';

const SUMMARY = 'SUMMARY.md';

/** The book's `nav`, and the name within `src` of each chapter, in reading order. */
export function readChapters(site: OldSite, src: string): { nav: NavItem[]; pages: string[] } {
  const file = nameOf(src, SUMMARY);
  const pages = new Set<string>();
  const miss = (message: string, remedy: string) => site.note({ code: 'SETTING_DROPPED', message, remedy, file });

  function itemsOf({ title, path, children }: Chapter): NavItem[] {
    if (path && /^https?:\/\//.test(path)) return [{ title, url: path }, ...children.flatMap(itemsOf)];
    const name = path && nameOf(path).normalize();
    const exists = name && !name.startsWith('../') && site.hasFile(nameOf(src, name));
    if (name && !exists)
      miss(
        `The chapter ${path} is no file within ${src || 'the book'}, so it is left out`,
        'Add the file, and list it under nav in edgefold.yaml.',
      );
    const page = exists && !pages.has(name) ? name : undefined;
    if (page) pages.add(page);
    const below = children.flatMap(itemsOf);
    if (!page && title === '') return below;
    return page || below.length > 0
      ? [{ title: title || undefined, page, children: below.length > 0 ? below : undefined }]
      : [];
  }

  if (!site.hasFile(file)) miss('There is no such file, so the book has no chapters', 'Add it, and migrate again.');
  const nav = site.hasFile(file) ? readSummary(site.text(file)).flatMap(itemsOf) : [];
  return { nav, pages: [...pages] };
}

export function oldPathOf(page: string): string {
  return `/${page.replace(/(^|\/)readme\.[^./]+$/i, '$1index.md').replace(/\.[^./]+$/, '')}.html`;
}

/** A redirect's target starts at the folder of the page that it replaces. */
export function redirectTarget(from: string, to: string): string {
  if (isFullUrl(to) || to.startsWith('//')) return to;
  return to.replace(/^[^?#]+/, (path) => posix.join(path.startsWith('/') ? '/' : posix.dirname(from), path));
}
