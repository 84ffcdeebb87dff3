import { detours, type LooseAlias } from '../../foundation/release/detours.ts';
import { urlOf, urlOfPath } from '../../foundation/urls/address.ts';
import { basePathOf } from '../../foundation/urls/base-path.ts';
import { queryKeysOf } from '../../foundation/urls/query-key.ts';
import { respell, respellSlug } from '../../foundation/urls/respell.ts';
import { findPage } from './find-page.ts';
import type { ReleaseReader } from './release-reader.ts';
import { type Route, redirectTo } from './route.ts';

/** The ways in which a page's source file or another tool would spell its URL. */
const FILE_SPELLING = /\/(?:index|_index|readme)\.(?:md|markdown|mdx|html?)$|\/index$|\.(?:md|markdown|mdx|html?)$/i;

/** What a path that nothing has once stood for. `wanted` is `path` without its trailing slash. */
export async function findByOldAddress(
  wanted: string,
  path: string,
  reader: ReleaseReader,
): Promise<Route | undefined> {
  const { config } = reader;
  const bare = wanted.replace(FILE_SPELLING, '');
  const spellings = new Set([bare, respellSlug(bare, config.urls), respell(bare, config.urls)]);
  for (const spelling of [...spellings]) if (spelling !== '') spellings.add(`${spelling}.html`);
  spellings.delete(wanted);
  for (const spelling of spellings) {
    const found = await findPage(spelling, path, reader);
    if (found) return found;
  }
  const spaced = config.urls?.plus ? bare.replaceAll('+', ' ') : bare;
  // An alias that is a full address has the base path in it.
  for (const each of new Set([wanted, bare, spaced, basePathOf(config) + wanted])) {
    const alias = await looseAliasAt(each, reader);
    if (alias) return redirectTo('file' in alias ? urlOfPath(alias.file, config) : urlOf(alias.to, config));
  }
  return undefined;
}

async function looseAliasAt(path: string, reader: ReleaseReader): Promise<LooseAlias | undefined> {
  const list = detours.aliases(path);
  const [first] = await reader.list(list, 1);
  if (!first) return undefined;
  // Those with no query sort before `!`, and all others after it.
  const hasQueries = first.query !== undefined || (await reader.around(list, '!', 1)).some(({ query }) => query);
  for (const key of hasQueries ? queryKeysOf(reader.readQuery()) : []) {
    const alias = (await reader.around(list, key, 1)).find(({ query }) => query === key);
    if (alias) return alias;
  }
  return first.query === undefined ? first : undefined;
}
