import { objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { isCode } from '../../old-site/script.ts';

export interface Locales {
  config: NewConfig['locales'];
  default: string;
  /** The folder of the default locale's pages. Empty if they lie at the top. */
  defaultFolder: string;
  /** The names of all locales that have a folder. */
  folders: string[];
  /** The locale for each language tag that translations of labels go by. */
  byLanguage: Map<string, string>;
}

/** A locale is named after its folder, since that is what its URLs start with. */
export function localesOf(options: JsonObject): Locales {
  const given = isCode(options.locales) ? {} : objectAt(options, 'locales');
  const languageOf = (key: string) => textAt(given, key, 'lang') ?? (key === 'root' ? 'en' : key);
  const nameOf = (key: string) => (key === 'root' ? languageOf(key) : key);
  const keys = Object.keys(given);
  const defaultKey = 'root' in given ? 'root' : (textAt(options, 'defaultLocale') ?? keys[0] ?? 'root');
  const strategy = defaultKey === 'root' ? undefined : 'prefix-all';
  return {
    config: keys.length > 0 ? { default: nameOf(defaultKey), supported: keys.map(nameOf), strategy } : undefined,
    default: nameOf(defaultKey),
    defaultFolder: defaultKey === 'root' ? '' : defaultKey,
    folders: keys.filter((key) => key !== 'root'),
    byLanguage: new Map(keys.map((key) => [languageOf(key), nameOf(key)])),
  };
}
