import type { Config } from '../config/config.ts';
import type { CompileOptions } from '../release/compiled.ts';
import type { Plugin } from './plugin.ts';

export function compileOptions(markdown: Config['markdown'], plugins: readonly Plugin[]): CompileOptions {
  return {
    ...markdown,
    extensions: plugins.flatMap((plugin) => plugin.markdown?.extensions ?? []),
    htmlExtensions: plugins.flatMap((plugin) => plugin.markdown?.htmlExtensions ?? []),
  };
}
