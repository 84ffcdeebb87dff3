import { join } from 'node:path';
import { Builder } from '../../build-manifest/build/builder.ts';
import { parseRequestPath } from '../../core/foundation/urls/request-path.ts';
import { answer } from '../../core/serve/answer/answer.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import { BARE } from './bare-site.ts';
import { siteFolder } from './files.ts';

/** Builds a site with bare templates, and answers with no Worker. A file's name may start with `../`. */
export async function builtSite(files) {
  const inSite = Object.entries({ ...BARE, ...files }).map(([name, text]) => [join('site', name), text]);
  const builder = new Builder(join(siteFolder(Object.fromEntries(inSite)), 'site'));
  const { release, renderer, result } = await builder.build();
  const site = offlineSite({ release, renderer, nodes: builder.nodes, now: Date.now() });
  const get = async (url) => {
    const { pathname, search, searchParams } = new URL(url, 'https://example.com');
    const path = parseRequestPath(pathname);
    const plain = await answer({ path }, site);
    const { body } = search && plain.takesQuery ? await answer({ path, query: searchParams }, site) : plain;
    return body.kind === 'file' ? { status: 200, text: 'file' } : body;
  };
  return { ...result, builder, get };
}
