import type { Config } from '../config/config.ts';
import { baseOf, extensionOf } from './names.ts';

/** Starts the names of the default theme's files, which lie outside the site. */
export const THEME = 'edgefold:';

export type Area = 'content' | 'public' | 'templates' | 'styles' | 'strings';

/** The part that a file plays in a site. */
export interface Place {
  area: Area;
  /** Relative to the area's folder. */
  name: string;
  theme: boolean;
}

type Dirs = Config['dirs'];

const THEME_DIRS: Dirs = { content: 'content', templates: 'templates', styles: 'styles', public: 'public' };
const LITTER =
  /^(thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r|__macosx|node_modules|#.*#|~\$.*|.*~|.*\.(swp|swo|bak|tmp|orig))$/i;
const STRINGS = /^i18n\.(ya?ml|json)$/;
const PROJECT_FILE =
  /^(edgefold\.ya?ml|wrangler\.(toml|jsonc?)|package(-lock)?\.json|npm-shrinkwrap\.json|(yarn|bun|deno)\.lockb?|pnpm-.*\.yaml|(ts|js)config.*\.json|biome\.jsonc?|worker(-configuration\.d)?\.[jt]s|Gemfile(\.lock)?)$/;

/** Where a file belongs, or nothing if it is no part of the site. `file` is relative to the site folder. */
export function placeOf(file: string, dirs: Dirs): Place | undefined {
  if (file.startsWith(THEME)) {
    const place = placeOf(file.slice(THEME.length), THEME_DIRS);
    return place && { ...place, theme: true };
  }
  if (STRINGS.test(file)) return { area: 'strings', name: file, theme: false };
  const found = areaOf(file, dirs);
  if (!found?.name.split('/').every((segment, index, all) => admits(found.area, segment, index === all.length - 1))) {
    return undefined;
  }
  const { area, name } = found;
  if (area === 'templates' && STRINGS.test(name)) return { area: 'strings', name, theme: false };
  if (area === 'templates' && !['liquid', 'html'].includes(extensionOf(name))) return undefined;
  if (area === 'content' && (PROJECT_FILE.test(file) || extensionOf(name) === 'liquid')) return undefined;
  return { area, name, theme: false };
}

/** Whether a folder can hold any part of the site, so that readers and watchers need not enter the rest. */
export function isSiteFolder(folder: string, dirs: Dirs): boolean {
  if (Object.values(dirs).some((dir) => `${dir}/`.startsWith(`${folder}/`))) return true;
  const found = areaOf(folder, dirs);
  return found?.name.split('/').every((segment) => admits(found.area, segment, false)) ?? false;
}

/** Of folders that nest, the innermost has the file. */
function areaOf(file: string, dirs: Dirs): { area: keyof Dirs; name: string } | undefined {
  let found: { area: keyof Dirs; name: string } | undefined;
  for (const area of ['templates', 'styles', 'public', 'content'] as const) {
    const prefix = dirs[area] && `${dirs[area]}/`;
    const name = file.slice(prefix.length);
    if (file.startsWith(prefix) && (!found || name.length < found.name.length)) found = { area, name };
  }
  return found;
}

function admits(area: Area, segment: string, isFile: boolean): boolean {
  if (LITTER.test(segment)) return false;
  if (segment.startsWith('.')) return area === 'public' && segment === '.well-known';
  return (
    area !== 'content' ||
    !segment.startsWith('_') ||
    (isFile && /^_index\./i.test(baseOf(segment)) && isPageName(segment))
  );
}

function isPageName(name: string): boolean {
  return /\.(md|markdown|mdx|html)$/i.test(name);
}

/** Templates, style sheets and UI strings. Other files of `styles/`, such as fonts, are served as they are. */
export function isDesign({ area, name }: Place): boolean {
  return area === 'templates' || area === 'strings' || (area === 'styles' && extensionOf(name) === 'css');
}
