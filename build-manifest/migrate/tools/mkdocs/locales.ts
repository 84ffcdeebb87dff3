import { listAt, objectAt, textAt } from '../../../../core/build/dialects/values/values.ts';
import { isJsonObject, type Json, type JsonObject } from '../../../../core/foundation/json/json.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { isOff, type Settings } from './settings.ts';

/** The languages of the i18n plugin, or else the theme's one. */
export class Locales {
  readonly default: string;
  /** Those that were built. */
  readonly all: string[];
  readonly #languages: Map<string, JsonObject>;
  readonly #plugin: JsonObject | undefined;

  constructor({ plugins, values }: Settings) {
    this.#plugin = plugins.get('i18n');
    const languages = this.#plugin?.languages;
    this.#languages = new Map(
      isJsonObject(languages)
        ? Object.entries(languages).flatMap(([locale, each]) =>
            locale === 'default' ? [] : [[locale, objectAt(each)]],
          )
        : listAt(languages).map((each) => [textAt(each, 'locale') ?? '', objectAt(each)]),
    );
    this.default =
      [...this.#languages].find(([, each]) => each.default === true)?.[0] ??
      textAt(this.#plugin, 'default_language') ??
      textAt(values, 'theme', 'language') ??
      textAt(values, 'theme', 'locale') ??
      'en';
    const built = [...this.#languages].flatMap(([locale, each]) =>
      isOff(each.build) || !/^[a-z]{2,3}\b/i.test(tagOf(locale)) ? [] : locale,
    );
    this.all = [...new Set([this.default, ...built])];
  }

  get config(): NewConfig['locales'] {
    if (this.all.length === 1) return this.default === 'en' ? undefined : { default: tagOf(this.default) };
    return {
      default: tagOf(this.default),
      supported: this.all.map(tagOf),
      fallback: this.hasFallback ? 'show' : 'none',
    };
  }

  get hasFallback(): boolean {
    return !isOff(this.#plugin?.fallback_to_default);
  }

  get usesFolders(): boolean {
    return this.#plugin?.docs_structure === 'folder';
  }

  /** The default language's own `nav`, if it has one. */
  get nav(): Json | undefined {
    return this.#languages.get(this.default)?.nav;
  }

  /** A file's language, and its name without the folder or suffix that says so. */
  split(name: string): { locale: string; rest: string } {
    const [mark, locale = ''] = (this.usesFolders ? /^([\w-]+)\// : /\.([\w-]+)(?=\.\w+$)/).exec(name) ?? [];
    if (!mark || !this.#plugin || !(this.#languages.has(locale) || locale === this.default))
      return { locale: this.default, rest: name };
    return { locale, rest: this.usesFolders ? name.slice(mark.length) : name.replace(/\.[\w-]+(?=\.\w+$)/, '') };
  }

  prefixOf(locale: string): string {
    return locale === this.default ? '' : `/${locale}`;
  }

  /** A title of `nav`, in each language that translates it. */
  titles(title: string): string | Record<string, string> {
    const translated = this.all.flatMap((locale) => {
      const words =
        textAt(this.#languages.get(locale), 'nav_translations', title) ??
        textAt(this.#plugin, 'nav_translations', locale, title);
      return words ? [[tagOf(locale), words] as const] : [];
    });
    return translated.length === 0 ? title : { [tagOf(this.default)]: title, ...Object.fromEntries(translated) };
  }
}

export function tagOf(locale: string): string {
  return locale.replaceAll('_', '-');
}
