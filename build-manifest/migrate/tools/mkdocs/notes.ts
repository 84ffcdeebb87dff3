import { listAt, textAt, textsAt, valueAt } from '../../../../core/build/dialects/values/values.ts';
import type { Settings } from './settings.ts';

/** Plugins whose work is carried over, or is Edgefold's own. */
const KNOWN_PLUGINS = new Set(
  `search blog tags meta redirects i18n awesome-pages awesome-nav literate-nav section-index exclude rss include-markdown
  minify minify-html optimize offline typeset group info privacy mermaid2 llmstxt markdownextradata htmlproofer`.split(
    /\s+/,
  ),
);
const KNOWN_EXTENSIONS = new RegExp(
  `^(?:${`abbr admonition attr_list codehilite def_list extra fenced_code footnotes md_in_html meta nl2br sane_lists smarty
  tables toc wikilinks mdx_truly_sane_lists mdx_include mdx_math markdown_include.* github-callouts
  pymdownx\\.(?!magiclink|progressbar|smartsymbols|b64).*`.replace(/\s+/g, '|')})$`,
);

/** Notes what the old site had that is code, or belongs to its theme. */
export function noteWhatIsLeft({ site, file, values, plugins, extensions }: Settings): void {
  const note = (code: string, message: string, remedy: string) => site.note({ code, message, remedy, file });
  const byHand = 'Write what it made as files, or as an Edgefold plugin.';
  for (const name of plugins.keys().filter((each) => !KNOWN_PLUGINS.has(each)))
    note(
      'PLUGIN_NOT_RUN',
      name === 'macros' ? 'Of the plugin macros, only plain values are filled in' : `The plugin ${name} is not run`,
      byHand,
    );
  for (const name of extensions.keys().filter((each) => !KNOWN_EXTENSIONS.test(each)))
    note('PLUGIN_NOT_RUN', `The Markdown extension ${name} is not run`, byHand);
  for (const hook of textsAt(values, 'hooks')) note('PLUGIN_NOT_RUN', `The hook ${hook} is not run`, byHand);

  const custom = textAt(values, 'theme', 'custom_dir');
  if (custom)
    note('THEME_NOT_USED', `The templates in ${custom} are not used`, 'Write them again in Liquid, in templates/.');
  for (const key of ['extra_css', 'extra_javascript'].filter((each) => listAt(values, each).length > 0))
    note(
      'THEME_NOT_USED',
      `The files of ${key} are served, but pages do not load them`,
      'Link to those that you need in templates/_partials/head.liquid.',
    );
  for (const path of [
    ['copyright'],
    ['extra', 'analytics'],
    ['google_analytics'],
    ['extra', 'version', 'provider'],
    ['extra', 'alternate'],
  ])
    if (valueAt(values, ...path))
      note(
        'SETTING_DROPPED',
        `${path.join('.')} is not carried over`,
        'Put it in a head or footer partial of your own.',
      );
}
