import { whyLeftOut } from '../../foundation/config/left-out.ts';
import { parentOf, withoutExtension } from '../../foundation/files/names.ts';
import { type Problem, problemsOf } from '../../foundation/problems/problem.ts';
import type { Compiled } from '../../foundation/release/compiled.ts';
import type { Root } from '../../foundation/release/release.ts';
import { NOT_FOUND } from '../../foundation/release/rows.ts';
import { isReserved } from '../../foundation/urls/reserved.ts';
import { aliasedPath } from './aliases.ts';
import type { LinkOptions } from './describe-page.ts';
import { type Changes, type Entry, storedEntry } from './entry.ts';
import { type EntryRows, entryRows, requireLocation } from './entry-rows.ts';
import { names } from './names.ts';
import { pageLocation } from './page-location.ts';
import type { ReleaseWriter } from './release-writer.ts';
import { filesOfChangedSections, sectionsAfter } from './section-changes.ts';
import { isCurrent } from './versions.ts';

interface PlannedEntry extends EntryRows {
  entry: Entry;
}

/** The old and new rows of every file that is to change. */
export interface LinkPlan {
  before: Map<string, PlannedEntry>;
  after: Map<string, PlannedEntry>;
  sections: Root['sections'];
  errors: Problem[];
  refused: RefusedPage[];
}

/** A page that is left out for a mistake in its fields or its URL. */
export interface RefusedPage {
  file: string;
  compiled: Compiled;
  isIndex: boolean;
}

/** Leaves out each change that is in error, so that its file keeps the version it had. */
export async function planChanges(writer: ReleaseWriter, changes: Changes, base: Root): Promise<LinkPlan> {
  const accepted = new Map(changes);
  const errors = refuseLeftOut(accepted, base);
  const refused: RefusedPage[] = [];
  for (;;) {
    const plan = await attempt(writer, accepted, base);
    if (plan.errors.length === 0) return { ...plan, errors, refused };
    errors.push(...plan.errors);
    refused.push(...plan.refused);
    const sizeBefore = accepted.size;
    for (const { file } of plan.errors) {
      if (file !== undefined) accepted.delete(file);
    }
    // The fault lies with a file that did not change, such as a README that lost its place as index.
    if (accepted.size === sizeBefore)
      return { before: new Map(), after: new Map(), sections: base.sections, errors, refused };
  }
}

/** Takes out files that a build would not read. A release of an earlier version may hold such files, and keeps them. */
function refuseLeftOut(changes: Changes, base: Root): Problem[] {
  if (!isCurrent(base)) return [];
  const errors: Problem[] = [];
  for (const [file, entry] of changes) {
    const leftOut = entry && !entry.generated ? whyLeftOut(file, base.config) : undefined;
    if (!leftOut) continue;
    const { isExpected: _, ...problem } = leftOut;
    errors.push(problem);
    changes.delete(file);
  }
  return errors;
}

async function attempt(writer: ReleaseWriter, changes: Changes, base: Root): Promise<LinkPlan> {
  const sections = sectionsAfter(changes, base);
  const options = { ...base, sections };
  const plan: LinkPlan = { before: new Map(), after: new Map(), sections, errors: [], refused: [] };
  const entries = new Map(changes);
  const loadStored = async (file: string) => {
    const stored = await storedVersion(writer, file, base);
    if (stored) plan.before.set(file, stored);
    return stored?.entry ?? null;
  };
  for (const file of changes.keys()) await loadStored(file);
  for (const file of await filesOfChangedSections(writer, base, sections)) {
    if (!entries.has(file)) entries.set(file, await loadStored(file));
  }

  const { indexes, rivals } = await chooseIndexes(writer, plan.before, entries, options);
  for (const file of rivals) entries.set(file, await loadStored(file));
  for (const [file, entry] of [...entries].sort(([a], [b]) => (a < b ? -1 : 1))) {
    try {
      if (entry) plan.after.set(file, { entry, ...entryRows(file, entry, indexes.has(file), options) });
    } catch (error) {
      plan.errors.push(...problemsOf(error, file));
    }
  }
  plan.errors.push(...(await collisions(writer, plan)));
  const filesInError = plan.errors.flatMap(({ code, file }) => (file && code !== 'FILE_NAME_INVALID' ? [file] : []));
  for (const file of new Set(filesInError)) {
    const compiled = changes.get(file)?.page;
    if (compiled) plan.refused.push({ file, compiled, isIndex: indexes.has(file) });
  }
  return plan;
}

