import { isUnrouted } from '../../core/foundation/collections/collection.ts';
import { CONFIG_FILE, type Config } from '../../core/foundation/config/config.ts';
import { tokenizeHtml } from '../../core/foundation/html/tokens.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import { suggest } from '../../core/foundation/problems/suggest.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import type { PageBody, PageRoute } from '../../core/foundation/release/rows.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import { decodeLeniently, urlOf, urlOfPath } from '../../core/foundation/urls/address.ts';
import { basePathOf, sitePathOf, typedUrl } from '../../core/foundation/urls/base-path.ts';
import { FINDS_ANCHORS, idFinder } from '../../core/foundation/urls/fragment.ts';
import { parseRequestPath } from '../../core/foundation/urls/request-path.ts';
import { isReserved } from '../../core/foundation/urls/reserved.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { writtenLinks } from '../../core/serve/answer/written-links.ts';
import type { Site } from '../../core/serve/site/site.ts';
import { linesOf } from '../read/excerpt.ts';
import { crawl, type Fetched, ownUrl } from './crawl.ts';

const MAX_REDIRECTS = 10;

interface Target {
  isMissing: boolean;
  location?: string;
  /** For a rendered page. */
  ids?: string[];
  findsAnchors?: boolean;
  /** The first page that links to it. */
  from?: string;
}

/** Renders every page, and reports templates that fail and links that lead nowhere. */
export async function checkPages(
  site: Site,
  dir: string,
): Promise<{ links: number; errors: Problem[]; warnings: Problem[] }> {
  const { root } = site.release;
  const targets = new Map<string, Target>();
  const failures = new Map<string, Problem>();
  const visit = async (path: string, from?: string): Promise<Fetched> => {
    const sitePath = sitePathOf(path === basePathOf(root.config) ? `${path}/` : path, root.config) ?? '';
    const decoded = parseRequestPath(sitePath);
    const { body, failure } = decoded === undefined ? {} : await answer({ path: decoded }, site);
    const key = JSON.stringify(failure);
    if (failure && !failures.has(key)) failures.set(key, { ...failure, message: `${failure.message} (on ${path})` });
    let location: string | undefined;
    if (body?.kind === 'redirect') location = body.location;
    else if (body?.kind === 'negotiate') location = Object.values(body.choices)[0];
    const page = body?.kind === 'text' && body.status === 200 ? body : undefined;
    const isWorkerRoute = isReserved(sitePath) && !sitePath.startsWith('/_assets');
    const isError = !body || (body.kind === 'text' && !page);
    const isMissing = isError && !isWorkerRoute;
    targets.set(path, {
      isMissing,
      location,
      from,
      ids: page?.type.startsWith('text/html') ? idsIn(page.text) : undefined,
      findsAnchors: page?.text.includes(`<script ${FINDS_ANCHORS}`),
    });
    return { ...page, location };
  };
  await crawl(root, site.nodes, visit);

  const reported = new Set<string>();
  const faultOf = async (
    url: URL | undefined,
    hops = 0,
  ): Promise<Pick<Problem, 'code' | 'message' | 'remedy'> | undefined> => {
    if (!url) return undefined;
    if (!targets.has(url.pathname)) await visit(url.pathname);
    const { isMissing, location, ids, findsAnchors } = targets.get(url.pathname) as Target;
    if (isMissing || hops > MAX_REDIRECTS) {
      reported.add(url.pathname);
      return {
        ...BROKEN,
        message: isMissing ? `leads to ${url.pathname}, where there is nothing` : 'redirects without end',
      };
    }
    if (location)
      return faultOf(
        ownUrl(location.includes('#') ? location : location + url.hash, url.pathname, root.config),
        hops + 1,
      );
    const id = decodeLeniently(url.hash.slice(1)).split(':~:')[0] ?? '';
    if (!ids || id === '' || id === 'top' || ids.includes(id) || ids.includes(url.hash.slice(1))) return undefined;
    const alike = idFinder(ids)(id);
    if (alike !== undefined && findsAnchors) return undefined;
    const near = alike ?? suggest(id, ids);
    return {
      code: 'ANCHOR_MISSING',
      message: `names #${id}, and ${url.pathname} has no such heading`,
      remedy: near ? `Did you mean #${near}?` : 'Correct the link.',
    };
  };

  const errors: Problem[] = [];
  let links = 0;
  for await (const [route, body] of visiblePages(site)) {
    const from = isUnrouted(route.card) ? urlOfPath('/', root.config) : urlOf(route.card, root.config);
    for (const [typed, url] of await writtenLinks(body, route.card, site)) {
      links++;
      const fault =
        url === undefined
          ? { ...BROKEN, message: 'names no visible page' }
          : await faultOf(ownUrl(url, from, root.config));
      if (fault)
        errors.push({
          ...fault,
          message: `The link ${typed.startsWith('[[') ? `${typed}]]` : decodeLeniently(typed)} ${fault.message}`,
          file: route.file,
          line: lineWith(typed, route.file, dir),
        });
    }
  }
  for (const [path, { isMissing, from }] of targets) {
    if (!isMissing || from === undefined || reported.has(path)) continue;
    errors.push({
      ...BROKEN,
      message: `${from} links to ${path}, where there is nothing`,
      ...(sitePathOf(path, root.config) === undefined && { remedy: OUTSIDE_REMEDY }),
      ...(await placeInDesign(path, site, dir)),
    });
  }
  // Only warnings, since a redirect may lead to a route of the site's own Worker.
  const warnings: Problem[] = [];
  for (const target of redirectTargets(root.config)) {
    const fault = await faultOf(ownUrl(typedUrl(target, root.config), '/', root.config));
    const place = { file: CONFIG_FILE, line: lineWith(target, CONFIG_FILE, dir) };
    if (fault) warnings.push({ ...fault, message: `The redirect to ${target} ${fault.message}`, ...place });
  }
  return { links, errors: [...failures.values(), ...errors], warnings };
}

