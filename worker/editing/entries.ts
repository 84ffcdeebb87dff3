import { describePage, type PageDescription } from '../../core/build/link/describe-page.ts';
import { storedEntry } from '../../core/build/link/entry.ts';
import { requirePlace } from '../../core/build/link/entry-rows.ts';
import { formatOf } from '../../core/build/link/read-entry.ts';
import { bodyKeyOf, contentOf, statusOf } from '../../core/edit/content.ts';
import { type MergedDraft, mergeDraft } from '../../core/edit/merge-draft.ts';
import type { Content, Document, Summary, Translation } from '../../core/edit/protocol.ts';
import { readSourceFile, type SourceFile } from '../../core/edit/source-file.ts';
import { sourceHashOf } from '../../core/edit/source-hash.ts';
import { type Collection, collectionNamed, isUnrouted } from '../../core/shared/collections/collection.ts';
import { baseOf } from '../../core/shared/files/names.ts';
import type { Compiled, PageFormat } from '../../core/shared/release/compiled.ts';
import { counterpartOf, lists } from '../../core/shared/release/lists.ts';
import { type Root, tableOf } from '../../core/shared/release/release.ts';
import { type Card, isFolder, type PageRoute, routeKey } from '../../core/shared/release/rows.ts';
import { Moment, type Schedule } from '../../core/shared/schedule/schedule.ts';
import type { Nodes } from '../../core/shared/tree/nodes.ts';
import { groupRange } from '../../core/shared/tree/table.ts';
import { urlOf } from '../../core/shared/urls/address.ts';
import { notFound } from '../http/refusals.ts';
import { type Bytes, etagOf, readFile, readObject } from '../linking/files.ts';
import type { Desk } from './context.ts';

/** An entry of the live release. */
export interface Opened extends Described {
  file: string;
  format: PageFormat;
  collection: Collection | undefined;
  /** Nothing if it is generated. */
  bytes: Bytes | undefined;
}

export interface Described extends PageDescription {
  hash: string;
  compiled: Compiled;
}

/** Nothing if the file is not an entry. */
export async function describe(root: Root, file: string, nodes: Nodes): Promise<Described | undefined> {
  const { entry, isIndex = false } = (await storedEntry(root, file, nodes)) ?? {};
  if (!entry?.page) return undefined;
  const described = describePage({ file, name: requirePlace(file, root.config).name, isIndex }, entry.page, {
    ...root,
    drafts: false,
  });
  return { ...described, hash: entry.hash, compiled: entry.page };
}

export async function openEntry(file: string, desk: Desk): Promise<Opened> {
  const { root } = desk.live();
  const described = await describe(root, file, desk.nodes);
  if (!described) throw notFound(`entry ${file}`);
  const format = formatOf({ place: requirePlace(file, root.config), size: 0 }, root.config) as PageFormat;
  const collection = collectionNamed(described.route.entry?.collection, root.config);
  return { ...described, file, format, collection, bytes: await readFile(root, file, desk) };
}

export function sourceOfEntry({ format, compiled }: Opened, bytes: Bytes | undefined): SourceFile {
  return (bytes && readSourceFile(bytes, format)) ?? { fields: compiled.fields, typed: {}, isDocument: false };
}

export function contentOfEntry(entry: Opened, bytes: Bytes | undefined): Content {
  return contentOf(sourceOfEntry(entry, bytes), entry.collection, slugOf(entry.route));
}

/** The entry's draft, with whatever has changed in the live version since. */
export async function draftBytes({ file, hash, bytes, format }: Opened, desk: Desk): Promise<MergedDraft | undefined> {
  const draft = desk.edits.draftOf(file);
  if (!draft || !bytes) return undefined;
  const own = await readObject(draft.hash, desk);
  return draft.base === hash ? { bytes: own } : mergeDraft(own, await readObject(draft.base, desk), bytes, format);
}

