import type { NewConfig } from './migration.ts';
import type { OldSite } from './old-site.ts';

/** For a site whose home page cannot be kept. `first` is the manual's first page, and `prefixes` are those of locales. */
export function homeRedirects(
  first: string | undefined,
  prefixes: string[],
  site: OldSite,
): NonNullable<NewConfig['redirects']> {
  if (first === undefined) return [];
  site.note({
    code: 'HOME_MISSING',
    message: `There is no home page in Markdown, so / leads to ${first}`,
    remedy: 'To have a home page, write an index.md, and remove the redirect of / from edgefold.yaml.',
  });
  const to = encodeURI(first);
  return [
    { from: '/', to, status: 302 },
    ...prefixes.map((prefix) => ({ from: `/${prefix}`, to: `/${prefix}${to}`, status: 302 as const })),
  ];
}
