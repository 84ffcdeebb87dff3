const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

export interface Language {
  /** In the language itself. */
  name: string;
  dir: 'ltr' | 'rtl';
  /** As in `da_DK`, for Open Graph, which does not know a bare language. */
  withTerritory: string;
}

const languages = new Map<string, Language>();

/** `locale` must be one of the site's locales. */
export function languageOf(locale: string): Language {
  let language = languages.get(locale);
  if (!language) {
    let name: string | undefined;
    const { language: code, script = '', region } = new Intl.Locale(locale).maximize();
    language = {
      dir: RIGHT_TO_LEFT.has(script) ? 'rtl' : 'ltr',
      withTerritory: region ? `${code}_${region}` : code,
      // Loading a language's names takes milliseconds, and most sites have one language and never ask.
      get name() {
        name ??= (new Intl.DisplayNames(locale, { type: 'language' }).of(locale) ?? locale).replace(/^./u, (letter) =>
          letter.toLocaleUpperCase(locale),
        );
        return name;
      },
    };
    languages.set(locale, language);
  }
  return language;
}
