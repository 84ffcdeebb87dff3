import { entryMembership, pageLocation } from '../../core/build/link/page-location.ts';
import { formatOf } from '../../core/build/link/read-entry.ts';
import { sectionHidingPage } from '../../core/build/link/sections.ts';
import type { Saved } from '../../core/edit/protocol.ts';
import { readSourceFile, writeSourceFile } from '../../core/edit/source-file.ts';
import { collectionNamed } from '../../core/foundation/collections/collection.ts';
import { contentNameOf, locateFile } from '../../core/foundation/files/location.ts';
import { mountsOf, sourcesOfName } from '../../core/foundation/files/mounts.ts';
import { extensionOf, isWithin, join, parentOf, withoutExtension } from '../../core/foundation/files/names.ts';
import { portableSlug } from '../../core/foundation/files/portable-name.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { splitLocaleFolder, splitLocaleSuffix, supportedLocale } from '../../core/foundation/locales/locales.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import { bytesOf } from '../../core/foundation/release/stored-text.ts';
import { slugify } from '../../core/foundation/urls/slug.ts';
import { conflict, notFound, refusedField } from '../http/refusals.ts';
import { readFile, sourceOf } from '../linking/files.ts';
import { type Applied, applyChange, type EntryWrite, requireSlug } from './apply-change.ts';
import type { EditingContext } from './context.ts';
import {
  contentOfEntry,
  documentOf,
  fileOfEntry,
  openEntry,
  originalHashOf,
  sourceOfEntry,
  versionsOf,
} from './entries.ts';
import { newFileNamed } from './new-file.ts';
import { namesakesOf } from './new-names.ts';
import { addReview } from './reviews.ts';
import { type FileChange, save } from './save.ts';

/** Where a new entry goes: in a collection, or in a content folder if the page belongs to no collection. */
export type EntryDestination = { collection: string; locale?: string } | { folder: string; locale?: string };

export interface Creation extends EntryWrite {
  /** Take the next free slug if this one is taken. */
  anySlug?: boolean;
  inTransaction?(file: string): void;
}

export function createEntry(where: EntryDestination, creation: Creation, context: EditingContext): Promise<Saved> {
  return context.change(async () => commit(await newEntry(where, creation, context), creation, context));
}

/** The slug of an entry that gives none. Empty if it has no title or name either. */
export function slugFromTitle({ title, name }: JsonObject): string {
  return slugify(String(title ?? name ?? '')).slice(0, 80);
}

/** The file that a new entry would be. It is a draft unless it says otherwise. */
export async function newEntry(
  where: EntryDestination,
  creation: Creation,
  context: EditingContext,
): Promise<FileChange & Applied> {
  const { root } = context.live();
  const { config } = root;
  const collection = 'collection' in where ? collectionNamed(where.collection, config) : undefined;
  if ('collection' in where && (!collection || collection.kind === 'form'))
    throw notFound(`collection ${where.collection}`);
  if (collection?.data)
    throw conflict('This collection’s entries come from a data file', `Edit ${collection.data} in _data.`);
  const locale = requireLocale(where.locale ?? config.locales.default, context);
  const { slug: typed, data = {}, status = 'draft' } = creation.change;
  const wanted = requireSlug(typed ?? (portableSlug(slugFromTitle(data)) || 'untitled'));
  const folder = collection?.path ?? ('folder' in where ? where.folder.normalize('NFC') : '');
  const defaultExtension = collection && !['page', 'snippet'].includes(collection.kind) ? 'yaml' : 'md';
  const { extension, isDocument } = await fileFormatIn(folder, defaultExtension, context);

  for (let number = 1; ; number++) {
    const slug = number === 1 ? wanted : `${wanted}-${number}`;
    const file = await inLocale(`${collection?.singleton ? folder : join(folder, slug)}.${extension}`, locale, context);
    const withSlug = 'collection' in where ? await fileOfEntry(where.collection, slug, locale, context) : undefined;
    const existing = withSlug ?? (await namesakesOf(file, tableOf(root, 'sources', context.nodes)))[0];
    if (existing) {
      if (creation.anySlug && !collection?.singleton) continue;
      throw conflict(`There is an entry ${existing} already`, 'Edit it, or choose another slug.');
    }
    const location = locateFile(file, config.dirs, config.collections);
    const format = location && formatOf({ location, size: 0 }, config);
    if (!format)
      throw refusedField(
        'folder',
        `${file} would not be a page`,
        'Use a folder whose name does not start with _ or a dot.',
      );
    const blankJson = isDocument ? { slug, data: { content: '' } } : { slug };
    const blank = extension === 'json' ? `${JSON.stringify(blankJson, undefined, 2)}\n` : '';
    const target = {
      bytes: bytesOf(blank),
      format,
      slug,
      collection: entryMembership(pageLocation(location.name, {}, config))?.collection,
      section: sectionToOverrule(file, status, context),
    };
    return {
      file,
      ...applyChange(target, { ...creation, change: { ...creation.change, status, slug: undefined } }, config),
    };
  }
}

