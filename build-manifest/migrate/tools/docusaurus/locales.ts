import { listAt, objectAt, textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import type { NavItem } from '../../../../core/foundation/config/nav-items.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import { nameOf } from '../../old-site/names.ts';
import { isCode } from '../../old-site/script.ts';
import { dataIn } from './data-file.ts';
import type { Section } from './sections.ts';
import type { Settings } from './settings.ts';

export interface Locales {
  default: string;
  /** The folder of each other locale's translations. */
  folders: Map<string, string>;
  /** Those whose translations are not among the files, as when a service supplies them for each build. */
  absent: string[];
}

export function localesOf(settings: Settings): Locales {
  const { site, config } = settings;
  const i18n = objectAt(config, 'i18n');
  const first = settings.text(config, 'i18n', 'defaultLocale') ?? 'en';
  const root = textAt(i18n, 'path') ?? 'i18n';
  const isUnknown = listAt(i18n, 'locales').some(isCode);
  if (isUnknown) settings.noteCode('i18n.locales');
  const listed = isUnknown ? site.namesIn(root).filter((name) => site.hasFolder(nameOf(root, name))) : [];
  const others = [...textsAt(i18n, 'locales'), ...listed].filter((locale) => locale !== first);
  const folderOf = (locale: string) => nameOf(root, textAt(i18n, 'localeConfigs', locale, 'path') ?? locale);
  const absent = others.filter((locale) => !site.hasFolder(folderOf(locale)));
  if (absent.length > 0)
    site.note({
      code: 'SETTING_DROPPED',
      message: `${root} has no folder for ${absent.join(', ')}, so those URLs lead to the pages in ${first}`,
      remedy: 'To keep the locales, download their translations and migrate again.',
      file: settings.file,
    });
  const present = others.filter((locale) => !absent.includes(locale));
  return { default: first, folders: new Map(present.map((locale) => [locale, folderOf(locale)])), absent };
}

/** Gives a function from the key and label of a sidebar's item to its title in each locale. */
export function titlesOf(section: Section, locales: Locales, { site }: Settings) {
  const tables = [...locales.folders].map(([locale, folder]): [string, JsonObject] => {
    return [locale, objectAt(dataIn(nameOf(folder, `${section.translated}.json`), site))];
  });
  return (key: string, label: string): NavItem['title'] => {
    const titles = tables.flatMap(([locale, table]) => {
      const title = textAt(table, key, 'message');
      return title && title !== label ? [[locale, title]] : [];
    });
    return titles.length > 0 ? { [locales.default]: label, ...Object.fromEntries(titles) } : label;
  };
}
