import { isJsonObject, type Json, type JsonObject } from '../json/json.ts';

const pluralRules = new Map<string, Intl.PluralRules>();

/**
 * A UI string in the reader's locale, else its language, else the site's default, else English; else the key itself.
 * `files` are in order of rank, each keyed by locale and then by string, or the other way round.
 */
export function translate(
  key: string,
  values: Record<string, unknown>,
  locale: string,
  defaultLocale: string,
  files: readonly JsonObject[],
): string {
  for (const candidate of new Set([...shortenings(locale), ...shortenings(defaultLocale), 'en'])) {
    for (const file of files) {
      const found = byKey(byLocale(file, candidate), key) ?? byLocale(byKey(file, key), candidate);
      const text = isJsonObject(found) ? pluralForm(found, Number(values.count), candidate) : found;
      if (typeof text === 'string' || typeof text === 'number') return fill(String(text), values);
    }
  }
  return fill(key, values);
}

function shortenings(locale: string): string[] {
  const parts = locale.toLowerCase().split('-');
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('-'));
}

function byLocale(map: Json | undefined, locale: string): Json | undefined {
  if (!isJsonObject(map)) return undefined;
  const key = Object.keys(map).find((each) => each.toLowerCase() === locale);
  return key === undefined ? undefined : map[key];
}

/** `nav.home` is a key of its own, or `home` within `nav`. */
function byKey(map: Json | undefined, key: string): Json | undefined {
  if (!isJsonObject(map)) return undefined;
  if (Object.hasOwn(map, key)) return map[key];
  const dot = key.indexOf('.');
  return dot > 0 ? byKey(byKey(map, key.slice(0, dot)), key.slice(dot + 1)) : undefined;
}

function pluralForm(forms: JsonObject, count: number, locale: string): Json | undefined {
  if (!pluralRules.has(locale)) pluralRules.set(locale, new Intl.PluralRules(locale));
  const zeroForm = count === 0 ? forms.zero : undefined;
  const category = pluralRules.get(locale)?.select(count) ?? 'other';
  return zeroForm ?? forms[category] ?? forms.other;
}

function fill(text: string, values: Record<string, unknown>): string {
  return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name] ?? '') : whole,
  );
}