/** Those of the config's redirects and forms that do not depend on the request. */
function redirectTargets({ redirects, collections }: Config): Set<string> {
  const ofForms = Object.values(collections).flatMap(({ redirect }) => redirect ?? []);
  return new Set([...redirects.map(({ to }) => to).filter((to) => !/\$\d/.test(to)), ...ofForms]);
}

const OUTSIDE_REMEDY =
  'The site is under a path. Pass the link through the filter relative_url, or give a full address to leave the site.';
const BROKEN = { code: 'LINK_BROKEN', remedy: 'Correct the link, or add what it leads to.' };

async function* visiblePages({ release: { root }, nodes, now }: Site): AsyncIterable<[PageRoute, PageBody]> {
  for (const { value: route, schedule } of await tableOf(root, 'routes', nodes).rows()) {
    if (route.kind !== 'page' || !new Moment(now).sees(schedule)) continue;
    const body = await tableOf(root, 'pages', nodes).get(route.file);
    if (body) yield [route, body.value];
  }
}

function idsIn(html: string): string[] {
  const ids = tokenizeHtml(html).flatMap(
    ({ name, attributes }) => attributes?.get('id') ?? (name === 'a' ? attributes?.get('name') : undefined) ?? [],
  );
  // The ids are copied, since a slice of a string would keep the whole page in memory.
  return structuredClone(ids.map((id) => id.normalize()));
}

/** The first line that has this link. A line with it in link syntax is preferred to one that only contains its text. */
function lineWith(typed: string, file: string, dir: string): number | undefined {
  const lines = linesOf(file, dir);
  const spellings = [typed, decodeLeniently(typed), decodeLeniently(typed).replaceAll('/', '\\')];
  const wholes = spellings.flatMap((text) => [
    `(${text})`,
    `(${text} `,
    `"${text}"`,
    `<${text}>`,
    `]: ${text}`,
    ...[']]', '|', '#'].map((end) => text + end),
  ]);
  const first = (texts: string[]) => lines.findIndex((line) => texts.some((text) => line.includes(text))) + 1;
  return first(wholes) || first(spellings) || undefined;
}

/** The template or the line of the config that spells out a path, if one does. */
async function placeInDesign(
  path: string,
  { release: { root }, nodes }: Site,
  dir: string,
): Promise<Pick<Problem, 'file' | 'line'>> {
  for (const file of [...(await tableOf(root, 'design', nodes).rows()).map(({ key }) => key), CONFIG_FILE]) {
    const line = lineWith(path, file, dir);
    if (line) return { file, line };
  }
  return {};
}
