import { plainText } from '../../../../core/foundation/html/plain-text.ts';
import { tokenizeHtml } from '../../../../core/foundation/html/tokens.ts';
import type { Json, JsonObject } from '../../../../core/foundation/json/json.ts';
import { siteAddress } from '../../old-site/address.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { listAt, nameOf, textAt, textsAt, valueAt } from '../../old-site/values.ts';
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

export function markdownOf({ config }: Settings, pages: Page[]): NewConfig['markdown'] {
  const goldmark = valueAt(config, 'markup', 'goldmark');
  const typographer = valueAt(goldmark, 'extensions', 'typographer');
  // Themes that typeset in the browser have a switch of one of these names.
  const asksForMath = (holder: Json | undefined) =>
    ['math', 'katex', 'mathjax'].some((key) => valueAt(holder, key) === true);
  const hasMath =
    valueAt(goldmark, 'extensions', 'passthrough', 'enable') === true ||
    [valueAt(config, 'params'), ...pages.flatMap(({ fields }) => [fields, fields.params])].some(asksForMath);
  return {
    dialects: ['hugo'],
    typographer: (typographer !== false && valueAt(typographer, 'disable') !== true) || undefined,
    breaks: valueAt(goldmark, 'renderer', 'hardwraps') === true || undefined,
    math: hasMath,
  };
}

/** Hugo has no keys for these, so they are read where the most used themes have them. */
export function themeOf(site: OldSite, { languages: [{ config }] }: Settings, publicDir: string): NewConfig['theme'] {
  const params = valueAt(config, 'params');
  const [light, dark] = [
    textAt(params, 'logo') ??
      textAt(params, 'navbar', 'logo', 'path') ??
      textAt(params, 'booklogo') ??
      textAt(params, 'label', 'icon'),
    textAt(params, 'navbar', 'logo', 'dark'),
  ].map((path) => (path && site.hasFile(nameOf(publicDir, path)) ? `/${nameOf(path)}` : undefined));
  const repository = textAt(params, 'github_repo');
  const edited = nameOf('edit', textAt(params, 'github_branch') ?? 'main', textAt(params, 'github_subdir') ?? '');
  const contentUrl = textAt(params, 'editurl', 'base') ?? textAt(params, 'editpost', 'url') ?? '';
  return {
    logo: light && dark ? { light, dark } : light,
    editUrl: repository
      ? `${repository.replace(/\/$/, '')}/${edited}/`
      : /^(https:.*\/)content\/?$/.exec(contentUrl)?.[1],
    social: listAt(params, 'socialicons').flatMap((each) => {
      const [title, url] = [textAt(each, 'title') ?? textAt(each, 'name'), textAt(each, 'url')];
      return title && url ? { title, url: url.replace(/^(?![a-z]+:|\/)/i, '/') } : [];
    }),
  };
}

export function noteTemplates(site: OldSite, { config, file }: Settings): void {
  const modules = listAt(config, 'module', 'imports').flatMap((each) => textAt(each, 'path') ?? []);
  const names = [...textsAt(config, 'theme'), ...modules, ...(site.hasFolder('layouts') ? ['layouts'] : [])];
  if (names.length === 0) return;
  site.note({
    code: 'THEME_NOT_USED',
    message: `The templates, styles and shortcodes of ${names.join(', ')} are not used, nor any files that a theme or module brings`,
    remedy: 'Restyle the default theme, and write a Liquid component for each shortcode that the pages need.',
    file,
  });
}
