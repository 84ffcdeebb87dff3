import { redirect } from '../../../core/foundation/config/urls.ts';
import { isWithin } from '../../../core/foundation/files/names.ts';
import { decodeLeniently, withoutTrailingSlash } from '../../../core/foundation/urls/address.ts';
import { matchGlob } from '../../../core/foundation/urls/glob.ts';
import { globOf } from '../old-site/globs.ts';
import type { Migration, NewConfig } from '../old-site/migration.ts';
import { nameOf } from '../old-site/names.ts';
import type { OldSite } from '../old-site/old-site.ts';
import { hostFiles, rulesIn } from './host-files.ts';
import { type HostRule, patternsOf } from './host-rule.ts';

type Redirect = NonNullable<NewConfig['redirects']>[number];

/** Keeps the old host's own files from being served. */
export function withoutHostFiles(config: NewConfig, site: OldSite): NewConfig {
  const folders = [config.dirs?.public ?? 'public', config.dirs?.content ?? ''].map((folder) => nameOf(folder));
  const served = hostFiles(site, config).filter(
    (file) => !file.startsWith('../') && folders.some((folder) => isWithin(file, folder)),
  );
  return { ...config, exclude: [...(config.exclude ?? []), ...served.map(globOf)] };
}

/**
 * Adds the old host's redirects, or gives nothing if there are none. `answering` has the paths of the new site's pages and
 * files. An old URL that a rule takes need only lead somewhere.
 */
export function withHostRedirects(
  { config, oldUrls }: Migration,
  answering: string[],
  site: OldSite,
): Migration | undefined {
  const address = URL.parse(String(config.site?.url));
  const redirects: Redirect[] = [];
  const oldPages = oldUrls.filter(({ file }) => file !== undefined).map(({ path }) => path);
  const wasPage = new Set(oldPages.map(withoutTrailingSlash));
  const hiddenBy = (rules: Redirect[], paths: string[]) =>
    paths.find((path) => rules.some(({ from }) => matchGlob(decodeLeniently(from), path)));
  // A forced rule may hide an old page, but not the URL that a page has only now, to which the old one leads.
  const keptFromForced = answering.filter((path) => !wasPage.has(withoutTrailingSlash(path)));
  const keptFromOthers = [...answering, ...oldPages];

  for (const rule of hostFiles(site, config).flatMap((file) => rulesIn(site, file))) {
    const drop = (reason: string, remedy: string) => {
      const message = `The rule from ${rule.from} to ${rule.to || 'nothing'} ${reason}, so it is not carried over`;
      site.note({ code: 'REDIRECT_DROPPED', message, remedy, file: rule.file, line: rule.line });
    };
    const translated = redirectsOf(rule, address);
    if (!Array.isArray(translated)) {
      drop(translated.reason, translated.remedy);
      continue;
    }
    const hidden = hiddenBy(translated, rule.isForced ? keptFromForced : keptFromOthers);
    if (hidden === undefined) redirects.push(...translated);
    else if (rule.isForced || translated.some(({ from }) => /[*{]/.test(from)))
      drop(`would hide ${hidden}`, 'Add redirects for the old paths that it stood for to edgefold.yaml.');
  }
  if (redirects.length === 0) return undefined;
  const firsts = new Set(redirects.map(({ from }) => from));
  return {
    config: {
      ...config,
      redirects: [...redirects.filter(({ from }) => firsts.delete(from)), ...(config.redirects ?? [])],
    },
    oldUrls: oldUrls.map((old) => (hiddenBy(redirects, [old.path]) ? { path: old.path } : old)),
  };
}

function redirectsOf(rule: HostRule, address: URL | null): Redirect[] | { reason: string; remedy: string } {
  const inWorker = 'Write a route for it in the site’s Worker.';
  const byHand = 'Add it to redirects in edgefold.yaml, if the site needs it.';
  if (rule.status === 404 && /^\/(.*\/)?404\b/.test(rule.to)) return [];
  if (rule.isConditional) return { reason: 'has a condition', remedy: inWorker };
  if (rule.status < 301 || rule.status > 308)
    return { reason: 'is a proxy or a rewrite, and no redirect', remedy: inWorker };
  const [, host, path = ''] = /^(?:https?:\/\/([^/]*))?(.*)$/.exec(rule.from) ?? [];
  if (host !== undefined && (host !== address?.host || rule.from.startsWith('http:')))
    return { reason: 'is for another host or scheme', remedy: 'Make it a redirect rule of that domain at Cloudflare.' };
  const base = withoutTrailingSlash(address?.pathname ?? '');
  const rooted = (typed: string) => (/^(\/|https?:)/.test(typed) ? typed : `/${typed}`);
  const withinSite = (typed: string) =>
    `${typed}/`.startsWith(`${base}/`) ? typed.slice(base.length) || '/' : undefined;
  const from = withinSite(rooted(path));
  if (from === undefined) return { reason: `lies outside ${base}/`, remedy: 'Keep it with whatever serves that path.' };
  const typed = rooted(rule.to);
  const to = typed.startsWith('/') ? (withinSite(typed) ?? `${address?.origin}${typed}`) : typed;
  const status = rule.status === 301 ? undefined : (rule.status as Redirect['status']);
  const redirects = patternsOf({ from, to, syntax: rule.syntax })?.map((pattern) => ({ ...pattern, status }));
  if (!rule.to || !redirects?.every((each) => redirect.safeParse(each).success))
    return { reason: 'has a form that Edgefold’s redirects lack', remedy: byHand };
  // Edgefold adds or drops a trailing slash itself, and such a rule could undo that without end.
  const bare = (glob: string) => withoutTrailingSlash(glob.replace(/\*+|\$\d/g, '*'));
  return redirects.filter((each) => bare(each.from) !== bare(each.to) || /\$2/.test(each.to));
}
