import type { Heading } from '../../../foundation/release/compiled.ts';

export interface TocItem {
  title: string;
  id: string;
  url: string;
  level: number;
  children: TocItem[];
}

/** Headings as a tree. A lone `h1` is the page's title, not a part of it. */
export function tocOf(headings: readonly Heading[]): TocItem[] {
  const titled = headings.filter(({ level }) => level === 1).length === 1;
  const top: TocItem[] = [];
  const open: TocItem[] = [];
  for (const { level, id, text } of headings) {
    if (titled && level === 1) continue;
    const item = { title: text, id, url: `#${encodeURIComponent(id.toWellFormed())}`, level, children: [] };
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    (open.at(-1)?.children ?? top).push(item);
    open.push(item);
  }
  return top;
}
