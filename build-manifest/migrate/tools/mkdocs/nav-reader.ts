import { posix } from 'node:path';
import { isFullUrl } from '../../../../core/build/dialects/values/urls.ts';
import { listAt, objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import { matchGlob } from '../../../../core/foundation/urls/glob.ts';
import { nameOf } from '../../old-site/names.ts';
import { literateNav } from './literate-nav.ts';
import { childrenOf, type NavEntry, sorted, targetsIn } from './nav-entry.ts';
import { isIndex, titleOfName } from './pages.ts';
import type { Settings } from './settings.ts';
import { optionalYaml } from './yaml.ts';

/** `...` of awesome-pages, perhaps with a filter, or a glob of awesome-nav or literate-nav. */
const REST = /^\.\.\.(?: *\| *flat)?(?: *\| *(glob=|regex=)?(.+))?$/;

/** Reads `nav`, and the files of awesome-pages, awesome-nav and literate-nav, into one tree. */
export class NavReader {
  readonly #settings: Settings;
  readonly #pages: string[];
  /** The folder that holds the default language's files. */
  readonly #top: string;
  readonly #reading = new Set<string>();

  constructor(settings: Settings, pages: string[], top: string) {
    this.#settings = settings;
    this.#pages = pages.filter((page) => isIndex(page) || posix.basename(page) !== this.#literateName);
    this.#top = top;
  }

  get #literateName(): string | undefined {
    const plugin = this.#settings.plugins.get('literate-nav');
    return plugin && (textAt(plugin, 'nav_file') ?? 'SUMMARY.md');
  }

  read(nav: Json | undefined): NavEntry[] {
    const isListed = Array.isArray(nav) && !this.#settings.plugins.has('awesome-nav') && !this.#literate('');
    return isListed ? this.#list(nav, '') : (this.#folder('')?.children ?? []);
  }

  #folder(folder: string): NavEntry | undefined {
    const options = this.#optionsOf(folder);
    if (this.#reading.has(folder) || (folder !== '' && options.hide === true)) return undefined;
    this.#reading.add(folder);
    const arranged = options.arrange === undefined ? [] : listAt(options.arrange);
    const typed = this.#literate(folder) ?? (options.nav ? listAt(options.nav) : arranged);
    const hasRest =
      typed.length === 0 || options.append_unmatched === true || (typed === arranged && !typed.includes('...'));
    const children = this.#list([...typed, ...(hasRest ? ['...'] : [])], folder);
    this.#reading.delete(folder);
    const collapses = options.collapse === true || this.#inherited(folder, 'collapse_single_pages') === true;
    if (collapses && children.length === 1 && folder !== '') return children[0];
    return { title: textAt(options, 'title') ?? titleOfName(folder), children };
  }

  /** What is named anywhere in a list is left out of the rest, so the rest is filled in afterwards. */
  #list(items: Json[], folder: string): NavEntry[] {
    const rests = new Map<NavEntry, string>();
    const entries = items.flatMap((item) => this.#item(item, folder, rests));
    const taken = new Set(targetsIn(entries));
    const filled = (list: NavEntry[]): NavEntry[] =>
      list.flatMap((entry) => {
        const filter = rests.get(entry);
        if (filter !== undefined) return this.#rest(filter, folder, taken);
        return entry.children ? { ...entry, children: filled(entry.children) } : entry;
      });
    return filled(entries);
  }

  #item(item: Json, folder: string, rests: Map<NavEntry, string>, title?: string): NavEntry[] {
    if (Array.isArray(item)) return [{ title, children: item.flatMap((each) => this.#item(each, folder, rests)) }];
    if (isJsonObject(item) && typeof item.glob !== 'string')
      return Object.entries(item).flatMap(([key, value]) => this.#item(value, folder, rests, key));
    const typed = (textAt(item) ?? textAt(item, 'glob'))?.trim();
    if (typed === undefined) return [];
    if (isFullUrl(typed) || /^[/#]/.test(typed)) return [{ title, target: typed }];
    if (REST.test(typed) || typed.includes('*')) {
      const rest = {};
      rests.set(rest, typed);
      return [title === undefined ? rest : { title, children: [rest] }];
    }
    const name = nameOf(folder, typed);
    const fillsFolders = ['awesome-pages', 'awesome-nav', 'literate-nav'].some((each) =>
      this.#settings.plugins.has(each),
    );
    if (!fillsFolders || !this.#pages.some((page) => page.startsWith(`${name}/`))) return [{ title, target: name }];
    const section = this.#folder(name);
    return section ? [{ ...section, title: title ?? section.title }] : [];
  }

  #rest(typed: string, folder: string, taken: Set<string>): NavEntry[] {
    const [isDots, kind, filter] = REST.exec(typed) ?? [];
    const glob = isDots ? (kind === 'regex=' ? undefined : filter) : typed;
    const fits = (name: string) =>
      !glob || matchGlob(glob, `/${posix.relative(`/${folder}`, `/${name}`)}`) !== undefined;
    const ignored = textsAt(this.#inherited(folder, 'ignore'));
    const kept = (entries: NavEntry[], isWanted: boolean): NavEntry[] =>
      entries.flatMap((entry) => {
        const { target = '', children } = entry;
        if (children)
          return [{ ...entry, children: kept(children, isWanted) }].filter((each) => each.children.length > 0);
        const isIgnored = ignored.some((each) => matchGlob(`**/${each.replace(/^\//, '')}`, `/${target}`));
        if (taken.has(target) || isIgnored || !(isWanted || fits(target))) return [];
        taken.add(target);
        return entry;
      });
    const sorting = (key: string) => this.#inherited(folder, key);
    const entries = sorted(childrenOf(folder, this.#pages), sorting, this.#settings.plugins.has('awesome-nav')).flatMap(
      ({ name, isFolder }) => {
        if (isFolder && !isDots && glob?.endsWith('.md') && !glob.includes('/')) return [];
        const entry = isFolder ? this.#folder(name) : { target: name };
        return entry ? kept([entry], fits(name)) : [];
      },
    );
    const isFlat = isDots ? /\| *flat/.test(typed) : /\/[^/]*\*[^/]*$/.test(typed) && typed.endsWith('.md');
    return isFlat ? targetsIn(entries).map((target) => ({ target })) : entries;
  }

  #inherited(folder: string, key: string): Json | undefined {
    const above = () =>
      folder === ''
        ? valueAt(this.#settings.plugins.get('awesome-pages'), key)
        : this.#inherited(nameOf(folder, '..'), key);
    return this.#optionsOf(folder)[key] ?? above();
  }

  #optionsOf(folder: string): JsonObject {
    const { site, plugins } = this.#settings;
    const plugin = plugins.get('awesome-nav') ?? plugins.get('awesome-pages');
    const name = textAt(plugin, 'filename') ?? (plugins.has('awesome-nav') ? '.nav.yml' : '.pages');
    return plugin ? optionalYaml(site, nameOf(this.#top, folder, name)) : {};
  }

  #literate(folder: string): Json[] | undefined {
    const { site, plugins } = this.#settings;
    const file = nameOf(this.#top, folder, this.#literateName ?? '');
    if (!this.#literateName || !site.hasFile(file)) return undefined;
    const index = objectAt(plugins.get('literate-nav')).implicit_index === true && childrenOf(folder, this.#pages)[0];
    return [...(index && isIndex(index.name) ? [posix.basename(index.name)] : []), ...literateNav(site.text(file))];
  }
}
