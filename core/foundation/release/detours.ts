import type { Address } from '../urls/address.ts';
import type { List } from './lists.ts';

/** An old address of a page. Unlike an alias in `routes` it claims nothing, and counts only where nothing else is. */
export interface LooseAlias {
  to: Address;
  /** The query that a request must have, without its `?`. */
  query?: string;
}

/** Lists that lead from a path to something that is stored under another key. */
export const detours = {
  /** The nodes of the folders whose listing is at this path, where `urls` has respelled it. */
  folders: (locale: string, path: string): List<string> => `listing:${locale}:${path}`,
  /** By query, and then by file. */
  aliases: (path: string): List<LooseAlias> => `alias::${path}`,
};
