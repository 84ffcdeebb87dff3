import type { Config } from '../config/config.ts';
import { mountedName, mountsOf, sourcePathsOf, sourcesOfName } from './mounts.ts';
import { extensionOf, isWithin, nameBelow } from './names.ts';

/** The prefix of the default theme's files, which are outside the site. */
export const THEME = 'edgefold:';

/** The prefix of the files that the build has bundled. */
export const BUNDLE = 'bundle:';

/** `scripts` are the sources beside components and blocks, which the build turns into `bundles`. */
type Area = 'content' | 'data' | 'public' | 'templates' | 'styles' | 'strings' | 'scripts' | 'bundles';

/** The part that a file plays in a site. */
export interface FileLocation {
  area: Area;
  /** Relative to the area's folder. */
  name: string;
  theme: boolean;
}

type Dirs = Config['dirs'];
type Collections = Config['collections'];

const THEME_DIRS: Dirs = { content: 'content', templates: 'templates', styles: 'styles', public: 'public' };
const JUNK_NAME =
  /^(thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r|__macosx|node_modules|#.*#|~\$.*|.*~|.*\.(swp|swo|bak|tmp|orig))$/i;
const DATA = /^_data\/(.+\.(ya?ml|json|toml|csv|tsv))$/is;
const SCRIPT = /(^|\/)_(components|blocks)\/[^/]+(?<!\.d|\.test)\.(tsx?|jsx?|css)$/;
/** Text that is no template by its name, but that a template may include. */
const INCLUDE = /^(?=_includes\/).*(?:\.(?:svg|js|css|md|txt|json|xml|htm)|\/[^/.]+)$/s;
const STRINGS = /^i18n\.(ya?ml|json)$/;
const PROJECT_FILE =
  /^(edgefold\.ya?ml|wrangler\.(toml|jsonc?)|package(-lock)?\.json|npm-shrinkwrap\.json|(yarn|bun|deno)\.lockb?|pnpm-.*\.yaml|(ts|js)config.*\.json|biome\.jsonc?|worker(-configuration\.d)?\.[jt]s|Gemfile(\.lock)?)$/;

/** Where a file belongs, or nothing if it is no part of the site. `file` is relative to the site folder. */
export function locateFile(file: string, dirs: Dirs, collections: Collections = {}): FileLocation | undefined {
  if (file.startsWith(BUNDLE)) return { area: 'bundles', name: file.slice(BUNDLE.length), theme: false };
  if (file.startsWith(THEME)) {
    const location = locateFile(file.slice(THEME.length), THEME_DIRS);
    return location && { ...location, theme: true };
  }
  if (STRINGS.test(file)) return { area: 'strings', name: file, theme: false };
  const found = areaOf(file, dirs, true);
  if (!found || !isAdmitted(found, true, collections)) return undefined;
  const { area, name } = found;
  if (area === 'content' && name.startsWith('_data/') && !isInDataCollection(name, collections)) {
    const data = DATA.exec(name)?.[1];
    return data === undefined ? undefined : { area: 'data', name: data, theme: false };
  }
  if (area === 'templates' && SCRIPT.test(name)) return { area: 'scripts', name, theme: false };
  if (area === 'templates' && STRINGS.test(name)) return { area: 'strings', name, theme: false };
  if (area === 'templates' && !['liquid', 'html'].includes(extensionOf(name)) && !INCLUDE.test(name)) return undefined;
  if (area === 'content' && ((PROJECT_FILE.test(file) && !found.isNamed) || extensionOf(name) === 'liquid'))
    return undefined;
  return { area, name, theme: false };
}

/** Whether a folder can hold any part of the site, so that readers and watchers need not enter the rest. */
export function isSiteFolder(folder: string, dirs: Dirs, collections: Collections = {}): boolean {
  if (sourcePathsOf(dirs).some((dir) => `${dir}/`.startsWith(`${folder}/`))) return true;
  const found = areaOf(folder, dirs, false);
  return found !== undefined && isAdmitted(found, false, collections);
}

/** The name in the content of any path that lies there, even one that is not published. */
export function contentNameOf(path: string, dirs: Dirs, isFile = true): string | undefined {
  const found = areaOf(path, dirs, isFile);
  return found?.area === 'content' && !found.name.startsWith('../') ? found.name : undefined;
}

/** The files or folders, from the site folder, that would have this name in the content. Without mounts there is one. */
export function filesNamed(name: string, dirs: Dirs, isFile = true): string[] {
  const files = [...new Set(sourcesOfName(name, dirs))];
  return mountsOf(dirs).length === 0 ? files : files.filter((file) => contentNameOf(file, dirs, isFile) === name);
}

interface Found {
  area: (typeof FOLDER_AREAS)[number];
  name: string;
  /** How many of the name's segments are a mount's place. */
  placed?: number;
  /** A mount names this very path. */
  isNamed?: boolean;
}

const FOLDER_AREAS = ['templates', 'styles', 'public', 'content'] as const;

/** If the configured folders and mounts nest, the file belongs to the innermost. */
function areaOf(file: string, dirs: Dirs, isFile: boolean): Found | undefined {
  let found: Found | undefined;
  for (const area of FOLDER_AREAS) {
    const prefix = dirs[area] && `${dirs[area]}/`;
    const name = file.slice(prefix.length);
    if (file.startsWith(prefix) && (!found || name.length < found.name.length)) found = { area, name };
  }
  const mount = mountsOf(dirs).find(({ source }) => isWithin(file, source));
  if (!mount) return found;
  const rest = nameBelow(mount.source, file);
  if (found && found.name.length < rest.length) return found;
  // Data has no URL, so it stays where it is when the content folder moves.
  if (mount.source === dirs.content && isWithin(rest, '_data')) return found;
  const name = mountedName(file, mount, isFile);
  const placed = name.split('/').length - (rest ? rest.split('/').length : 0);
  return { area: 'content', name, placed, isNamed: rest === '' };
}

function isAdmitted({ area, name, placed = 0 }: Found, isFile: boolean, collections: Collections): boolean {
  return name.split('/').every((segment, index, segments) => {
    if (index < placed) return true;
    if (JUNK_NAME.test(segment)) return false;
    if (segment.startsWith('.')) return area === 'public' && segment === '.well-known';
    if (area !== 'content' || !segment.startsWith('_')) return true;
    if (isFile && index === segments.length - 1) return /^_index\./i.test(segment) && isPageName(segment);
    // A collection's folder is read whatever its name, at the top or within a locale's folder.
    const leadsToCollection = (start: number) =>
      start <= index &&
      Object.values(collections).some(({ path }) =>
        `${path}/`.startsWith(`${segments.slice(start, index + 1).join('/')}/`),
      );
    if (index === 0 && segment === '_data') return true;
    if (leadsToCollection(0)) return true;
    const mayBeInLocaleFolder = /^[a-z]{2,3}(-\w+)*$/i.test(segments[0] ?? '');
    return mayBeInLocaleFolder && leadsToCollection(1);
  });
}

function isInDataCollection(name: string, collections: Collections): boolean {
  return Object.values(collections).some(({ path }) => path.startsWith('_data/') && name.startsWith(`${path}/`));
}

function isPageName(name: string): boolean {
  return /\.(md|markdown|mdx|html)$/i.test(name);
}

/** Templates, style sheets, bundles and UI strings. Other files of `styles/`, such as fonts, are served as they are. */
export function isDesign({ area, name }: FileLocation): boolean {
  return (
    area === 'templates' ||
    area === 'strings' ||
    area === 'bundles' ||
    (area === 'styles' && extensionOf(name) === 'css')
  );
}
