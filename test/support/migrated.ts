import { Builder } from '../../build-manifest/build/builder.ts';
import { migrate } from '../../build-manifest/migrate/migrate.ts';
import { decodeLeniently } from '../../core/foundation/urls/address.ts';
import { sitePathOf } from '../../core/foundation/urls/base-path.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import { siteFolder } from './files.ts';

/** Builds a folder. `get` takes a path without the base path, follows redirects, and gives where it ended. */
export async function builtSite(dir) {
  const builder = new Builder(dir);
  const { release, renderer, result } = await builder.build();
  const site = offlineSite({ release, renderer, nodes: builder.nodes, now: Date.now() });
  const { config } = release.root;
  async function get(path, hops = 0) {
    const { body, failure } = await answer({ path }, site);
    if (failure) throw new Error(failure.message);
    if (body.kind === 'negotiate' || body.kind === 'redirect') {
      const location = body.location ?? Object.values(body.choices)[0];
      const next = location.startsWith('/') && hops < 10 ? sitePathOf(location.split(/[?#]/)[0], config) : undefined;
      return next === undefined ? { status: 301, path: location } : get(decodeLeniently(next), hops + 1);
    }
    const text = body.text ?? '';
    return { status: body.status ?? 200, path, text, article: /<article.*<\/article>/s.exec(text)?.[0] ?? '' };
  }
  /** The paths that the theme's "next" links lead through, from a first page. */
  async function readingOrder(first) {
    const paths = [];
    for (let path = first; path && !paths.includes(path); ) {
      paths.push(path);
      const next = /<a[^>]* rel="next"[^>]*>/.exec((await get(path)).text)?.[0].match(/href="([^"]*)"/)?.[1];
      path = next && decodeLeniently(sitePathOf(next, config));
    }
    return paths;
  }
  return { dir, config, result, get, readingOrder };
}

/** Migrates a new folder with these files, and builds it. `codes` are those of all that the report lists. */
export async function migratedSite(files, { folder = '', ...options } = {}) {
  const dir = `${siteFolder(files)}/${folder}`;
  const report = await migrate({ dir, ...options });
  const codes = [...new Set([...report.errors, ...report.warnings].map(({ code }) => code))];
  return { ...(await builtSite(dir)), report, codes };
}
