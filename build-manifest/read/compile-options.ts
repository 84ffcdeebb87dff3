import type { CompileOptions } from '../../core/compile/compiled.ts';
import type { Config } from '../../core/config/config.ts';
import type { Plugin } from '../../core/plugins/plugin.ts';

export function compileOptions(markdown: Config['markdown'], plugins: Plugin[]): CompileOptions {
  return {
    ...markdown,
    extensions: plugins.flatMap((plugin) => plugin.markdown?.extensions ?? []),
    htmlExtensions: plugins.flatMap((plugin) => plugin.markdown?.htmlExtensions ?? []),
  };
}
