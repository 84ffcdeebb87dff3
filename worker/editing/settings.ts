import { editData } from '../../core/edit/data-edit.ts';
import type { Actor, Schema } from '../../core/edit/protocol.ts';
import { editText } from '../../core/edit/text-edit.ts';
import { blockTypesOf } from '../../core/foundation/collections/collection.ts';
import { CONFIG_FILE } from '../../core/foundation/config/config.ts';
import { decodeText } from '../../core/foundation/formats/decode.ts';
import { parseYaml } from '../../core/foundation/formats/yaml.ts';
import { isJsonObject, type Json, type JsonObject } from '../../core/foundation/json/json.ts';
import { etagOf, readFile, requireVersion } from '../linking/files.ts';
import type { EditingContext } from './context.ts';
import { save } from './save.ts';

/** The parts of the config that are kept by name, and that the editor has forms for. */
export const SECTIONS = ['collections', 'blocks', 'agents', 'workflows'] as const;
export type ConfigSection = (typeof SECTIONS)[number];

export function schemaOf(context: EditingContext): Schema {
  const { config, pages } = context.live().root;
  const { site, locales, collections, dirs, agents, workflows } = config;
  return {
    site: {
      title: site.title,
      description: site.description,
      url: site.url ?? context.origin(),
      timeZone: site.timeZone,
      pages,
    },
    locales,
    contentFolder: dirs.content,
    dirs,
    collections,
    blocks: blockTypesOf(config),
    ai: config.ai !== undefined,
    agents,
    workflows,
  };
}

/** A section as edgefold.yaml has it, with no defaults filled in. */
export async function readSection(
  section: ConfigSection,
  context: EditingContext,
): Promise<{ etag?: string; values: JsonObject }> {
  const etag = await etagOf(CONFIG_FILE, context);
  const bytes = await readFile(context.live().root, CONFIG_FILE, context);
  const config = bytes && parseYaml(decodeText(bytes).text).value;
  return { etag, values: isJsonObject(config) && isJsonObject(config[section]) ? config[section] : {} };
}

/** Sets or removes one name in a section, and leaves the rest of edgefold.yaml as it is. */
export function writeSection(
  section: ConfigSection,
  name: string,
  value: Json | undefined,
  ifMatch: string | undefined,
  actor: Actor,
  context: EditingContext,
): ReturnType<typeof readSection> {
  return context.change(async () => {
    await requireVersion(CONFIG_FILE, ifMatch, context);
    const change = (config: JsonObject): JsonObject => {
      const values = isJsonObject(config[section]) ? config[section] : {};
      // The round trip through JSON drops the name if its value is undefined.
      return JSON.parse(JSON.stringify({ ...config, [section]: { ...values, [name]: value } }));
    };
    const old = (await readFile(context.live().root, CONFIG_FILE, context)) ?? new Uint8Array();
    const bytes = editText(old, (text) => editData(text, 'yaml', change));
    await save(context, actor, [{ file: CONFIG_FILE, bytes }], { note: `changed ${section}.${name}` });
    return readSection(section, context);
  });
}
