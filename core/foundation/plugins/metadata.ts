import { isJsonObject, type JsonObject } from '../json/json.ts';
import type { Compiled } from '../release/compiled.ts';
import { inHook } from './hook.ts';
import type { BuildContext, Plugin } from './plugin.ts';

/**
 * The page after `withImplied` and every plugin's `metadata` hook. Returns `compiled` itself if its fields are already
 * the result.
 */
export async function withMetadata(
  file: string,
  compiled: Compiled,
  plugins: readonly Plugin[],
  site: BuildContext,
  withImplied: (fields: JsonObject) => JsonObject,
): Promise<Compiled> {
  const { ownFields = compiled.fields, ...rest } = compiled;
  let fields = withImplied(ownFields);
  for (const plugin of plugins.filter((each) => each.metadata)) {
    const before = fields;
    fields = await inHook(
      plugin,
      'metadata',
      async () => {
        const changed = await plugin.metadata?.({ file, fields: structuredClone(before) }, site);
        return isJsonObject(changed) ? (JSON.parse(JSON.stringify({ ...before, ...changed })) as JsonObject) : before;
      },
      file,
    );
  }
  const text = JSON.stringify(fields);
  if (text === JSON.stringify(compiled.fields)) return compiled;
  return text === JSON.stringify(ownFields) ? { ...rest, fields: ownFields } : { ...rest, fields, ownFields };
}