/** A copy of an entry for another locale, as a draft. What `creation` does not change stays in the original's words. */
export function createTranslation(
  original: string,
  typedLocale: string,
  creation: Creation,
  context: EditingContext,
): Promise<Saved> {
  return context.change(async () => {
    const { root } = context.live();
    const entry = await openEntry(original, context);
    const locale = requireLocale(typedLocale, context);
    const versions = await versionsOf(entry.route, context);
    if (!entry.bytes) throw conflict(`${original} is made by the build`, 'Translate it in its data file.');
    const file = await inLocale(withoutLocale(entry.route.name, context), locale, context);
    const existing = versions.get(locale)?.file ?? ((await sourceOf(root, file, context)) && file);
    if (existing) throw conflict(`There is a translation already: ${existing}`, 'Edit that.');

    const { fields } = sourceOfEntry(entry, entry.bytes);
    const clearedFields = Object.fromEntries(
      ['id', 'aliases', 'redirect_from', 'permalink', 'sourceHash', '_fieldMeta'].map((key) => [key, undefined]),
    );
    const localeFields = Object.fromEntries(
      ['locale', 'lang'].filter((key) => key in fields && !('code' in fields)).map((key) => [key, locale]),
    );
    const bytes = writeSourceFile(entry.bytes, entry.format, { ...clearedFields, ...localeFields });
    const sourceHash =
      entry.route.card.locale === root.config.locales.default ? await originalHashOf(versions, context) : undefined;
    const write = {
      ...creation,
      change: { status: 'draft' as const, ...creation.change },
      bookkeeping: { sourceHash },
    };
    const section = sectionToOverrule(file, write.change.status, context);
    const applied = applyChange(
      { ...entry, bytes, section, slug: contentOfEntry(entry, bytes).slug },
      write,
      root.config,
    );
    return commit({ file, basedOn: original, ...applied }, creation, context);
  });
}

/**
 * The draft section that would hide a new entry which is to be published. A new draft needs none: it gets its own
 * `draft`, so that it stays hidden when its section is published.
 */
function sectionToOverrule(file: string, status: string | undefined, context: EditingContext): string | undefined {
  const { root } = context.live();
  const location = locateFile(file, root.config.dirs, root.config.collections);
  return location && status === 'published' ? sectionHidingPage(location.name, {}, root) : undefined;
}

async function commit(
  created: FileChange & Applied,
  { actor, inTransaction }: Creation,
  context: EditingContext,
): Promise<Saved> {
  const { file, bytes, basedOn, held, skipped } = created;
  const queued = Object.keys(held);
  const saved = await save(context, actor, [{ file, bytes, basedOn }], {
    note: 'created',
    inTransaction() {
      if (queued.length > 0) addReview({ file, data: held, model: actor.model ?? '', cost: 0 }, context);
      inTransaction?.(file);
    },
  });
  return {
    ...(await documentOf(file, context)),
    warnings: saved?.warnings ?? [],
    ...(actor.model && { skipped, queued }),
  };
}

export function requireLocale(typed: string, context: EditingContext): string {
  const { locales } = context.live().root.config;
  const locale = supportedLocale(typed, locales);
  if (locale) return locale;
  throw refusedField(
    'locale',
    `locale cannot be ${JSON.stringify(typed)}`,
    `Use one of ${locales.supported.join(', ')}.`,
  );
}

/** New entries use the same file format as the other entries in their folder. */
async function fileFormatIn(
  folder: string,
  defaultExtension: string,
  context: EditingContext,
): Promise<{ extension: string; isDocument: boolean }> {
  const { root } = context.live();
  const file = await firstUnder(folder, context, (name) => !/(^|\/)(_?index|readme)\.[^/]*$/i.test(name));
  const extension = extensionOf(file ?? '');
  if (!file || !['md', 'markdown', 'mdx', 'json', 'yaml', 'yml'].includes(extension))
    return { extension: defaultExtension, isDocument: false };
  const bytes = extension === 'json' ? await readFile(root, file, context) : undefined;
  return { extension, isDocument: bytes !== undefined && readSourceFile(bytes, 'json-entry')?.isDocument === true };
}

/** The first entry's file directly in a folder of the content, or anywhere under it if `accept` is not given. */
async function firstUnder(
  folder: string,
  context: EditingContext,
  accept?: (file: string) => boolean,
): Promise<string | undefined> {
  const { root } = context.live();
  const { dirs } = root.config;
  let found: string | undefined;
  for (const path of sourcesOfName(folder, dirs)) {
    await tableOf(root, 'sources', context.nodes).walk(path ? { from: `${path}/`, to: `${path}0` } : { from: '' }, {
      visit({ key, value }) {
        const name = value.page ? contentNameOf(key, dirs) : undefined;
        if (name && (accept ? parentOf(name) === folder && accept(key) : isWithin(name, folder))) found = key;
        return !found;
      },
    });
    if (found) return found;
  }
  // A mount may put a folder below this one, as with `fr/docs`.
  const inner = accept ? [] : mountsOf(dirs).filter(({ place }) => place.startsWith(`${folder}/`));
  for (const { place } of inner) found ??= await firstUnder(place, context);
  return found;
}

/** A content path without its locale folder or locale suffix. */
function withoutLocale(name: string, context: EditingContext): string {
  const { locales } = context.live().root.config;
  const { rest } = splitLocaleFolder(name, locales);
  return `${splitLocaleSuffix(withoutExtension(rest), locales).rest}${rest.slice(withoutExtension(rest).length)}`;
}

/** The file for such a path in a locale: in that locale's folder if the site keeps such folders, else with a suffix. */
async function inLocale(name: string, locale: string, context: EditingContext): Promise<string> {
  const { locales } = context.live().root.config;
  const isDefault = locale === locales.default;
  if (locales.supported.length > 1) {
    const localeFolders = isDefault ? [locale] : locales.supported;
    for (const folder of localeFolders) {
      if (await firstUnder(folder, context)) return newFileNamed(`${locale}/${name}`, context);
    }
  }
  return newFileNamed(
    isDefault ? name : `${withoutExtension(name)}.${locale}${name.slice(withoutExtension(name).length)}`,
    context,
  );
}
