import { rooted } from '../../../../core/build/dialects/values/urls.ts';
import { listAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import type { Settings } from './settings.ts';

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
      return title && url ? { title, url: rooted(url) } : [];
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
