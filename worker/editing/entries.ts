import { describePage, type PageDescription } from '../../core/build/link/describe-page.ts';
import { storedEntry } from '../../core/build/link/entry.ts';
import { requireLocation } from '../../core/build/link/entry-rows.ts';
import { formatOf } from '../../core/build/link/read-entry.ts';
import { bodyKeyOf, contentOf, statusOf } from '../../core/edit/content.ts';
import { type MergedDraft, mergeDraft } from '../../core/edit/merge-draft.ts';
import type { Document, EntryContent, EntryListing, Translation } from '../../core/edit/protocol.ts';
import { readSourceFile, type SourceFile } from '../../core/edit/source-file.ts';
import { sourceHashOf } from '../../core/edit/source-hash.ts';
import { type Collection, collectionNamed, isUnrouted } from '../../core/foundation/collections/collection.ts';
import { baseOf } from '../../core/foundation/files/names.ts';
import type { Compiled, PageFormat } from '../../core/foundation/release/compiled.ts';
import { counterpartOf, lists } from '../../core/foundation/release/lists.ts';
import { type Root, tableOf } from '../../core/foundation/release/release.ts';
import { isFolder, type PageRoute, type PageSummary, routeKey } from '../../core/foundation/release/rows.ts';
import type { Bytes } from '../../core/foundation/release/stored-text.ts';
import { Moment, type Schedule } from '../../core/foundation/schedule/schedule.ts';
import type { Nodes } from '../../core/foundation/tree/nodes.ts';
import { groupRange } from '../../core/foundation/tree/table.ts';
import { urlOf } from '../../core/foundation/urls/address.ts';
import { notFound } from '../http/refusals.ts';
import { etagOf, readFile, readObject } from '../linking/files.ts';
import type { EditingContext } from './context.ts';

/** An entry of the live release. */
export interface OpenedEntry extends DescribedEntry {
  file: string;
  format: PageFormat;
  collection: Collection | undefined;
  /** Nothing if it is generated. */
  bytes: Bytes | undefined;
}

export interface DescribedEntry extends PageDescription {
  hash: string;
  compiled: Compiled;
}

/** Nothing if the file is not an entry. */
export async function describeStoredEntry(root: Root, file: string, nodes: Nodes): Promise<DescribedEntry | undefined> {
  const { entry, isIndex = false } = (await storedEntry(root, file, nodes)) ?? {};
  if (!entry?.page) return undefined;
  const described = describePage({ file, name: requireLocation(file, root.config).name, isIndex }, entry.page, {
    ...root,
    drafts: false,
  });
  return { ...described, hash: entry.hash, compiled: entry.page };
}

export async function openEntry(file: string, context: EditingContext): Promise<OpenedEntry> {
  const { root } = context.live();
  const described = await describeStoredEntry(root, file, context.nodes);
  if (!described) throw notFound(`entry ${file}`);
  const format = formatOf({ location: requireLocation(file, root.config), size: 0 }, root.config) as PageFormat;
  const collection = collectionNamed(described.route.entry?.collection, root.config);
  return { ...described, file, format, collection, bytes: await readFile(root, file, context) };
}

export function sourceOfEntry({ format, compiled }: OpenedEntry, bytes: Bytes | undefined): SourceFile {
  return (bytes && readSourceFile(bytes, format)) ?? { fields: compiled.fields, typed: {}, isDocument: false };
}

export function contentOfEntry(entry: OpenedEntry, bytes: Bytes | undefined): EntryContent {
  return contentOf(sourceOfEntry(entry, bytes), entry.collection, slugOf(entry.route));
}

/** The entry's draft, with whatever has changed in the live version since. */
export async function draftBytes(
  { file, hash, bytes, format }: OpenedEntry,
  context: EditingContext,
): Promise<MergedDraft | undefined> {
  const draft = context.edits.draftOf(file);
  if (!draft || !bytes) return undefined;
  const drafted = await readObject(draft.hash, context);
  if (draft.base === hash) return { bytes: drafted };
  return mergeDraft(drafted, await readObject(draft.base, context), bytes, format);
}

