import { textAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import { plainText } from '../../../../core/foundation/html/plain-text.ts';
import { tokenizeHtml } from '../../../../core/foundation/html/tokens.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { siteAddress } from '../../old-site/address.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Page } from './pages.ts';
import type { Settings } from './settings.ts';

const LOCAL_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|0\.0\.0\.0)(:\d+)?(?=\/|$)/;

export function siteOf(site: OldSite, { languages: [{ config }] }: Settings, pages: Page[]): NewConfig['site'] {
  const address = (textAt(config, 'baseurl') ?? '').replace(/^\/\//, 'https://').replace(LOCAL_ORIGIN, '');
  const description = textAt(config, 'params', 'description') ?? textAt(config, 'description');
  const authors = [valueAt(config, 'params', 'author'), valueAt(config, 'author')];
  return {
    title: textAt(config, 'title'),
    description: description && plainText(tokenizeHtml(description)).trim(),
    url: siteAddress(site, address, address.startsWith('/') ? address : ''),
    timeZone: textAt(config, 'timezone'),
    author: authors.map((author) => textAt(author) ?? textAt(author, 'name')).find(Boolean),
    ...(valueAt(config, 'enableemoji') === true && { enableEmoji: true }),
    params: usedParams(site, config, pages),
  };
}

/** Only those that `param` prints, since the rest are the old theme's, and may be keys to other services. */
function usedParams(site: OldSite, config: JsonObject, pages: Page[]): JsonObject {
  const calls = pages.flatMap(({ file }) => [...site.page(file).body.matchAll(/\{\{[<%]\s*_?param\s+["`]?([\w-]+)/g)]);
  const entries = calls.flatMap(([, name = '']): [string, Json][] => {
    const value = valueAt(config, 'params', name.toLowerCase());
    return value === undefined ? [] : [[name.toLowerCase(), value]];
  });
  return Object.fromEntries(entries);
}
