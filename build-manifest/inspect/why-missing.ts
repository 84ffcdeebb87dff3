import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { join as joinName } from '../../core/files/names.ts';
import { placeOf } from '../../core/files/place.ts';
import { suggest } from '../../core/problems/suggest.ts';
import type { Claim } from '../../core/release/rows.ts';
import { withoutTrailingSlash } from '../../core/routes/address.ts';
import { Moment } from '../../core/schedule/schedule.ts';
import type { Site } from '../../core/site/site.ts';
import type { Row } from '../../core/tree/node.ts';
import type { Builder, Built } from '../builder.ts';

const SOURCES = ['', '.md', '.markdown', '.mdx', '.html', '.json', '.yaml', '/index.md', '/README.md'];

/** Why a path answers 404, as a sentence. */
export function whyMissing(
  path: string,
  claims: Row<Claim>[],
  { result }: Built,
  { dir }: Builder,
  site: Site,
): string {
  const { dirs, collections } = site.release.root.config;
  const bare = withoutTrailingSlash(path);
  const files = SOURCES.map((ending) => joinName(dirs.content, bare.slice(1) + ending));
  const claim =
    claims.find(({ key }) => key === bare) ?? claims.find(({ value }) => !value.to && files.includes(value.file));
  if (claim) return whyNotThere(claim, site.now);
  const error = result.errors.find(({ file = '' }) => files.includes(file));
  if (error) return `${error.file}:${error.line ?? 1} is in error: ${error.message}`;
  const unread = files.find((file) => existsSync(join(dir, file)) && !placeOf(file, dirs, collections));
  if (unread)
    return `${unread} is not published. Names that start with _ or . are private, and so are the site's own files.`;
  const near = suggest(
    path,
    claims.flatMap(({ value }) => value.page?.url ?? []),
  );
  return `No file has this URL.${near ? ` Did you mean ${near}?` : ''}`;
}

function whyNotThere({ value: { file, page }, schedule }: Row<Claim>, now: number): string {
  const [from, until] = schedule[0] ?? [];
  if (from === undefined || until === undefined) return `${file} is hidden: it is a draft, or is archived.`;
  if (now < from) return `${file} is hidden until ${new Date(from).toISOString()}, by its publishAt.`;
  if (!new Moment(now).sees(schedule))
    return `${file} has been hidden since ${new Date(until).toISOString()}, by its unpublishAt.`;
  return page ? `${file} is at ${page.url}.` : `${file} is not a page, or is an entry with no URL.`;
}
