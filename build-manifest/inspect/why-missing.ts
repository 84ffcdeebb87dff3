import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { whyLeftOut } from '../../core/foundation/config/left-out.ts';
import { filesNamed, locateFile } from '../../core/foundation/files/location.ts';
import { join as joinName } from '../../core/foundation/files/names.ts';
import { suggest } from '../../core/foundation/problems/suggest.ts';
import { tableOf } from '../../core/foundation/release/release.ts';
import type { Claim, Hiding } from '../../core/foundation/release/rows.ts';
import { Moment } from '../../core/foundation/schedule/schedule.ts';
import type { Row } from '../../core/foundation/tree/node.ts';
import { withoutTrailingSlash } from '../../core/foundation/urls/address.ts';
import type { Site } from '../../core/serve/site/site.ts';
import type { Builder, Built } from '../build/builder.ts';
import { hidesAt } from '../build/hidden-notices.ts';

const SOURCES = ['', '.md', '.markdown', '.mdx', '.html', '.json', '.yaml', '/index.md', '/_index.md', '/README.md'];

/** Why a path answers 404, as a sentence. `typed` is what was asked about, which may be a source file. */
export async function whyMissing(
  path: string,
  typed: string,
  claims: Row<Claim>[],
  { result }: Built,
  { dir }: Builder,
  site: Site,
): Promise<string> {
  const { root } = site.release;
  const { dirs, collections } = root.config;
  const bare = withoutTrailingSlash(path);
  const files = [
    ...SOURCES.flatMap((ending) => filesNamed(bare.slice(1) + ending, dirs)),
    ...(bare ? [joinName(dirs.public, bare.slice(1))] : []),
    ...(typed.startsWith('/') ? [] : [typed]),
  ];
  const claim =
    claims.find(({ key }) => key === bare) ?? claims.find(({ value }) => !value.to && files.includes(value.file));
  if (claim) {
    const source = await tableOf(root, 'sources', site.nodes).get(claim.value.file);
    const hiding = source?.value.hidings?.find((each) => hidesAt(site.now, each));
    return hiding ? whyHidden(claim.value.file, hiding) : whyNotThere(claim, site.now);
  }
  const error = result.errors.find(({ file = '' }) => files.includes(file));
  if (error) return `${error.file}:${error.line ?? 1} is in error: ${error.message}`;
  const present = files.filter((file) => existsSync(join(dir, file)));
  const leftOut = present.map((file) => whyLeftOut(file, root.config)).find(Boolean);
  if (leftOut) return `${leftOut.message}.`;
  const unread = present.find((file) => !locateFile(file, dirs, collections));
  if (unread)
    return `${unread} is not published. Names that start with _ or . are private, and so are backups and the site's own files.`;
  const near = suggest(
    path,
    claims.flatMap(({ value }) => value.page?.url ?? []),
  );
  return `No file has this URL.${near ? ` Did you mean ${near}?` : ''}`;
}

function whyHidden(file: string, { key, section, from, until }: Hiding): string {
  if (section) return `${file} is hidden by the ${key} of ${section}.`;
  if (until !== undefined) return `${file} is hidden until ${new Date(until).toISOString()}, by its ${key}.`;
  if (from !== undefined) return `${file} has been hidden since ${new Date(from).toISOString()}, by its ${key}.`;
  return `${file} is hidden by its ${key}.`;
}

function whyNotThere({ value: { file, page }, schedule }: Row<Claim>, now: number): string {
  const [from, until] = schedule[0] ?? [];
  if (from === undefined || until === undefined) return `${file} is hidden: it is a draft, or is archived.`;
  if (now < from) return `${file} is hidden until ${new Date(from).toISOString()}, by its publishAt.`;
  if (!new Moment(now).sees(schedule))
    return `${file} has been hidden since ${new Date(until).toISOString()}, by its unpublishAt.`;
  return page ? `${file} is at ${page.url}.` : `${file} is not a page, or is an entry with no URL.`;
}
