import { listAt, textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Json } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { titleOfName } from './pages.ts';
import type { Settings } from './settings.ts';

/** Material's named colours. Its black, white and greys are for the header, and would make poor links. */
const COLOURS = new Map(
  Object.entries({
    red: '#ef5350',
    pink: '#e91e63',
    purple: '#ab47bc',
    'deep purple': '#7e57c2',
    indigo: '#3f51b5',
    blue: '#2196f3',
    'light blue': '#03a9f4',
    cyan: '#00bcd4',
    teal: '#009688',
    green: '#4caf50',
    'light green': '#8bc34a',
    lime: '#cddc39',
    yellow: '#ffeb3b',
    amber: '#ffc107',
    orange: '#ffa726',
    'deep orange': '#ff7043',
    brown: '#795548',
  }),
);

/** `servedAt` gives the path of one of the site's files, or nothing if there is no such file. */
export function themeOptions(settings: Settings, servedAt: (name: string) => string | undefined): NewConfig['theme'] {
  const { values } = settings;
  const logo = textAt(values, 'theme', 'logo') ?? '';
  const palettes = listAt(values, 'theme', 'palette');
  const colours = ['primary', 'accent'].flatMap((key) => palettes.map((each) => textAt(each, key)?.replace('-', ' ')));
  const repository = textAt(values, 'repo_url');
  const links = [
    ...(repository ? [{ link: repository, name: textAt(values, 'repo_name') ?? null }] : []),
    ...listAt(values, 'extra', 'social'),
  ].flatMap(socialLink);
  const bare = (url: string) => url.replace(/\/$/, '');
  return {
    logo: /^https?:/.test(logo) ? logo : servedAt(nameOf(logo)),
    accent: colours.map((name) => COLOURS.get(name ?? '')).find(Boolean),
    colorScheme: palettes.length === 1 && textAt(palettes[0], 'scheme') === 'slate' ? 'dark' : undefined,
    social: links.filter(({ url }, at) => links.findIndex((each) => bare(each.url) === bare(url)) === at),
    editUrl: editUrlOf(settings),
  };
}

function socialLink(link: Json): { title: string; url: string; icon?: string }[] {
  const url = textAt(link, 'link');
  if (!url) return [];
  const brand = /brands\/([a-z]+)/.exec(textAt(link, 'icon') ?? '')?.[1];
  const host = URL.parse(url)?.hostname.replace(/^www\./, '') || url.replace('mailto:', '');
  const title = textAt(link, 'name') ?? (brand ? titleOfName(brand) : host);
  // Any host may be Mastodon's, so Edgefold cannot tell it by the address.
  return [{ url, title, icon: brand === 'mastodon' ? brand : undefined }];
}

/** MkDocs' address is that of the folder of pages, and Edgefold's that of the site's folder. */
function editUrlOf({ values, docs, site, file }: Settings): string | undefined {
  const repository = textAt(values, 'repo_url')?.replace(/\/?$/, '/');
  const usual = /\/\/(github|gitlab)\.com\//.test(repository ?? '') ? 'edit/master/docs/' : undefined;
  const template = textAt(values, 'edit_uri_template')?.replace(/\{path\}$/, '');
  const typed = template ?? (valueAt(values, 'edit_uri') === undefined ? usual : textAt(values, 'edit_uri'));
  const address = typed ? URL.parse(typed.replace(/\/?$/, '/'), repository)?.href : undefined;
  if (!address || address.endsWith(`/${docs}/`)) return address?.slice(0, -docs.length - 1);
  const message = `The address for editing, ${address}, does not end in the folder ${docs}, so pages have no such link`;
  site.note({ code: 'SETTING_DROPPED', message, remedy: 'Set theme.editUrl in edgefold.yaml.', file });
  return undefined;
}
