import { purgeBetween } from '../../core/cache/changes.ts';
import { PURGE_ALL, type Purge } from '../../core/cache/purge.ts';
import { Design } from '../../core/cascade/design.ts';
import { EdgefoldError } from '../../core/problems/problem.ts';
import type { Incomplete, ReleaseRecord, Wanted } from '../../core/release/protocol.ts';
import { reach } from '../../core/release/reach.ts';
import { parseRoot, type Release } from '../../core/release/release.ts';
import type { Nodes } from '../../core/tree/nodes.ts';
import { MissingObjectError, objectId } from '../../core/tree/objects.ts';
import type { Env } from '../env.ts';
import { log } from '../log.ts';
import { objectKey } from '../storage/objects.ts';
import type { EdgePurger } from './edge-purger.ts';
import type { History } from './history.ts';
import type { Inventory } from './inventory.ts';

export interface Move {
  release: string;
  previous?: string;
}

/** What the Worker that asks for a switch knows. A deployed bundle has nobody to ask for it. */
interface Asker {
  origin?: string;
  offers?: string[];
}

interface Parts {
  env: Env;
  storage: DurableObjectStorage;
  history: History;
  inventory: Inventory;
  edge: EdgePurger;
  nodes: Nodes;
}

/** The one path by which a release becomes live. Its methods must not overlap; SiteState gives them turns. */
export class Publisher {
  readonly #parts: Parts;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Switches to a release if the site has all its objects, and otherwise says which it lacks. */
  async publish(
    text: string,
    via: ReleaseRecord['via'],
    chosenAt: number,
    { origin, offers }: Asker = {},
  ): Promise<Incomplete | Move> {
    const { env, history, inventory } = this.#parts;
    const release = { id: await objectId(text), root: parseRoot(text) };
    const purge = await this.#prepare(release, { origin, offers });
    if ('missing' in purge) return purge;
    if (!inventory.has(release.id)) {
      inventory.reserve(new Map([[release.id, false]]), Date.now());
      await env.EDGEFOLD_R2.put(objectKey(release.id), text);
      inventory.setStored(release.id, true);
    }
    return this.#switch(release.id, purge, chosenAt, origin, () => history.record(release, text, via, Date.now()));
  }

  /** `wanted` is an id or the start of one. Without it, goes to the release that the live one replaced. */
  async rollback(wanted: string | undefined, offers: string[]): Promise<Move> {
    const { history } = this.#parts;
    const prefix = wanted ?? history.previousOf(history.pointer.id);
    const [match, ...others] = prefix ? history.list().filter(({ id }) => id.startsWith(prefix)) : [];
    const remedy = 'Choose one from `edgefold releases`.';
    if (!match || others.length > 0) {
      const fault = match ? `Several releases start with ${wanted}` : `No kept release has the id ${wanted}`;
      throw new EdgefoldError({
        code: 'RELEASE_UNKNOWN',
        message: wanted ? fault : 'There is no earlier release',
        remedy,
      });
    }
    const purge = await this.#prepare({ id: match.id, root: parseRoot(history.rootOf(match.id) ?? '') }, { offers });
    if ('missing' in purge) {
      const message = `Release ${match.id} has lost ${purge.missing.length} of its objects`;
      throw new EdgefoldError({ code: 'RELEASE_INCOMPLETE', message, remedy: 'Publish it again from its files.' });
    }
    return this.#switch(match.id, purge, Date.now());
  }

  purge(purge: Purge): void {
    const { storage, history, edge } = this.#parts;
    storage.transactionSync(() => {
      history.advance(purge, {}, Date.now());
      edge.add(purge);
    });
  }

  /** What the switch must purge, or what it lacks. */
  async #prepare(release: Release, { origin, offers }: Asker): Promise<Incomplete | Purge> {
    const { history, nodes } = this.#parts;
    const missing = await this.#missing(release);
    if (missing.length > 0) return { missing };
    if (offers) requireOffers(await Design.of(release.root, nodes), offers);
    const { id, origin: oldOrigin } = history.pointer;
    const live = history.rootOf(id);
    if (!live || (origin && origin !== oldOrigin && !release.root.config.site.url)) return PURGE_ALL;
    try {
      return await purgeBetween(parseRoot(live), release.root, nodes);
    } catch (error) {
      if (!(error instanceof MissingObjectError)) throw error;
      // If it was the old release's, a publish is the cure and must go through.
      const lost = await this.#missing(release);
      return lost.length > 0 ? { missing: lost } : PURGE_ALL;
    }
  }

  async #missing(release: Release): Promise<Wanted[]> {
    const { inventory, nodes } = this.#parts;
    try {
      const reached = await reach(release, nodes, new Map(), (id) => inventory.has(id));
      reached.delete(release.id);
      const missing = inventory.lacking(reached);
      if (missing.length > 0) inventory.reserve(await this.#beyondLive(reached), Date.now());
      return missing;
    } catch (error) {
      // The failed read struck the object from the inventory, so this time it is reported and not read.
      if (error instanceof MissingObjectError && !inventory.has(error.id)) return this.#missing(release);
      throw error;
    }
  }

  /** The live release keeps its own objects from the collector, so only the rest need reserving. */
  async #beyondLive(reached: Map<string, boolean>): Promise<Map<string, boolean>> {
    const { history, inventory, nodes } = this.#parts;
    const { id } = history.pointer;
    const text = history.rootOf(id);
    const live =
      id && text
        ? await reach({ id, root: parseRoot(text) }, nodes, new Map(), (each) => inventory.has(each))
        : undefined;
    return new Map([...reached].filter(([each]) => !live?.has(each)));
  }

  #switch(id: string, purge: Purge, chosenAt: number, origin?: string, record?: () => void): Move {
    const { storage, history, edge } = this.#parts;
    const old = history.pointer;
    storage.transactionSync(() => {
      history.markChosen(chosenAt);
      if (id === old.id && (!origin || origin === old.origin)) return;
      record?.();
      history.advance(purge, { id, origin: origin ?? old.origin }, Date.now());
      history.prune(Date.now());
      edge.add(purge);
    });
    if (id !== old.id)
      log('info', 'switched', { release: id, previous: old.id, purged: purge.all ? 'all' : purge.tags.length });
    return { release: id, previous: old.id };
  }
}

function requireOffers(design: Design, offers: string[]): void {
  const lacking = [...design.needs].filter(([need]) => !offers.includes(need));
  if (lacking.length === 0) return;
  throw new EdgefoldError({
    code: 'WORKER_LACKS_EXTENSION',
    message: `The templates use what the running Worker lacks: ${lacking.map(([need]) => `the ${need}`).join(', ')}`,
    remedy:
      'Pass its plugin to createWorker({ plugins }) in the Worker’s entry, and run `edgefold deploy`. If it is Edgefold’s own, the deploy is enough.',
    file: lacking[0]?.[1],
  });
}
