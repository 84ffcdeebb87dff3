import { extensionOf } from '../../foundation/files/names.ts';
import { withoutTrailingSlash } from '../../foundation/urls/address.ts';
import { ASSETS } from '../../foundation/urls/reserved.ts';
import { CONTENT_API, contentApi } from '../outputs/content-api.ts';
import { findOutput } from '../outputs/find-output.ts';
import { findAsset, findFile, findIndexFile } from '../site/find-file.ts';
import { findPage } from '../site/find-page.ts';
import { findByOldAddress } from '../site/old-addresses.ts';
import { configuredRedirect, redirectByQuery } from '../site/redirects.ts';
import type { ReleaseReader } from '../site/release-reader.ts';
import type { Route } from '../site/route.ts';

/** What is at a path from `parseRequestPath`. A `preview` also finds a hidden page. */
export async function resolve(path: string, reader: ReleaseReader, preview = false): Promise<Route | undefined> {
  if (path.startsWith(`${ASSETS}/`)) return findAsset(path, reader);
  if (path.startsWith(CONTENT_API)) return contentApi(path, reader);
  const redirect = redirectByQuery(path, reader) ?? configuredRedirect(path, reader.config);
  if (redirect) return redirect;

  const wanted = withoutTrailingSlash(path);
  // No file has a page's URL, so the order only saves a read.
  const looksLikeFile = extensionOf(wanted) !== '';
  const file = looksLikeFile ? ((await findFile(path, reader)) ?? (await findOutput(path, reader))) : undefined;
  if (file) return file;
  const page = await findPage(wanted, path, reader, preview);
  if (page?.kind === 'view' && page.view.route) return page;

  const fileWithoutExtension = looksLikeFile ? undefined : await findFile(path, reader);
  const found = fileWithoutExtension ?? (await findIndexFile(wanted, path, reader)) ?? page;
  return found ?? findByOldAddress(wanted, path, reader);
}
