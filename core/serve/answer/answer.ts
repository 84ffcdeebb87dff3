import type { Lifetime } from '../../foundation/cache/lifetime.ts';
import { isPrivate } from '../../foundation/cache/private.ts';
import { namedTag, pathTags } from '../../foundation/cache/tags.ts';
import { Design } from '../../foundation/cascade/design.ts';
import type { Config } from '../../foundation/config/config.ts';
import { YEAR_SECONDS } from '../../foundation/config/ttl.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { FileRoute } from '../../foundation/release/rows.ts';
import { SEARCH_PATH } from '../../foundation/urls/search-query.ts';
import { findImage, IMAGES, type Resized } from '../images/sizes.ts';
import { search, searchJson } from '../search/search.ts';
import { configuredHeaders } from '../site/redirects.ts';
import { ReleaseReader } from '../site/release-reader.ts';
import type { Negotiation, Redirect, Route } from '../site/route.ts';
import type { Site } from '../site/site.ts';
import { answerForModels } from './for-models.ts';
import { guardedPathsOf, type MaySee, withGuardedSearch } from './guarded-search.ts';
import { renderNotFound, renderView } from './pages.ts';
import { readAheadForPath } from './read-ahead.ts';
import { resolve } from './resolve.ts';

export interface PageRequest {
  /** From `parseRequestPath`. */
  path: string;
  /** A hidden page is to be shown, and nothing cached. */
  preview?: boolean;
  /** Given only where the answer without it says `takesQuery`. Nothing is cached then either. */
  query?: URLSearchParams;
  /** Given only with `query` or for an answer with `listed`, since the answer is then one visitor's own. */
  maySee?: MaySee;
}

export interface TextBody {
  kind: 'text';
  status: number;
  type: string;
  text: string;
  /** Its URL names its content. */
  immutable?: true;
  headers?: Record<string, string>;
}

export interface RouteResult {
  body: TextBody | Resized | Redirect | Negotiation | { kind: 'file'; file: FileRoute };
  /** `isg.ttlSeconds` unless given. */
  ttlSeconds?: number;
  /** As an author would type them. */
  tags?: string[];
  /** A template failed, and `body` is the minimal page. */
  failure?: Problem;
}

/** What a release says at one URL and instant, with all that a cache needs to know to keep it. */
export interface PageResult extends Pick<RouteResult, 'body' | 'failure'> {
  /** From the config. */
  headers: Record<string, string>;
  tags: string[];
  lifetime: Lifetime;
  /** A request with a query must be answered on its own. */
  takesQuery: boolean;
  /** The other paths of the file or page that it shows. What guards those guards this too. */
  originals: string[];
  /** The paths of the pages that it lists. If any of them is guarded, each visitor must be answered on their own. */
  listed?: string[];
}

/** Resolves and renders one URL. It throws only when the release cannot be read. */
export async function answer(pageRequest: PageRequest, site: Site): Promise<PageResult> {
  const { path, preview, query, maySee } = pageRequest;
  const reader = new ReleaseReader(withGuardedSearch(site, maySee), query);
  const { isg } = reader.config;
  if (!Design.isLoaded(site.release.root) && (path.endsWith('/') || !path.includes('.'))) readAheadForPath(path, site);
  const route = path.startsWith(`${IMAGES}/`) ? await findImage(path, reader) : await resolve(path, reader, preview);
  const isSearch = route?.kind === 'view' && route.view.summary.path === SEARCH_PATH && reader.config.search.enabled;
  if (isSearch) reader.query = reader.readQuery();
  const forModels = route ? undefined : await answerForModels(path, reader, maySee);
  const {
    body,
    failure,
    ttlSeconds = isg.ttlSeconds,
    tags = [],
  } = (route && (await replyTo(route, reader))) ?? forModels ?? (await renderNotFound(path, reader));
  const originals = route ? originalsOf(route, reader.config) : (forModels?.originals ?? []);
  const inherited = originals.map((each) => configuredHeaders(each, reader.config)['cache-control']).find(isPrivate);
  return {
    body,
    failure,
    takesQuery: reader.takesQuery,
    originals,
    listed: forModels?.listed,
    headers: {
      ...(body.kind === 'text' && body.headers),
      ...configuredHeaders(path, reader.config),
      ...(inherited && { 'cache-control': inherited }),
    },
    tags: [...new Set([...tags.map(namedTag), ...pathTags(path), ...reader.tags])],
    lifetime: {
      madeAt: site.now,
      ttlSeconds: preview || query || failure ? 0 : ttlSeconds,
      staleSeconds: isg.staleSeconds,
      holdsUntil: reader.moment.holdsUntil,
    },
  };
}

/** A resized image shows a file, and a missing translation shows the page of the default locale. */
function originalsOf(route: Route | Resized, config: Config): string[] {
  if (route.kind === 'image') return [route.file.path];
  if (route.kind !== 'view') return [];
  const { summary } = route.view;
  const paths = guardedPathsOf(summary, config, route.pageNumber);
  return route.locale === summary.locale ? paths.slice(1) : paths;
}

async function replyTo(route: Route | Resized, reader: ReleaseReader): Promise<RouteResult | undefined> {
  switch (route.kind) {
    case 'view':
      if (reader.query?.get('format') !== 'json') return renderView(route, reader);
      return {
        body: {
          kind: 'text',
          status: 200,
          type: 'application/json',
          text: searchJson(await search(route.locale, reader)),
        },
      };
    case 'image':
      return { body: route, ttlSeconds: YEAR_SECONDS };
    case 'asset':
      return {
        body: { kind: 'text', status: 200, type: `${route.type}; charset=utf-8`, text: route.text, immutable: true },
        ttlSeconds: YEAR_SECONDS,
      };
    default:
      return { body: route };
  }
}
