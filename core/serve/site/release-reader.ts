import { FOLDED, namedTag, readTag } from '../../foundation/cache/tags.ts';
import type { DesignLookup } from '../../foundation/cascade/cascade.ts';
import { Design } from '../../foundation/cascade/design.ts';
import type { Config } from '../../foundation/config/config.ts';
import type { Json } from '../../foundation/json/json.ts';
import type { List } from '../../foundation/release/lists.ts';
import { tableOf } from '../../foundation/release/release.ts';
import {
  type FileRoute,
  type PageBody,
  type PageSummary,
  routeKey,
  type Tables,
} from '../../foundation/release/rows.ts';
import { Moment } from '../../foundation/schedule/schedule.ts';
import type { Row } from '../../foundation/tree/node.ts';
import { groupRange, type Table } from '../../foundation/tree/table.ts';
import type { Address } from '../../foundation/urls/address.ts';
import { originOf } from '../../foundation/urls/base-path.ts';
import { recordingLookup } from './design-lookup.ts';
import type { Site } from './site.ts';

/** A response that read more than this, such as a sitemap, is purged by any change at all. */
const MAX_TAGS = 2000;

/**
 * One request's view of one release at one instant. It returns only what is visible. It records a cache tag for every
 * lookup, found or not, and the next instant at which a schedule changes the response.
 */
export class ReleaseReader {
  readonly site: Site;
  readonly config: Config;
  readonly moment: Moment;
  readonly tags = new Set<string>();
  /** The request's query. It is set only for the search page, since no other page may depend on it. */
  query: URLSearchParams | undefined;
  /** The page that a preview shows. It may be hidden, and so in no list. */
  previewed: PageSummary | undefined;
  /** Whether the response has depended on the request's query. */
  takesQuery = false;
  readonly #requestQuery: URLSearchParams | undefined;
  readonly #lists: Table<unknown>;

  constructor(site: Site, requestQuery?: URLSearchParams) {
    this.#requestQuery = requestQuery;
    this.site = site;
    this.config = site.release.root.config;
    this.moment = new Moment(site.now);
    this.#lists = this.#table('lists');
  }

  /** The site's address with no trailing slash, or the empty string while it has none. */
  get origin(): string {
    return originOf(this.config) ?? this.site.origin ?? '';
  }

  /** The request's query. Once this has been asked for, no request with a query shares the response. */
  readQuery(): URLSearchParams | undefined {
    this.takesQuery = true;
    return this.#requestQuery;
  }

  note(tag: string): void {
    this.tags.add(this.tags.size < MAX_TAGS ? tag : FOLDED);
  }

  async route(address: Address, evenHidden = false): Promise<Tables['routes'] | undefined> {
    const key = routeKey(address);
    this.note(readTag('routes', key));
    const row = await this.#table('routes').get(key);
    return row && (evenHidden || this.moment.sees(row.schedule)) ? row.value : undefined;
  }

  /** Starts to read routes that are likely to be asked for, so that a list costs one round of reads. Records nothing. */
  warm(addresses: readonly Address[]): void {
    const routes = this.#table('routes');
    for (const address of addresses) routes.get(routeKey(address)).catch(() => undefined);
  }

  async body(file: string): Promise<PageBody | undefined> {
    this.note(readTag('pages', file));
    return (await this.#table('pages').get(file))?.value;
  }

  async file(path: string): Promise<FileRoute | undefined> {
    this.note(readTag('files', path));
    const row = await this.#table('files').get(path);
    return row && this.moment.sees(row.schedule) ? row.value : undefined;
  }

  async data(name: string): Promise<Json | undefined> {
    this.note(readTag('data', name));
    return (await this.#table('data').get(name))?.value;
  }

  /** The names of the data files in a folder. */
  async dataWithin(prefix: string, limit: number): Promise<string[]> {
    this.note(readTag('list', `data ${prefix.split('/', 1)[0]}`));
    const rows = await this.#table('data').slice({ from: prefix, to: `${prefix}\uffff` }, this.moment, 0, limit);
    return rows.map(({ key }) => key);
  }

  async list<Member>(list: List<Member>, limit: number, offset = 0): Promise<Member[]> {
    this.note(readTag('list', list));
    const rows = await this.#lists.slice(groupRange(list), this.moment, offset, limit);
    return rows.map((row) => row.value as Member);
  }

  count(list: string): Promise<number> {
    this.note(readTag('list', list));
    return this.#lists.count(groupRange(list), this.moment);
  }

  /** Up to `reach` members on each side of a position. */
  async around<Member>(list: List<Member>, position: string, reach: number): Promise<Member[]> {
    this.note(readTag('list', list));
    const { from, to } = groupRange(list);
    const key = `${list}\t${position}`;
    const sides = await Promise.all([
      this.#lists.slice({ from, to: key }, this.moment, 0, reach, true),
      this.#lists.slice({ from: `${key}\0`, to }, this.moment, 0, reach),
    ]);
    return sides.flat().map((row) => row.value as Member);
  }

  /** One member of a list of terms. */
  async member<Member>(list: List<Member>, position: string): Promise<Member | undefined> {
    const key = `${list}\t${position}`;
    this.note(readTag('member', key));
    const row = await this.#lists.get(key);
    return row && this.moment.sees(row.schedule) ? (row.value as Member) : undefined;
  }

  /**
   * The nearest child on one side that passes `accepts`. Tags are recorded for the rows visited, not for the whole
   * list.
   */
  async neighbour(
    list: List<PageSummary>,
    position: string,
    side: 'before' | 'after',
    accepts: (summary: PageSummary) => boolean,
  ): Promise<PageSummary | undefined> {
    const { from, to } = groupRange(list);
    const key = `${list}\t${position}`;
    let found: PageSummary | undefined;
    this.note(readTag(side, key));
    await this.#lists.walk(side === 'before' ? { from, to: key } : { from: `${key}\0`, to }, {
      reverse: side === 'before',
      visit: (row) => {
        const summary = (row as Row<PageSummary>).value;
        if (accepts(summary) && this.moment.sees(row.schedule)) found = summary;
        else this.note(readTag(side, row.key));
        return !found;
      },
    });
    return found;
  }

  async design(): Promise<DesignLookup> {
    return recordingLookup(await Design.of(this.site.release.root, this.site.nodes), (tag) => this.note(tag));
  }

  async source(name: string): Promise<Json | undefined> {
    const config = Object.hasOwn(this.config.sources, name) ? this.config.sources[name] : undefined;
    if (!config) return undefined;
    this.note(namedTag(`source:${name}`));
    const { value, until } = await this.site.source(name, config);
    this.moment.endsBy(until);
    return value;
  }

  #table<Name extends keyof Tables>(name: Name): Table<Tables[Name]> {
    return tableOf(this.site.release.root, name, this.site.nodes);
  }
}
