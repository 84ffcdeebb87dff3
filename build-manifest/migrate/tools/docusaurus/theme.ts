import type { NewConfig } from '../../old-site/migration.ts';
import { listAt, nameOf, objectAt, textAt, textsAt } from '../../old-site/values.ts';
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
  for (const unused of [...sheets, ...(site.hasFolder('src/theme') ? ['src/theme'] : [])])
    site.note({
      code: 'THEME_NOT_USED',
      message: 'This was made for the theme of Docusaurus, and is not used',
      remedy: 'Set the options under theme in edgefold.yaml, or override the default theme’s files.',
      file: unused,
    });
  return sheets.map((name) => PRIMARY.exec(site.text(name))?.[1]).find(Boolean);
}
