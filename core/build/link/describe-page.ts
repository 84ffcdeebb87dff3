import { labelOfFolder } from '../../foundation/collections/folder-label.ts';
import { titleOfNode } from '../../foundation/collections/node-path.ts';
import type { Config } from '../../foundation/config/config.ts';
import { DAYS_CAP, YEAR_SECONDS } from '../../foundation/config/ttl.ts';
import { parseDate } from '../../foundation/dates/parse-date.ts';
import { datedName } from '../../foundation/files/dated-name.ts';
import { baseOf, extensionOf, parentOf } from '../../foundation/files/names.ts';
import { orderInName } from '../../foundation/files/numbered-name.ts';
import { isMultilingual } from '../../foundation/locales/locales.ts';
import { type Problem, throwIfAny } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import { collate } from '../../foundation/release/lists.ts';
import { redirectTargetOf } from '../../foundation/release/redirect-to.ts';
import type { Section } from '../../foundation/release/release.ts';
import { NOT_FOUND, type PageRoute, type PageSummary, type Term } from '../../foundation/release/rows.ts';
import { between, NEVER, type Schedule } from '../../foundation/schedule/schedule.ts';
import { termSlug } from '../../foundation/urls/slug.ts';
import { describeEntry, warnOfContradictingSlug } from './describe-entry.ts';
import { entryFields } from './entry-fields.ts';
import { FieldReader } from './field-reader.ts';
import { fieldSpellings } from './field-spellings.ts';
import { pageAddress } from './page-address.ts';
import { type Aliases, aliasesOf } from './page-aliases.ts';
import { entryMembership, type PageLocation, pageLocation } from './page-location.ts';
import { hasNoPage } from './permalink.ts';
import { sectionHidingPage } from './sections.ts';
import { sidebarKeys } from './sidebar-keys.ts';
import { translationHandles } from './translation-handles.ts';
import { hasEarlyRules, isLinkedBefore } from './versions.ts';

export interface LinkOptions {
  config: Config;
  drafts: boolean;
  sections?: Section[];
  /** The `linker` of the release that is being changed. By default, this version's. */
  linker?: string;
}

export interface PageDescription {
  route: PageRoute;
  schedule: Schedule;
  aliases: Aliases['claimed'];
  looseAliases: Aliases['loose'];
  front: FieldReader;
  /** The index file that makes this page a draft, unless the page sets `draft` itself. */
  section: string | undefined;
}

interface PageFile {
  file: string;
  name: string;
  isIndex: boolean;
}

const DATE_KEYS = ['publishedAt', 'published', 'date', 'createdAt'];

/** What a page's name and front matter mean under a site's config. Throws with every field that is wrong. */
export function describePage(file: PageFile, compiled: Compiled, options: LinkOptions): PageDescription {
  const { page, errors } = describeEvenIfWrong(file, compiled, options);
  throwIfAny(errors);
  return page;
}

