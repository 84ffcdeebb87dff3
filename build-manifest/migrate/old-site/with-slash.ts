import type { OldUrl } from './migration.ts';

/** For a site whose pages' URLs ended with a slash. */
export function withSlash(url: OldUrl): OldUrl {
  return /\/$|\.(html?|xml|txt|json)$/.test(url.path) ? url : { ...url, path: `${url.path}/` };
}
