import type { JsonObject } from '../../core/foundation/json/json.ts';
import { offlineSite } from '../../core/serve/site/offline-site.ts';
import type { Site } from '../../core/serve/site/site.ts';
import type { Builder, BuildResult } from '../build/builder.ts';
import { configText } from './config-text.ts';

/** The site as it would be with a config that is not yet on disk. */
export interface Trial {
  text: string;
  site: Site;
  result: BuildResult;
}

export async function tryConfig(config: JsonObject, heading: string, builder: Builder): Promise<Trial> {
  const text = configText(config, heading);
  const { release, renderer, result } = await builder.build({ configBytes: new TextEncoder().encode(text) });
  return { text, result, site: offlineSite({ release, renderer, nodes: builder.nodes, now: Date.now() }) };
}
