import { textAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import type { NewConfig, OldUrl } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { findCall } from '../../old-site/script.ts';

/** For the plugin starlight-blog. */
export function blogOf(options: JsonObject): { config: NewConfig; oldUrls: OldUrl[] } {
  const call = findCall(options, 'starlightBlog');
  if (!call) return { config: {}, oldUrls: [] };
  const folder = nameOf(textAt(call.args[0], 'prefix') ?? 'blog');
  const config = {
    menus: { main: [{ title: textAt(call.args[0], 'title') ?? 'Blog', url: `/${folder}/` }] },
    pagination: { recent: [folder] },
    taxonomies: { tags: { urlPrefix: `/${folder}/tags` } },
    feeds: [{ path: `/${folder}/rss.xml`, folder }],
    redirects: [{ from: `/${folder}/{number}`, to: `/${folder}/` }],
  };
  return { config, oldUrls: [{ path: `/${folder}` }, { path: `/${folder}/rss.xml` }] };
}
