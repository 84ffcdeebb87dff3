import { basename } from 'node:path';
import { textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { indexRankOf } from '../../../../core/foundation/collections/content-nodes.ts';
import { isExcludedBy } from '../../../../core/foundation/config/left-out.ts';
import { withoutExtension } from '../../../../core/foundation/files/names.ts';
import { isReserved } from '../../../../core/foundation/urls/reserved.ts';
import { globOf } from '../../old-site/globs.ts';
import type { NewConfig, OldUrl, ToolReader } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { APP_FILES, isUsable, noteAppFile, THEME_FILES } from './left-out.ts';
import { navOf } from './navigation.ts';
import { publishedNotes } from './published.ts';
import { isWithinAny, readVault, SITE_OPTIONS } from './vault.ts';

const HOME_NAME = /^[\W\d_]*(home|homepage|start here|welcome)\.md$/i;

export const read: ToolReader = (site) => {
  const all = site.filesIn('');
  const vault = readVault(site, all);
  const { options } = vault;
  const files = all.filter((file) => !isWithinAny(file, vault.leftOut));
  const appFiles = new Set(files.filter((file) => APP_FILES.some((glob) => isExcludedBy(glob, file))));
  const markdown = files.filter((file) => /\.md$/i.test(file) && !appFiles.has(file));
  const unusable = new Set(markdown.filter((file) => !isUsable(site, file)));
  const { notes, defaults } = publishedNotes(
    site,
    markdown.filter((file) => !unusable.has(file)),
    vault,
  );
  for (const file of appFiles) noteAppFile(site, file);
  noteLeftovers(site, vault.plugins);

  const home = markdown.some((note) => isAtTop(site, note))
    ? undefined
    : homeOf(site, notes, textAt(options, 'indexFile'));
  const logo = files.find((file) => file === textAt(options, 'logo'));
  const order = textsAt(options, 'navigationOrdering');
  const unlisted = textsAt(options, 'navigationHiddenItems');
  const listed = notes.filter((note) => !isWithinAny(note, unlisted));
  const config: NewConfig = {
    site: { title: textAt(options, 'siteName') ?? basename(site.dir) },
    dirs: { content: '.' },
    mounts: mountsOfUnderscored(files),
    markdown: {
      dialects: ['obsidian'],
      breaks: !vault.hasStrictLineBreaks && valueAt(options, 'strictLineBreaks') !== true,
      math: true,
    },
    urls: { plus: true },
    trailingSlash: 'never',
    theme: { logo: logo && encodeURI(`/${logo}`) },
    defaults: [...defaults, ...(home ? [{ files: globOf(home), fields: { permalink: '/' } }] : [])],
    linkedOnly: ['**', '!/favicon*', ...(logo ? [`!${globOf(logo)}`] : [])],
    exclude: [
      ...APP_FILES,
      ...[...THEME_FILES, SITE_OPTIONS].filter((file) => site.hasFile(file)).map(globOf),
      ...[...vault.leftOut, ...unusable].map(globOf),
    ],
    nav:
      order.length + unlisted.length > 0
        ? navOf(listed, [home ?? `${textAt(options, 'indexFile')}.md`, ...order])
        : undefined,
  };
  return { config, oldUrls: notes.flatMap((note) => oldUrlsOf(site, note)) };
};

function oldUrlsOf(site: OldSite, file: string): OldUrl[] {
  const permalink = textAt(site.page(file).fields, 'permalink');
  const paths = [withoutExtension(file).replaceAll(' ', '+'), ...(permalink === undefined ? [] : [nameOf(permalink)])];
  return paths.map((path) => ({ path: `/${path}`, file }));
}

/** Whether a note has the URL `/` by its own name or permalink. A hidden note keeps its URL from others too. */
function isAtTop(site: OldSite, note: string): boolean {
  const permalink = textAt(site.page(note).fields, 'permalink');
  return permalink === undefined ? indexRankOf(withoutExtension(note)) >= 0 : permalink === '/';
}

function homeOf(site: OldSite, notes: string[], chosen: string | undefined): string | undefined {
  const fieldsOf = (note: string) => site.page(note).fields;
  const free = notes.filter((note) => fieldsOf(note).permalink === undefined);
  return (
    free.find((note) => note === `${chosen}.md` || fieldsOf(note)['dg-home'] === true) ??
    free.find((note) => HOME_NAME.test(note) && !note.includes('/'))
  );
}

/** Edgefold passes over a folder such as `_attachments`, unless it is mounted. */
function mountsOfUnderscored(files: string[]): Record<string, string> {
  const folders = files.flatMap((file) => /^(?:.*\/)?_[^/]*(?=\/)/.exec(file)?.[0] ?? []);
  const isTaken = (folder: string) => isReserved(`/${folder}`) || /^_data(\/|$)/.test(folder);
  return Object.fromEntries(folders.map((folder) => [folder, isTaken(folder) ? folder.slice(1) : folder]));
}

function noteLeftovers(site: OldSite, plugins: string[]): void {
  for (const file of THEME_FILES.filter((each) => site.hasFile(each))) {
    const remedy = 'Put the styles that the site needs into styles/, and list its scripts under bundles.';
    site.note({
      code: 'THEME_NOT_USED',
      message: 'This is written for Obsidian’s pages, so it is not used',
      remedy,
      file,
    });
  }
  if (plugins.length > 0)
    site.note({
      code: 'PLUGIN_NOT_RUN',
      message: `The vault’s plugins are not run: ${plugins.join(', ')}`,
      remedy: 'Where one adds to a note, write out what it shows.',
      file: '.obsidian/community-plugins.json',
    });
}
