import { nameOf } from './names.ts';
import type { OldSite } from './old-site.ts';

const PLACEHOLDER = 'https://example.com';

/**
 * `site.url`, from an address and a path below it, either of which may be missing. A path needs a host, so a site that
 * names only its path gets a placeholder, and a note. A `basePath` that is a whole address outranks `address`.
 */
export function siteAddress(site: OldSite, address: string | undefined, basePath = ''): string | undefined {
  if (URL.canParse(basePath)) return siteAddress(site, basePath);
  const url = URL.parse(address ?? '');
  const path = nameOf(basePath) || nameOf(url?.pathname ?? '');
  if (url && /^https?:$/.test(url.protocol)) return `${url.origin}/${path}`;
  if (!path) return undefined;
  site.note({
    code: 'ADDRESS_UNKNOWN',
    message: `The site lies under /${path}/ and its config names no host, so site.url has ${PLACEHOLDER}`,
    remedy: 'Put the real host into site.url in edgefold.yaml.',
  });
  return `${PLACEHOLDER}/${path}`;
}

/** The address in a `CNAME` file, as GitHub Pages has it. */
export function hostInCname(site: OldSite, file: string): string | undefined {
  const host = site.hasFile(file) ? site.text(file).trim().split(/\s/, 1)[0] : undefined;
  return host ? `https://${host}` : undefined;
}
