import type { VNode } from 'preact';
import type { Document } from '../../core/edit/protocol.ts';
import { entryPath, send } from '../api.ts';
import { goTo, linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import type { Action } from '../work.ts';

export function languageName(locale: string): string {
  return new Intl.DisplayNames('en', { type: 'language' }).of(locale) ?? locale;
}

/** The entry in each of the site's locales, and a way to add those that it lacks. */
export function TranslationBar({ document, action }: { document: Document; action: Action }): VNode | null {
  const { schema, can } = useSession();
  const { supported, default: defaultLocale } = schema.locales;
  const offered = schema.collections[document.collection ?? '']?.locales ?? supported;
  if (offered.length < 2) return null;
  const original = document.translations.find(({ locale }) => locale === defaultLocale)?.file ?? document.file;
  const add = (locale: string) =>
    action.run(async () => {
      const { file } = await send<Document>('POST', `${entryPath(original)}/translations`, { body: { locale } });
      goTo('entry', { file });
      return undefined;
    });
  return (
    <nav class="row locales" aria-label="Translations">
      {offered.map((locale) => {
        const { file, stale } = document.translations.find((each) => each.locale === locale) ?? {};
        if (!file)
          return (
            can('write') && (
              <button key={locale} type="button" class="chip" onClick={() => add(locale)}>
                Add {languageName(locale)}
              </button>
            )
          );
        return (
          <a
            key={locale}
            class="chip"
            href={linkTo('entry', { file })}
            aria-current={file === document.file ? 'page' : undefined}
          >
            {languageName(locale)} {stale && <span class="badge stale">original changed</span>}
          </a>
        );
      })}
    </nav>
  );
}
