import { listAt, objectAt, textAt, textsAt } from '../../../../core/build/dialects/values/values.ts';
import type { NewConfig } from '../../old-site/migration.ts';
import { nameOf } from '../../old-site/names.ts';
import { noteThemeFiles } from '../../old-site/notes.ts';
import type { Section } from './sections.ts';
import type { Settings } from './settings.ts';

const PRIMARY = /--ifm-color-primary:\s*(#[\da-f]{3,6})\b/i;

export function themeOf(settings: Settings, manual: Section | undefined): NonNullable<NewConfig['theme']> {
  const theme = objectAt(settings.config, 'themeConfig');
  const [light, dark] = ['src', 'srcDark'].map((key) =>
    textAt(theme, 'navbar', 'logo', key)?.replace(/^(?!\/|https?:)(\.\/)?/, '/'),
  );
  const isFixed = objectAt(theme, 'colorMode').disableSwitch === true;
  const editUrl = settings.text(manual?.options, 'editUrl');
  return {
    logo: light && dark ? { light, dark } : light,
    logoReplacesTitle: (light !== undefined && !textAt(theme, 'navbar', 'title')) || undefined,
    accent: accentOf(settings),
    colorScheme: isFixed ? (textAt(theme, 'colorMode', 'defaultMode') === 'dark' ? 'dark' : 'light') : undefined,
    editUrl: editUrl?.startsWith('http') ? editUrl.replace(/\/?$/, '/') : undefined,
  };
}

/** Notes the site's own styles and components too. */
function accentOf({ site, config }: Settings): string | undefined {
  const sheets = listAt(config, 'presets')
    .flatMap((preset) => textsAt(listAt(preset)[1], 'theme', 'customCss'))
    .map((name) => nameOf(name))
    .filter((name) => site.hasFile(name));
  noteThemeFiles(site, 'Docusaurus', [...sheets, ...(site.hasFolder('src/theme') ? ['src/theme'] : [])]);
  return sheets.map((name) => PRIMARY.exec(site.text(name))?.[1]).find(Boolean);
}
