import type { Row } from '../tree/node.ts';
import { groupOf } from '../tree/table.ts';
import type { Address } from '../urls/address.ts';
import type { List } from './lists.ts';

/** An old address of a page or a file. Unlike an alias in `routes`, it counts only where nothing else answers. */
export type LooseAlias = ({ to: Address } | { file: string }) & {
  /** The `queryKey` that a request must have. */
  query?: string;
};

/** Lists that lead from a path to something that is stored under another key. */
export const detours = {
  /** The nodes of the folders whose listing is at this path, where `urls` has respelled it. */
  folders: (locale: string, path: string): List<string> => `listing:${locale}:${path}`,
  /** By query, and then by file. */
  aliases: (path: string): List<LooseAlias> => `alias::${path}`,
};

/** The path in a row of `lists`, if the row is an alias that leads to a page whatever the query. */
export function looseAliasPathOf({ key, value }: Row<unknown>): string | undefined {
  const prefix = detours.aliases('');
  if (!key.startsWith(prefix)) return undefined;
  const alias = value as LooseAlias;
  return 'to' in alias && alias.query === undefined ? groupOf(key).slice(prefix.length) : undefined;
}
