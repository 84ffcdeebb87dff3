import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { isWithin } from '../../../../core/foundation/files/names.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import { EdgefoldError } from '../../../../core/foundation/problems/problem.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';

/** What a vault's settings say. */
export interface Vault {
  hasStrictLineBreaks: boolean;
  /** Files and folders that are no part of the site, whatever their notes say. */
  leftOut: string[];
  /** The folders that Publish's filters name. */
  included: string[];
  excluded: string[];
  plugins: string[];
  /** The site options of Publish, if the vault has a copy. They are otherwise kept on its server. */
  options: Json;
}

export const SITE_OPTIONS = 'site-options.json';

export function readVault(site: OldSite, files: string[]): Vault {
  const settings = (name: string) => settingsIn(site, `.obsidian/${name}.json`);
  const app = settings('app');
  const publish = settings('publish');
  const templates = [
    textAt(settings('templates'), 'folder'),
    textAt(settings('plugins/templater-obsidian/data'), 'templates_folder'),
    textAt(settings('plugins/templater-obsidian/data'), 'user_scripts_folder'),
  ];
  const named = (names: (string | undefined)[]) => names.map((name) => nameOf(name ?? '')).filter(Boolean);
  const ignored = textsAt(app, 'userIgnoreFilters').flatMap((filter) => ignoredBy(filter, files, site));
  return {
    hasStrictLineBreaks: valueAt(app, 'strictLineBreaks') === true,
    leftOut: named([...templates, ...ignored]),
    included: named(textsAt(publish, 'included')),
    excluded: named(textsAt(publish, 'excluded')),
    plugins: textsAt(settings('community-plugins')),
    options: settingsIn(site, SITE_OPTIONS),
  };
}

export function isWithinAny(file: string, folders: string[]): boolean {
  return folders.some((folder) => isWithin(file, folder));
}

function settingsIn(site: OldSite, file: string): Json {
  try {
    return site.hasFile(file) ? site.data(file) : {};
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    noteUnread(site, file, 'This file cannot be read');
    return {};
  }
}

/** A filter is the start of a path, or a regular expression between slashes. */
function ignoredBy(filter: string, files: string[], site: OldSite): string[] {
  const source = /^\/(.+)\/$/s.exec(filter)?.[1];
  if (source === undefined) {
    if (filter.endsWith('/') && site.hasFolder(filter)) return [filter];
    return filter === '' ? [] : files.filter((file) => file.toLowerCase().startsWith(filter.toLowerCase()));
  }
  try {
    const pattern = new RegExp(source, 'i');
    return files.filter((file) => pattern.test(file));
  } catch {
    noteUnread(site, '.obsidian/app.json', `The filter ${filter} is no regular expression`);
    return [];
  }
}

function noteUnread(site: OldSite, file: string, reason: string): void {
  const message = `${reason}, so whatever it keeps private is not kept out`;
  site.note({ code: 'MAYBE_PRIVATE', message, remedy: 'Correct it, and migrate again.', file });
}
