import type { Config } from '../../foundation/config/config.ts';
import { parentOf, resolveName } from '../../foundation/files/names.ts';
import { type Address, decodeLeniently, markedPath } from '../../foundation/urls/address.ts';
import { splitTarget } from '../../foundation/urls/link-key.ts';
import { queryKey } from '../../foundation/urls/query-key.ts';
import { isSafePath } from '../../foundation/urls/request-path.ts';
import type { FieldReader } from './field-reader.ts';
import { asAddressPath, typedPath } from './page-address.ts';

export interface Aliases {
  /** Plain paths from the root. They give way only to a page or a file. */
  claimed: { key: string; path: string }[];
  /** All other shapes. They may be no URL at all, such as a note's second name, so they give way to anything else. */
  loose: { path: string; query?: string }[];
}

const ORIGIN = /^(https?:)?\/\/[^/?#]*/i;

/** A page's old addresses. Before version 9, each was read as a plain path from the root. */
export function aliasesOf(front: FieldReader, address: Address, config: Config, isLegacy: boolean): Aliases {
  const aliases: Aliases = { claimed: [], loose: [] };
  for (const key of ['aliases', 'redirect_from']) {
    for (const typed of front.texts(key)) {
      if (isLegacy || /^\/(?!\/)[^?#]*$/.test(typed)) {
        const path = typedPath(front, key, typed);
        if (path !== undefined) aliases.claimed.push({ key, path });
      } else {
        const loose = looseAliases(typed, markedPath(address, config));
        if (loose.some(({ path, query }) => path === '' && query)) warnOfHomeQuery(front, key, typed);
        aliases.loose.push(...loose);
      }
    }
  }
  return aliases;
}

function warnOfHomeQuery(front: FieldReader, key: string, typed: string): void {
  const message = `The alias ${typed} is not used, since the home page answers there`;
  front.warnings.push(front.problem(key, 'ALIAS_UNUSED', message, 'List it under redirects in edgefold.yaml.'));
}

/** Tools differ on whether a bare name starts at the root or beside the page, so it is taken both ways. */
function looseAliases(typed: string, ownPath: string): Aliases['loose'] {
  const isFromRoot = ORIGIN.test(typed) || typed.startsWith('/');
  const [written, rest] = splitTarget(typed.replace(ORIGIN, ''));
  const query = queryKey(/^\?([^#]*)/.exec(rest)?.[1] ?? '') || undefined;
  const beside = parentOf(ownPath.slice(1));
  const starts = isFromRoot ? [''] : /^\.\.?\//.test(written) ? [beside] : ['', beside];
  const names =
    written === '' && !isFromRoot ? [] : starts.flatMap((start) => resolveName(start, decodeLeniently(written)) ?? []);
  return [...new Set(names.map(asAddressPath))]
    .filter((path) => isSafePath(path) && path !== ownPath)
    .map((path) => ({ path, query }));
}