async function storedVersion(
  writer: ReleaseWriter,
  file: string,
  options: LinkOptions,
): Promise<PlannedEntry | undefined> {
  const stored = await storedEntry(writer, file, writer.nodes);
  if (!stored) return undefined;
  const { area, name } = requireLocation(file, options.config);
  const entry =
    area === 'data'
      ? { ...stored.entry, data: (await writer.table('data').get(withoutExtension(name)))?.value }
      : stored.entry;
  return { entry, ...entryRows(file, entry, stored.isIndex, options) };
}

/** Chooses the index of each folder whose candidates changed. `rivals` are those folders' unchanged candidates. */
async function chooseIndexes(
  writer: ReleaseWriter,
  before: LinkPlan['before'],
  changes: Changes,
  { config }: LinkOptions,
) {
  const candidates = new Map<string, { rank: string; file: string }[]>();
  const consider = (file: string, entry: Entry | null, isInNewRelease: boolean) => {
    if (!entry?.page || /[\\\p{Cc}]/u.test(file)) return;
    const { locale, stem, indexRank } = pageLocation(requireLocation(file, config).name, entry.page.fields, config);
    if (indexRank < 0) return;
    const group = names.index(locale, parentOf(stem));
    const ranked = candidates.get(group) ?? [];
    if (isInNewRelease) ranked.push({ rank: String(indexRank), file });
    candidates.set(group, ranked);
  };
  for (const [file, { entry }] of before) consider(file, entry, false);
  for (const [file, entry] of changes) consider(file, entry, true);

  const indexes = new Set<string>();
  const rivals = new Set<string>();
  for (const [group, ranked] of candidates) {
    for (const { key, value: file } of await writer.members<string>('names', group)) {
      if (changes.has(file)) continue;
      rivals.add(file);
      ranked.push({ rank: key.split('\t')[1] ?? '', file });
    }
    // Two of equal rank, like index.md and index.html, are both chosen, and so are reported as sharing a URL.
    const best = ranked.map(({ rank }) => rank).sort()[0];
    for (const { rank, file } of ranked) if (rank === best) indexes.add(file);
  }
  return { indexes, rivals };
}

/** A path has one owner. An alias owns nothing, so several pages may have it, and it may be a page's path too. */
async function collisions(writer: ReleaseWriter, { before, after }: LinkPlan): Promise<Problem[]> {
  const errors: Problem[] = [];
  const owners = new Map<string, string>();
  const claimsOf = (version: PlannedEntry | undefined) =>
    version?.rows.filter(([table]) => table === 'claims').map(([, row]) => row.key) ?? [];
  const storedOwner = async (claim: string) => {
    const file = (await writer.table('claims').get(claim))?.value.file;
    return file === undefined || before.has(file) ? undefined : file;
  };
  // A file that keeps its URL has the first right to it.
  for (const [file, version] of after) {
    const old = claimsOf(before.get(file));
    for (const claim of claimsOf(version)) if (old.includes(claim)) owners.set(claim, file);
  }
  for (const [file, version] of after) {
    for (const claim of claimsOf(version)) {
      const path = aliasedPath(claim) ?? claim;
      const owner = path === claim ? (owners.get(claim) ?? (await storedOwner(claim)) ?? file) : file;
      owners.set(claim, owner);
      const line = lineOfClaim(version, path);
      if (isReserved(path)) {
        const remedy = 'Give it another name, slug or permalink.';
        errors.push({ code: 'URL_RESERVED', message: `Edgefold answers ${path} itself`, remedy, file, line });
      } else if (owner !== file && claim.startsWith('name ')) {
        const message = `${owner} and ${file} are both ${claim.slice('name '.length)} in the content`;
        errors.push({ code: 'MOUNT_COLLISION', message, remedy: 'Rename or exclude one, or change mounts.', file });
        break;
      } else if (owner !== file) {
        const message = `${owner} and ${file} ${describeClaim(path)}`;
        const remedy = 'Rename one, or change its slug or permalink.';
        errors.push({ code: 'URL_COLLISION', message, remedy, file, line });
      }
    }
  }
  return errors;
}

function lineOfClaim({ page }: PlannedEntry, path: string): number | undefined {
  const alias = page?.aliases.find((each) => each.path === path)?.key;
  return page?.front.lineOf(alias ?? (page.front.fields.permalink ? 'permalink' : 'slug'));
}

function describeClaim(claim: string): string {
  const [kind, name] = claim.split(' ');
  if (kind === 'singleton') return `are both in ${name}, which has one entry in each locale`;
  if (claim.endsWith(`\t${NOT_FOUND}`)) return 'are both the 404 page';
  if (kind === 'data') return `are both data.${name}`;
  return kind === 'entry' ? 'have the same slug' : `both have the URL ${claim || '/'}`;
}
