import { LRUCache } from 'lru-cache';
import { Html } from '../../../foundation/html/html.ts';
import { isJsonObject } from '../../../foundation/json/json.ts';
import { type Filter, textOf } from '../../../foundation/liquid/engine.ts';
import { instantFrom } from '../../../foundation/liquid/runtime/instant.ts';
import { supportedLocale } from '../../../foundation/locales/locales.ts';
import { EdgefoldError } from '../../../foundation/problems/problem.ts';
import { localizeUrl } from '../../site/localize-url.ts';
import type { SiteHost } from '../../site/render-scope.ts';
import { uiString } from '../../site/ui-strings.ts';

/** Making a formatter costs about a hundred uses of one. */
const dateFormats = new LRUCache<string, Intl.DateTimeFormat>({ max: 100 });

export const localizationFilters: Record<string, Filter<SiteHost>> = {
  t: ({ scope }, key, values) =>
    uiString(
      textOf(key),
      isJsonObject(values)
        ? Object.fromEntries(Object.entries(values).map(([name, value]) => [name, textOf(value)]))
        : {},
      scope,
    ),

  /** `local_date`, `local_date: 'short'`, or the options of `Intl.DateTimeFormat` by name. */
  local_date(host, value, style = 'long') {
    const { locale, timeZone } = host;
    const instant = instantFrom(value, host);
    if (instant === undefined) return value;
    const isNamed = typeof style === 'string' || !isJsonObject(style) || style instanceof Html;
    const key = isNamed ? `${locale} ${timeZone} ${textOf(style)}` : JSON.stringify([locale, timeZone, style]);
    try {
      const format =
        dateFormats.get(key) ??
        new Intl.DateTimeFormat(locale, { timeZone, ...(isNamed ? { dateStyle: textOf(style) as 'long' } : style) });
      if (!dateFormats.has(key)) dateFormats.set(key, format);
      return format.format(instant);
    } catch (error) {
      const remedy = 'Use full, long, medium or short, or options such as `month: "long", year: "numeric"`.';
      throw new EdgefoldError({ code: 'TEMPLATE_FILTER', message: `local_date: ${(error as Error).message}`, remedy });
    }
  },

  locale_url({ scope: { reader, locale } }, url, wanted) {
    return localizeUrl(textOf(url), supportedLocale(textOf(wanted), reader.config.locales) ?? locale, reader);
  },
};
