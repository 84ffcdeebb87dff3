import { objectAt } from '../../../../core/build/dialects/values/values.ts';
import type { JsonObject } from '../../../../core/foundation/json/json.ts';
import type { OldSite } from '../../old-site/old-site.ts';
import { findCall, isCode, Script, unwrapped } from '../../old-site/script.ts';
import { pluginNames } from './plugins.ts';

const CONFIGS = ['mjs', 'js', 'ts', 'mts', 'cjs', 'cts'].map((ending) => `astro.config.${ending}`);
/** Edgefold does their work itself, or they leave no trace in the pages. */
const NEEDLESS = /^(starlight(Blog|SidebarTopics)?|mdx|sitemap)$|validator|search|mermaid|llms/i;

export interface Settings {
  astro: JsonObject;
  /** What Starlight itself is given. */
  options: JsonObject;
  hasMath: boolean;
  note(code: string, message: string): void;
}

/** Reads Astro's config, and notes what of it is code. */
export function settingsOf(site: OldSite): Settings {
  const file = site.firstFile(...CONFIGS);
  const script = file === undefined ? undefined : new Script(site, file);
  const astro = objectAt(unwrapped(script?.exported()));
  const given = findCall(astro, 'starlight')?.args[0] ?? script?.calls('starlight')[0]?.[0];
  const options = objectAt(given);
  const note = (code: string, message: string) =>
    site.note({ code, message, remedy: 'Write what the site needs of it into edgefold.yaml.', file });
  const { site: address, base, redirects } = astro;
  const read = {
    'Starlight’s config': given,
    site: address,
    base,
    redirects,
    title: options.title,
    locales: options.locales,
  };
  for (const [key, value] of Object.entries(read))
    if (isCode(value)) note('SETTING_IS_CODE', `${key} is code, which is not run`);
  const plugins = [...pluginNames(astro, 'integrations', script), ...pluginNames(options, 'plugins', script)];
  for (const name of plugins) if (!NEEDLESS.test(name)) note('PLUGIN_NOT_RUN', `The plugin ${name} is not run`);
  const hasMath = file !== undefined && site.text(file).includes('remark-math');
  for (const key of ['remarkPlugins', 'rehypePlugins', 'processor'])
    for (const name of pluginNames(astro.markdown, key, script))
      if (!(hasMath && /math|katex/i.test(name))) note('PLUGIN_NOT_RUN', `The Markdown plugin ${name} is not run`);
  return { astro, options, note, hasMath };
}
