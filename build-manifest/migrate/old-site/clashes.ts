import type { OldSite } from './old-site.ts';

/** What two pages cannot both have. */
export function addressOfPath(path: string): string {
  return path.normalize().replace(/\/(index\.html?)?$/, '');
}

/** Leaves out each page whose URL a later one has too, which would fail a build. `field` sets a page's URL. */
export function withoutClashes<Page extends { file: string }>(
  pages: Page[],
  addressesOf: (page: Page) => string[],
  site: OldSite,
  field = 'permalink',
): Page[] {
  const taken = new Map<string, string>();
  const kept = pages.toReversed().filter((page) => {
    const addresses = addressesOf(page);
    const other = addresses.map((address) => taken.get(address)).find(Boolean);
    if (other) {
      const message = `This page would have the URL of ${other}, so it is kept out`;
      const remedy = `Give it a ${field} of its own, and remove it from edgefold.yaml.`;
      site.note({ code: 'PAGE_KEPT_OUT', message, remedy, file: page.file });
    } else for (const address of addresses) taken.set(address, page.file);
    return !other;
  });
  return kept.reverse();
}
