import type { Config } from '../../foundation/config/config.ts';
import type { FileLocation } from '../../foundation/files/location.ts';
import { extensionOf } from '../../foundation/files/names.ts';
import { decodeText } from '../../foundation/formats/decode.ts';
import { parseJson } from '../../foundation/formats/json.ts';
import { parseYaml } from '../../foundation/formats/yaml.ts';
import { isJsonObject } from '../../foundation/json/json.ts';
import { EdgefoldError, problemsOf } from '../../foundation/problems/problem.ts';
import { addAssetHeader } from '../../foundation/release/asset.ts';
import type { ObjectStore } from '../../foundation/tree/objects.ts';
import type { Renderer } from '../../serve/render/renderer.ts';
import { readTemplate } from '../templates/read-template.ts';
import type { Entry } from './entry.ts';

/** Reads a template, a style sheet, a bundle or UI strings. Throws if it does not parse. */
export async function readDesign(
  file: string,
  location: FileLocation,
  bytes: Uint8Array,
  { config, store, renderer }: { config: Config; store: ObjectStore; renderer: Renderer },
): Promise<Pick<Entry, 'design' | 'warnings'>> {
  const { text, warnings } = decodeText(bytes);
  const { area, name, theme } = location;
  if (area === 'templates' && theme) {
    const { needs } = renderer.engine.parse(text, file);
    return { design: { kind: 'template', name, theme, source: text, needs }, warnings };
  }
  if (area === 'templates') {
    try {
      const read = readTemplate(text, { file, name }, { renderer, collections: Object.keys(config.collections) });
      return { design: { kind: 'template', name, theme, ...read.template }, warnings: [...warnings, ...read.warnings] };
    } catch (error) {
      if (['liquid', 'html'].includes(extensionOf(name))) throw error;
      // A script or an image among the includes need not be Liquid, as long as no template includes it.
      const [problem] = problemsOf(error);
      return { warnings: problem && [{ ...problem, message: `This file cannot be included. ${problem.message}` }] };
    }
  }
  if (area === 'styles' || area === 'bundles') {
    const kind = area === 'styles' ? 'style' : 'bundle';
    return { design: { kind, name, theme, asset: await store.write(addAssetHeader(name, text)) }, warnings };
  }
  const strings = (extensionOf(name) === 'json' ? parseJson(text) : parseYaml(text)).value ?? {};
  if (!isJsonObject(strings)) {
    const remedy = 'Write it as `en: { greeting: Hello }`.';
    throw new EdgefoldError({
      code: 'STRINGS_INVALID',
      message: 'UI strings must be keyed by locale',
      remedy,
      line: 1,
    });
  }
  return { design: { kind: 'strings', name, theme, strings }, warnings };
}
