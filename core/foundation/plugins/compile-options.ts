import type { Config } from '../config/config.ts';
import { extensionOf } from '../files/names.ts';
import type { JsonObject } from '../json/json.ts';
import type { CompileOptions } from '../release/compiled.ts';
import type { Plugin } from './plugin.ts';

export type MarkdownSettings = Config['markdown'] & Pick<CompileOptions, 'site'>;

/** All of the config that compiling depends on. */
export function markdownSettings({ markdown, site }: Pick<Config, 'markdown' | 'site'>): MarkdownSettings {
  return markdown.dialects?.length ? { ...markdown, site: site as JsonObject } : markdown;
}

/** With no `file`, the options are for the Markdown of fields. */
export function compileOptions(settings: MarkdownSettings, plugins: readonly Plugin[], file = ''): CompileOptions {
  return {
    ...settings,
    ...(file === '' && { append: undefined }),
    isMdx: extensionOf(file) === 'mdx',
    extensions: plugins.flatMap((plugin) => plugin.markdown?.extensions ?? []),
    htmlExtensions: plugins.flatMap((plugin) => plugin.markdown?.htmlExtensions ?? []),
  };
}