export async function documentOf(file: string, context: EditingContext): Promise<Document> {
  const etag = (await etagOf(file, context)) ?? '';
  const entry = await openEntry(file, context);
  const pending = context.edits.draftOf(file);
  const draft = await draftBytes(entry, context);
  return {
    ...listingOf(entry.route, entry.schedule, context.live().root),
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
    translations: await translationsOfEntry(entry, context),
  };
}

export function listingOf(route: PageRoute, schedule: Schedule, { config }: Root): EntryListing {
  const { card: summary, file, fields, entry } = route;
  const status = statusOf(fields);
  return {
    file,
    collection: entry?.collection,
    slug: slugOf(route),
    locale: summary.locale,
    title: summary.title || (config.site.title ?? 'Home'),
    status,
    live: status === 'published' && new Moment(Date.now()).sees(schedule),
    url: isUnrouted(summary) ? undefined : urlOf(summary, config),
    date: summary.date === undefined ? undefined : new Date(summary.date).toISOString(),
  };
}

function slugOf({ entry, card: summary }: PageRoute): string {
  return entry?.keys[0] ?? baseOf(summary.path);
}

export async function routeOf(summary: PageSummary, context: EditingContext): Promise<PageRoute | undefined> {
  const route = (await tableOf(context.live().root, 'routes', context.nodes).get(routeKey(summary)))?.value;
  return route?.kind === 'page' ? route : undefined;
}

/** The file of the entry with this slug or id, hidden or not. With no `locale`, the default one's is preferred. */
export async function fileOfEntry(
  collection: string,
  slug: string,
  locale: string | undefined,
  context: EditingContext,
): Promise<string | undefined> {
  const { root } = context.live();
  const rows = await tableOf(root, 'lists', context.nodes).rows(groupRange(lists.entry(collection, slug)));
  const summaries = rows.map(({ value }) => value as PageSummary);
  const wanted = (locale ?? root.config.locales.default).toLowerCase();
  const summary = summaries.find((each) => each.locale.toLowerCase() === wanted) ?? (locale ? undefined : summaries[0]);
  return summary && (await routeOf(summary, context))?.file;
}

/** The entry and its translations by locale, drafts among them. */
export async function versionsOf(entryRoute: PageRoute, context: EditingContext): Promise<Map<string, PageRoute>> {
  const table = tableOf(context.live().root, 'lists', context.nodes);
  const found = new Map([[entryRoute.card.locale, entryRoute]]);
  const handles = new Set(entryRoute.handles);
  for (const handle of handles) {
    for (const { value } of await table.rows(groupRange(lists.translations(counterpartOf(handle))))) {
      const summary = value as PageSummary;
      const route = found.has(summary.locale) || isFolder(summary) ? undefined : await routeOf(summary, context);
      if (route) found.set(summary.locale, route);
      for (const each of route?.handles ?? []) handles.add(each);
    }
  }
  return found;
}

/** The hash of the words of the entry's version in the default locale, if it has one. */
export async function originalHashOf(
  versions: Map<string, PageRoute>,
  context: EditingContext,
): Promise<string | undefined> {
  const { root } = context.live();
  const file = versions.get(root.config.locales.default)?.file;
  const original = file === undefined ? undefined : await tableOf(root, 'pages', context.nodes).get(file);
  return original && sourceHashOf(original.value.compiled);
}

async function translationsOfEntry({ route }: OpenedEntry, context: EditingContext): Promise<Translation[]> {
  const versions = await versionsOf(route, context);
  const hash = versions.size > 1 ? await originalHashOf(versions, context) : undefined;
  const { supported, default: defaultLocale } = context.live().root.config.locales;
  const changedAt = (file = '') => context.edits.revisions(file).find(({ by }) => by !== 'files')?.at ?? '';
  return supported.flatMap((locale) => {
    const { file, fields } = versions.get(locale) ?? {};
    if (file === undefined) return [];
    // Without a `sourceHash`, the only evidence is when each file was last saved on the live site.
    const isOlder =
      fields?.sourceHash === undefined
        ? changedAt(file) < changedAt(versions.get(defaultLocale)?.file)
        : fields.sourceHash !== hash;
    return { locale, file, stale: locale !== defaultLocale && hash !== undefined && isOlder };
  });
}
