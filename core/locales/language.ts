const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

export interface Language {
  /** In the language itself. */
  name: string;
  dir: 'ltr' | 'rtl';
}

const languages = new Map<string, Language>();

/** `locale` is one of the site's own. */
export function languageOf(locale: string): Language {
  let language = languages.get(locale);
  if (!language) {
    let name: string | undefined;
    language = {
      dir: RIGHT_TO_LEFT.has(new Intl.Locale(locale).maximize().script ?? '') ? 'rtl' : 'ltr',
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
