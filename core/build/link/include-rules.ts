import { CONFIG_FILE } from '../../foundation/config/config.ts';
import { whyLeftOut } from '../../foundation/config/left-out.ts';
import { contentNameOf, locateFile } from '../../foundation/files/location.ts';
import { sourcePathsOf } from '../../foundation/files/mounts.ts';
import { baseOf, parentOf } from '../../foundation/files/names.ts';
import { EdgefoldError } from '../../foundation/problems/problem.ts';
import type { Root } from '../../foundation/release/release.ts';
import { liesWithin, sectionHidingFile } from './sections.ts';

export type IncludingSite = Pick<Root, 'config' | 'sections'>;

const MAX_INCLUDED_BYTES = 1_000_000;
const MAX_INCLUDES_A_PAGE = 500;
const MAX_CHARACTERS_A_PAGE = 1_000_000;

const SECRET_NAME =
  /\.(pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|env|tfvars|tfstate)$|^id_(rsa|dsa|ecdsa|ed25519)(_sk)?$|^(secrets?|credentials)(\.(json|ya?ml|toml|ini|txt))?$|^dev\.vars$/i;
const COPY_IT = 'Put what readers may see in a file of its own, and include that.';

/** The file that an include names, from the site's folder. `name` starts there if it has a slash first, and else at the page. */
export function includedFile(page: string, name: string): string {
  const segments = name.startsWith('/') ? [] : parentOf(page).split('/').filter(Boolean);
  for (const segment of name.normalize().split('/')) {
    if (segment === '..' && (segments.at(-1) ?? '..') !== '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Throws unless a page may show a file of this name. It reads nothing, so a build and the live site agree. */
export function requireIncludable(page: string, file: string, site: IncludingSite): void {
  const { config } = site;
  if (/[\\:\p{Cc}]/u.test(file))
    throw includeRefused(file, 'its path has a backslash, a colon or a control character', 'Write the path with /.');
  const outerFolder = sourcePathsOf(config.dirs).find((dir) => dir.startsWith('..') && file.startsWith(`${dir}/`));
  const segments = file.slice(outerFolder ? outerFolder.length + 1 : 0).split('/');
  if (segments[0] === '..') throw outsideProject(file);
  // The config may name a folder such as .snippets, whose Markdown and text are then meant to be shown.
  const named = /\.(md|txt)$/.test(file) && config.markdown.includeDirs?.findLast((dir) => file.startsWith(`${dir}/`));
  if ((named ? file.slice(named.length + 1).split('/') : segments).some((segment) => segment.startsWith('.')))
    throw includeRefused(file, 'a name in its path starts with a dot');
  if (SECRET_NAME.test(baseOf(file))) throw includeRefused(file, 'files of that name often hold secrets');
  if (segments.some((segment) => /^(node_modules|_drafts)$/i.test(segment)))
    throw includeRefused(file, 'it is in node_modules or _drafts');
  const leftOut = whyLeftOut(file, { ...config, includeOnly: undefined });
  if (leftOut?.code === 'FILE_EXCLUDED') {
    const remedy =
      'List it under includeOnly instead. A file outside the site’s folders, or in a _folder, is not published anyway.';
    throw includeRefused(file, `exclude in ${CONFIG_FILE} leaves it out`, remedy);
  }
  if (leftOut) throw includeRefused(file, 'it looks like a leftover of some program', 'Rename it.');
  const section = sectionKeeping(file, page, site);
  if (section) throw includeRefused(file, `${section} hides it`, 'Move the file out of that section.');
}

/** The index file that hides a file, unless the page is in its section too. */
function sectionKeeping(file: string, page: string, site: IncludingSite): string | undefined {
  const { config, sections = [] } = site;
  // Not `locateFile`, since a section also hides the files in it that would never be published.
  const name = contentNameOf(file, config.dirs);
  const index = name === undefined ? undefined : sectionHidingFile(name, site);
  const hiding = sections.filter((section) => section.file === index);
  const pageName = locateFile(page, config.dirs, config.collections)?.name ?? '';
  return liesWithin(pageName, hiding, config) ? undefined : index;
}

export function requireIncludableSize(file: string, size: number): void {
  if (size > MAX_INCLUDED_BYTES)
    throw includeRefused(file, `it has over ${MAX_INCLUDED_BYTES} bytes`, 'Include a smaller file, or link to it.');
}

export function requireIncludesFit(page: string, count: number, characters: number): void {
  if (count <= MAX_INCLUDES_A_PAGE && characters <= MAX_CHARACTERS_A_PAGE) return;
  const message =
    count > MAX_INCLUDES_A_PAGE
      ? `The page has over ${MAX_INCLUDES_A_PAGE} includes`
      : `The page would include over ${MAX_CHARACTERS_A_PAGE} characters`;
  throw new EdgefoldError({ code: 'INCLUDE_REFUSED', message, remedy: 'Split the page.', file: page });
}

export function includeRefused(file: string, reason: string, remedy = COPY_IT): EdgefoldError {
  return new EdgefoldError({ code: 'INCLUDE_REFUSED', message: `${file} cannot be included: ${reason}`, remedy });
}

export function outsideProject(file: string): EdgefoldError {
  return includeRefused(file, 'it lies outside the site’s folder', 'Copy it into the site’s folder.');
}

export function includeMissing(file: string): EdgefoldError {
  return new EdgefoldError({
    code: 'INCLUDE_MISSING',
    message: `There is no file ${file} to include`,
    remedy: 'Give its path from the page’s folder, or from the site’s folder with a slash first.',
  });
}
