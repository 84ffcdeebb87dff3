import type { CompileOptions } from '../../../foundation/release/compiled.ts';
import { basePathOf } from '../../../foundation/urls/base-path.ts';
import { SOURCE_LINK } from '../../../foundation/urls/link-key.ts';
import { encodeSigns } from '../values/urls.ts';

/** The site's address, in the parts that the tools have. Both are empty for a site that names none. */
export function addressOf({ site }: CompileOptions): { origin: string; basePath: string } {
  const url = typeof site?.url === 'string' ? site.url : undefined;
  return { origin: url ? new URL(url).origin : '', basePath: basePathOf({ site: { url } }) };
}

export function linkToFile(path: string): string {
  const encoded = encodeURI(path.toWellFormed().replace(/^\.?\/+/, ''));
  return SOURCE_LINK + encodeSigns(encoded, /[()#?]/g);
}
