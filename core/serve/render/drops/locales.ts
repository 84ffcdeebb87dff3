import { languageOf } from '../../../foundation/locales/language.ts';
import { type Address, urlOf } from '../../../foundation/urls/address.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { translationsOf, untranslatedAddress } from '../../site/translations.ts';
import { findGenerated } from '../../site/view.ts';

export interface LocaleChoice {
  code: string;
  readonly name: string;
  dir: string;
  /** This page for a reader of that locale, else that locale's home page. */
  url: string;
  isCurrent: boolean;
  isTranslated: boolean;
}

/** What a language switcher shows, and what hreflang is made from. */
export async function localeChoices({ view, reader, locale }: RenderScope): Promise<LocaleChoice[]> {
  const { summary, handles, subject } = view;
  const translations = await translationsOf({ ...summary, handles }, reader);
  const addressInLocale = async (code: string): Promise<Address | undefined> => {
    if (subject.kind === 'error' || subject.kind === 'attachment') return undefined;
    if (code === summary.locale) return summary;
    return handles
      ? translations.get(code)
      : (await findGenerated({ locale: code, path: summary.path }, reader))?.summary;
  };
  return Promise.all(
    reader.config.locales.supported.map(async (code) => {
      const translation = await addressInLocale(code);
      const original = await addressInLocale(reader.config.locales.default);
      const fallback = original && untranslatedAddress(original, code, reader);
      const address = translation ?? (fallback?.locale === code ? fallback : { locale: code, path: '' });
      return {
        code,
        get name() {
          return languageOf(code).name;
        },
        dir: languageOf(code).dir,
        url: urlOf(address, reader.config),
        isCurrent: code === locale,
        isTranslated: translation !== undefined,
      };
    }),
  );
}