export async function documentOf(file: string, desk: Desk): Promise<Document> {
  const etag = (await etagOf(file, desk)) ?? '';
  const entry = await openEntry(file, desk);
  const [pending, draft] = [desk.edits.draftOf(file), await draftBytes(entry, desk)];
  return {
    ...summaryOf(entry.route, entry.schedule, desk.live().root),
    ...contentOfEntry(entry, entry.bytes),
    // The file alone does not show that its section hides it.
    status: statusOf(entry.route.fields),
    etag,
    bodyField: bodyKeyOf(sourceOfEntry(entry, entry.bytes), entry.collection),
    readOnly: entry.bytes ? undefined : true,
    draft: pending &&
      draft && {
        ...contentOfEntry(entry, draft.bytes),
        by: pending.who,
        at: new Date(pending.at).toISOString(),
        clash: draft.clash && contentOfEntry(entry, draft.clash),
      },
    translations: await translationsOfEntry(entry, desk),
  };
}

export function summaryOf(route: PageRoute, schedule: Schedule, { config }: Root): Summary {
  const { card, file, fields, entry } = route;
  const status = statusOf(fields);
  return {
    file,
    collection: entry?.collection,
    slug: slugOf(route),
    locale: card.locale,
    title: card.title || (config.site.title ?? 'Home'),
    status,
    live: status === 'published' && new Moment(Date.now()).sees(schedule),
    url: isUnrouted(card) ? undefined : urlOf(card, config),
    date: card.date === undefined ? undefined : new Date(card.date).toISOString(),
  };
}

function slugOf({ entry, card }: PageRoute): string {
  return entry?.keys[0] ?? baseOf(card.path);
}

export async function routeOf(card: Card, desk: Desk): Promise<PageRoute | undefined> {
  const route = (await tableOf(desk.live().root, 'routes', desk.nodes).get(routeKey(card)))?.value;
  return route?.kind === 'page' ? route : undefined;
}

/** The file of the entry with this slug or id, hidden or not. With no `locale`, the default one's is preferred. */
export async function fileOfEntry(
  collection: string,
  slug: string,
  locale: string | undefined,
  desk: Desk,
): Promise<string | undefined> {
  const { root } = desk.live();
  const rows = await tableOf(root, 'lists', desk.nodes).rows(groupRange(lists.entry(collection, slug)));
  const cards = rows.map(({ value }) => value as Card);
  const wanted = (locale ?? root.config.locales.default).toLowerCase();
  const card = cards.find((each) => each.locale.toLowerCase() === wanted) ?? (locale ? undefined : cards[0]);
  return card && (await routeOf(card, desk))?.file;
}

/** The entry and its translations by locale, drafts among them. */
export async function versionsOf(own: PageRoute, desk: Desk): Promise<Map<string, PageRoute>> {
  const table = tableOf(desk.live().root, 'lists', desk.nodes);
  const [found, handles] = [new Map([[own.card.locale, own]]), new Set(own.handles)];
  for (const handle of handles) {
    for (const { value } of await table.rows(groupRange(lists.translations(counterpartOf(handle))))) {
      const card = value as Card;
      const route = found.has(card.locale) || isFolder(card) ? undefined : await routeOf(card, desk);
      if (route) found.set(card.locale, route);
      for (const each of route?.handles ?? []) handles.add(each);
    }
  }
  return found;
}

/** The hash of the words of the entry's version in the default locale, if it has one. */
export async function originalHashOf(versions: Map<string, PageRoute>, desk: Desk): Promise<string | undefined> {
  const { root } = desk.live();
  const file = versions.get(root.config.locales.default)?.file;
  const original = file === undefined ? undefined : await tableOf(root, 'pages', desk.nodes).get(file);
  return original && sourceHashOf(original.value.compiled);
}

async function translationsOfEntry({ route }: Opened, desk: Desk): Promise<Translation[]> {
  const versions = await versionsOf(route, desk);
  const hash = versions.size > 1 ? await originalHashOf(versions, desk) : undefined;
  const { supported, default: standard } = desk.live().root.config.locales;
  const changedAt = (file = '') => desk.edits.revisions(file).find(({ by }) => by !== 'files')?.at ?? '';
  return supported.flatMap((locale) => {
    const { file, fields } = versions.get(locale) ?? {};
    if (file === undefined) return [];
    // With no hash to go by, all that is known is what was saved here.
    const isOlder =
      fields?.sourceHash === undefined
        ? changedAt(file) < changedAt(versions.get(standard)?.file)
        : fields.sourceHash !== hash;
    return { locale, file, stale: locale !== standard && hash !== undefined && isOlder };
  });
}
