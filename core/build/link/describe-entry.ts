import type { Membership } from '../../foundation/collections/collection.ts';
import { baseOf, extensionOf } from '../../foundation/files/names.ts';
import { supportedLocale, withoutLocaleSuffix } from '../../foundation/locales/locales.ts';
import { sortableValue } from '../../foundation/release/lists.ts';
import type { PageRoute, PageSummary } from '../../foundation/release/rows.ts';
import { isSafePath } from '../../foundation/urls/request-path.ts';
import type { LinkOptions } from './describe-page.ts';
import type { FieldReader } from './field-reader.ts';
import type { PageLocation } from './page-location.ts';
import { fillPattern } from './route-pattern.ts';
import { hasEarlyRules, isLinkedBefore } from './versions.ts';

/** An entry's slug: its `slug` field, or else its file's name. */
function slugOf(front: FieldReader, { name, rest }: Membership, locale: string): string {
  return withoutLocaleSuffix(front.text('slug')?.normalize('NFC') ?? (baseOf(rest) || name), locale);
}

/** Applies a collection's URL and sort rules to the summary that the entry would have as an ordinary page. */
export function describeEntry(
  member: Membership,
  summary: PageSummary,
  front: FieldReader,
  options: LinkOptions,
): { summary: PageSummary; entry: PageRoute['entry'] } {
  const { config } = options;
  const { name, collection, rest } = member;
  const { locale } = summary;
  const slug = slugOf(front, member, locale);
  if (collection.locales && !collection.locales.some((each) => supportedLocale(each, config.locales) === locale)) {
    const remedy = `Add ${locale} to collections.${name}.locales, or move the file.`;
    front.errors.push(front.problem('locale', 'COLLECTION_LOCALE', `${name} has no entries in ${locale}`, remedy));
  }
  const keys = [slug, front.text('id'), rest].flatMap((key) => key?.replace(/\p{Cc}/gu, ' ').normalize('NFC') || []);
  const sort = sortOf(member, summary, front, hasEarlyRules(options) ? undefined : locale);
  return {
    summary: { ...summary, ...addressOf(member, slug, summary, front, options), sort },
    entry: { collection: name, keys: [...new Set(keys)] },
  };
}

function addressOf(
  { name, collection, rest }: Membership,
  slug: string,
  summary: PageSummary,
  front: FieldReader,
  options: LinkOptions,
): Partial<PageSummary> {
  const { kind, routePattern, urlPrefix, singleton } = collection;
  if (kind !== 'page') return { path: `:${name}/${rest.slice(0, rest.lastIndexOf('/') + 1)}${slug}`, fixed: undefined };
  if (front.text('permalink') !== undefined) return {};
  if (singleton && urlPrefix !== undefined) return { path: urlPrefix.replace(/\/$/, ''), fixed: undefined };
  if (routePattern === undefined) return {};
  const values = { slug, rest, date: summary.date, config: options.config, isLegacy: isLinkedBefore(9, options) };
  const path = fillPattern('routePattern', routePattern, values, front);
  if (isSafePath(path)) return { path };
  front.refuse('slug', 'one name, with no .. in it');
  return {};
}

function sortOf(
  { collection: { defaultSort, fields } }: Membership,
  summary: PageSummary,
  front: FieldReader,
  alphabet: string | undefined,
): string | undefined {
  if (!defaultSort) return undefined;
  const { field, direction } = defaultSort;
  const isDate = fields.some(({ name, type }) => name === field && type === 'date') || /(At|Date)$/.test(field);
  let value: string | number | undefined;
  if (field === 'date') value = summary.date;
  else if (field === 'title') value = summary.title;
  else if (isDate) value = front.date(field);
  const raw = front.fields[field];
  value ??= typeof raw === 'boolean' || typeof raw === 'number' ? Number(raw) : front.text(field);
  return sortableValue(value, direction, alphabet);
}

/**
 * A Markdown page sets a slug in order to differ from its file's name. In JSON or YAML, a difference usually means that
 * one of the two is out of date.
 */
export function warnOfContradictingSlug(
  front: FieldReader,
  name: string,
  { stem, locale, indexRank }: PageLocation,
): void {
  const slug = front.text('slug');
  if (slug === undefined || indexRank >= 0 || !['json', 'yaml', 'yml'].includes(extensionOf(name))) return;
  if (withoutLocaleSuffix(slug.normalize('NFC'), locale) === baseOf(stem)) return;
  const message = `The slug "${slug}" contradicts the file's name. The slug is used`;
  front.warnings.push(
    front.problem(
      'slug',
      'SLUG_MISMATCH',
      message,
      `Rename the file to ${slug}.${extensionOf(name)}, or correct the slug.`,
    ),
  );
}
