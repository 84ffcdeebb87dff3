import { urlOfImport } from '../../../../core/build/dialects/mdx/file-urls.ts';
import { listAt, objectAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { noteThemeFiles } from '../../old-site/notes.ts';
import type { OldSite } from '../../old-site/old-site.ts';

const ACCENT = /--sl-color-accent:\s*(#[\da-f]{3,6})\b/i;
/** The icons whose links are often to an address that does not show the service. */
const ICON = /^(?:discord|mastodon|github|gitlab|youtube)$/;

/** The logo may lie anywhere among the sources, so `mounts` has what must be served for it. */
export function themeOf(
  options: JsonObject,
  site: OldSite,
): { theme: NewConfig['theme']; mounts: Record<string, string> } {
  const mounts: Record<string, string> = {};
  const [light, dark] = [['light', 'src'], ['dark']].map((keys) => {
    const typed = keys.map((key) => textAt(options, 'logo', key)).find(Boolean);
    const file = nameOf(typed?.replace(/^[~@]\//, 'src/') ?? '');
    if (!site.hasFile(file)) return undefined;
    if (/^(src\/assets|public)\//.test(file)) return urlOfImport(file.replace(/^public/, ''));
    mounts[file] = `assets/${file.replace(/.*\//, '')}`;
    return `/${mounts[file]}`;
  });
  const sheets = textsAt(options, 'customCss')
    .map((name) => nameOf(name))
    .filter((name) => site.hasFile(name));
  const overrides = Object.values(objectAt(options, 'components')).flatMap((name) => textAt(name) ?? []);
  noteThemeFiles(site, 'Starlight', [...sheets, ...overrides.map((name) => nameOf(name))]);
  const theme = {
    logo: light && dark ? { light, dark } : light,
    logoReplacesTitle: (light !== undefined && valueAt(options, 'logo', 'replacesTitle') === true) || undefined,
    accent: sheets.map((name) => ACCENT.exec(site.text(name))?.[1]).find(Boolean),
    editUrl: textAt(options, 'editLink', 'baseUrl')?.replace(/\/?$/, '/'),
    social: socialOf(options),
  };
  return { theme, mounts };
}

/** A list of links, or in earlier versions an address for each service. */
function socialOf({ social }: JsonObject): { title: string; url: string; icon?: string }[] {
  const links = Array.isArray(social)
    ? listAt(social)
    : Object.entries(objectAt(social)).map(([label, href]) => ({ label, href, icon: label }));
  return links.flatMap((link) => {
    const [title, url] = [textAt(link, 'label'), textAt(link, 'href')];
    return title && url ? { title, url, icon: ICON.exec(textAt(link, 'icon') ?? '')?.[0] } : [];
  });
}
