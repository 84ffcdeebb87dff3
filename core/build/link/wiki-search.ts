import { nodesNamedBy } from '../../foundation/collections/content-nodes.ts';
import type { Config } from '../../foundation/config/config.ts';
import { baseOf, isWithin, parentOf, resolveName, upwardFrom } from '../../foundation/files/names.ts';
import { splitLocaleFolder } from '../../foundation/locales/locales.ts';
import type { List } from '../../foundation/release/lists.ts';
import type { FileRoute } from '../../foundation/release/rows.ts';
import { namesByDiskPath } from './mounted-links.ts';
import { type LinkTarget, names } from './names.ts';
import { fileGroupOf, folded, isVault, type NameSearch, pageGroupsOf, pageNameOf } from './wiki-names.ts';

export type ReadGroup = <Member>(group: List<Member>) => Promise<Member[]>;

/** Compared in order. `true` comes before `false`, and a lower number before a higher. */
type Rank = (boolean | number)[];

const ANCHORED = /^\.{0,2}\//;

/** The file that a search means, or else the pages that it may mean, best first, and the locale that it names outright. */
export async function findByName(
  search: NameSearch,
  config: Config,
  read: ReadGroup,
): Promise<{ file: FileRoute } | { pages: LinkTarget[]; locale?: string }> {
  const pages = await pagesNamed(search, config, read);
  // A link to the page "Node.js" must not turn to a script of that name.
  const prefersPages = pages.length > 0 && search.kind === 'link' && !isVault(config);
  const file = prefersPages ? undefined : await fileNamed(search, config, read);
  return file ? { file } : { pages, locale: splitLocaleFolder(parentOf(search.typed), config.locales).locale };
}

export async function fileNamed(search: NameSearch, config: Config, read: ReadGroup): Promise<FileRoute | undefined> {
  const group = fileGroupOf(search);
  if (!group) return undefined;
  const { locales } = config;
  const own = splitLocaleFolder(parentOf(search.from), locales);
  const compare = comparer(search, search.typed, config, folded, (name) => [splitLocaleFolder(name, locales).rest]);
  const ranked = (await read(group)).flatMap(({ file, section }): [FileRoute, Rank][] => {
    const { locale, rest } = splitLocaleFolder(file.path.slice(1), locales);
    const { isPath, rank } = compare(rest);
    if (!isPath || (section !== undefined && !isWithin(own.rest, section))) return [];
    const named = splitLocaleFolder(search.typed, locales).locale ?? own.locale;
    const byLocale = [locale === named, locale === undefined, locale === locales.default];
    return [[file, [...rank, ...byLocale, file.path.endsWith(search.typed)]]];
  });
  return inOrder(ranked)[0];
}

async function pagesNamed(search: NameSearch, config: Config, read: ReadGroup): Promise<LinkTarget[]> {
  const name = pageNameOf(search);
  const nodesOf = (path: string) => nodesNamedBy(`${path}.md`, config).nodes.slice(0, 1);
  const compare = comparer(search, name, config, names.wiki, nodesOf);
  const ranked: [LinkTarget, Rank][] = [];
  const aliased: [LinkTarget, Rank][] = [];
  for (const group of pageGroupsOf(search)) {
    const isWholeName = group === names.wiki(name) && !ANCHORED.test(name);
    for (const page of await read(group)) {
      const { isPath, rank } = compare(page.name ?? page.node);
      if (page.isAlias ? isWholeName : isPath || isWholeName) (page.isAlias ? aliased : ranked).push([page, rank]);
    }
  }
  return inOrder(ranked.length > 0 ? ranked : aliased);
}

/**
 * Returns a function that tells whether a path is one that `name` may stand for, and how well it fits. `loosely` gives
 * the spelling in which paths are compared, and `placesOf` where something with a path in the content is found.
 */
function comparer(
  { from, isWiki }: NameSearch,
  name: string,
  config: Config,
  loosely: (path: string) => string,
  placesOf: (path: string) => string[],
): (path: string) => { isPath: boolean; rank: Rank } {
  const spellings = (paths: (string | undefined)[]) =>
    paths.flatMap((path) => (path === undefined ? [] : placesOf(path))).map(loosely);
  const beside = spellings([
    resolveName(name.startsWith('/') ? '' : parentOf(from), name),
    ...namesByDiskPath(name, from, config),
  ]);
  const fromTop = ANCHORED.test(name) ? [] : spellings([resolveName('', name)]);
  const folder = splitLocaleFolder(parentOf(from), config.locales).rest;
  const above = upwardFrom(folder);
  const depth = name.split('/').length;
  const inVault = isVault(config);
  return (path) => {
    const loose = loosely(path);
    const isBeside = beside.includes(loose);
    const isFromTop = fromTop.includes(loose);
    const isEnding = !ANCHORED.test(name) && loosely(path.split('/').slice(-depth).join('/')) === loosely(name);
    const isPath = isBeside || isFromTop || isEnding;
    const isAsSpelled = isPath && folded(baseOf(path)) === folded(baseOf(name));
    const rank = [
      inVault && isAsSpelled,
      isFromTop && isWiki && (inVault || name.includes('/')),
      isBeside,
      parentOf(path) === folder,
      isAsSpelled,
      isPath,
      above.findIndex((each) => isWithin(path, each)),
      path.split('/').length,
    ];
    return { isPath, rank };
  };
}

function inOrder<Item>(ranked: [Item, Rank][]): Item[] {
  const cost = (step: Rank[number] = 0) => (typeof step === 'number' ? step : Number(!step));
  const order = (a: Rank, b: Rank) => a.map((step, at) => cost(step) - cost(b[at])).find(Boolean) ?? 0;
  return ranked.toSorted(([, a], [, b]) => order(a, b)).map(([item]) => item);
}