export function describeEvenIfWrong(
  { file, name, isIndex }: PageFile,
  compiled: Compiled,
  options: LinkOptions,
): { page: PageDescription; errors: Problem[] } {
  const { config, drafts } = options;
  const location = pageLocation(name, compiled.fields, config);
  const isEarly = hasEarlyRules(options);
  // A collection at the top of the content does not take in the 404 page.
  const member = !isEarly && /^404(\.[^/]+)+$/.test(name) ? undefined : entryMembership(location);
  const { values: validated, errors } = entryFields(file, compiled, member?.collection, config);
  const section = sectionHidingPage(name, compiled.fields, options);
  const values = section && compiled.fields.draft === undefined ? { ...validated, draft: true } : validated;
  const front = new FieldReader(file, { ...compiled, fields: values }, config.site.timeZone);
  const node = isIndex ? parentOf(location.stem) : location.stem;
  const isLegacy = isLinkedBefore(9, options);
  const date = dateOf(front, dayInName(node, member?.collection.routePattern !== undefined, isLegacy), config);
  const rest = member?.rest ?? node;
  const slug = front.text('slug')?.normalize('NFC') ?? baseOf(rest);
  const entryName = member && front.text('name');
  const sidebar = isEarly ? {} : sidebarKeys(values);
  const label = isIndex && !isEarly ? labelOfFolder(node, config) : undefined;
  const numbered = (isEarly ? earlyOrderInName : orderInName)(baseOf(node));
  const plainSummary: PageSummary = {
    ...pageAddress(front, location, node, { slug, rest, date, config, isLegacy }),
    title: front.text('title') ?? entryName ?? (compiled.body.headings[0]?.text || label || titleOfNode(node, config)),
    node,
    kind: isIndex ? 'index' : undefined,
    date,
    order:
      front.number('order') ?? front.number('weight') ?? sidebar.order ?? (date === undefined ? numbered : undefined),
    extension: extensionOf(name) === 'md' ? undefined : extensionOf(name),
    label: sidebar.label,
  };
  const isNotFoundPage = !isEarly && !member && /^\/404(\.html?)?$/.test(plainSummary.path);
  const place = isNotFoundPage && { path: NOT_FOUND, node: NOT_FOUND, fixed: undefined, kind: undefined };
  const pageSummary = isEarly ? plainSummary : collate({ ...plainSummary, ...place });
  const { summary, entry } = member
    ? describeEntry(member, pageSummary, front, options)
    : { summary: pageSummary, entry: undefined };
  const topFolder = node.includes('/') || isIndex ? node.split('/', 1) : [];
  const route: PageRoute = {
    kind: 'page',
    card: summary,
    file,
    name,
    fields: values,
    entry,
    excerpt: front.text('excerpt') ?? compiled.excerpt,
    modified: front.date('updatedAt') ?? front.date('lastmod') ?? summary.date,
    terms: termsOf(front, compiled, config),
    handles: isMultilingual(config.locales) ? translationHandles(front, name, summary, config) : undefined,
    tags: [
      ...front.texts('tags'),
      ...front.texts('cacheTags'),
      ...new Set([...topFolder, member?.name ?? ''].filter(Boolean)),
      `locale:${location.locale}`,
    ],
  };
  const { claimed: aliases, loose: looseAliases } = aliasesOf(front, summary, config, isLegacy);
  const schedule = !isLegacy && hasNoPage(front) ? NEVER : scheduleOf(front, drafts);
  const page = { route, schedule, aliases, looseAliases, front, section };
  if (!isLegacy && values.redirect_to && redirectTargetOf(values) === undefined)
    front.refuse('redirect_to', 'a path such as /about/, or a full address');
  front.wholeNumber('ttlSeconds', 0, YEAR_SECONDS, 'ISG_INVALID_TTL');
  front.wholeNumber('maxAgeCapDays', 1, DAYS_CAP, 'ISG_INVALID_MAX_AGE_CAP');
  front.warnings.push(...fieldSpellings(file, compiled, values, member?.collection, config));
  warnOfUnsupportedLocale(front, location);
  warnOfContradictingSlug(front, name, location);
  // A field that failed its schema is not reported a second time.
  const otherErrors = front.errors.filter((each) => !errors.some(({ line }) => line === each.line && line !== 1));
  return { page, errors: [...errors, ...otherErrors] };
}

function scheduleOf(front: FieldReader, drafts: boolean): Schedule {
  const from = front.date('publishAt', true);
  const until = front.date('unpublishAt', true);
  const status = front.text('status')?.toLowerCase();
  if (status === 'archived' || status === 'expired') return NEVER;
  if (drafts) return between(undefined, until);
  const isDraft = front.fields.draft === true || front.fields.published === false;
  return isDraft || (status === 'draft' && from === undefined) ? NEVER : between(from, until);
}

function dateOf(front: FieldReader, dayInName: string | undefined, config: Config): number | undefined {
  for (const key of DATE_KEYS) {
    const date = front.date(key);
    if (date !== undefined) return date;
  }
  const typed = front.text('date');
  if (typed !== undefined && front.errors.length === 0) {
    const message = `date: "${typed}" is not a date, so it is not used`;
    front.warnings.push(front.problem('date', 'DATE_INVALID', message, 'Write it as 2026-03-05.'));
  }
  return dayInName ? parseDate(dayInName, config.site.timeZone) : undefined;
}

/** A dated folder dates all that lies in it only under a `routePattern`. Elsewhere it may hold a manual, or a talk's notes. */
function dayInName(node: string, hasPattern: boolean, isLegacy: boolean): string | undefined {
  if (isLegacy) return /^(\d{4}-\d\d-\d\d)-/.exec(baseOf(node))?.[1];
  const dated = datedName(node);
  return dated?.isOwn || hasPattern ? dated?.day : undefined;
}

/** Under `hasEarlyRules`, only a name such as `01-setup` is numbered. */
function earlyOrderInName(name: string): number | undefined {
  const digits = /^(\d{1,3})[-_. ]\D/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function termsOf(front: FieldReader, { body }: Compiled, config: Config): Record<string, Term[]> {
  const entries = config.taxonomies.map(({ field }) => {
    const inText =
      field === 'tags'
        ? body.parts.flatMap((part) => (typeof part !== 'string' && part.slot === 'tag' ? part.name : []))
        : [];
    const terms = [...front.texts(field), ...new Set(inText)].map((name) => ({ name, slug: termSlug(name) }));
    return [field, terms.filter((term, index) => terms.findIndex(({ slug }) => slug === term.slug) === index)] as const;
  });
  return Object.fromEntries(entries.filter(([, terms]) => terms.length > 0));
}

function warnOfUnsupportedLocale(front: FieldReader, { unsupported, locale }: PageLocation): void {
  if (!unsupported) return;
  const message = `The locale "${unsupported}" is not supported, so the page is filed under ${locale}`;
  const remedy = `Add ${unsupported} to locales.supported in edgefold.yaml.`;
  front.warnings.push(front.problem(front.fields.locale ? 'locale' : 'lang', 'LOCALE_UNSUPPORTED', message, remedy));
}
