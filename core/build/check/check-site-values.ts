import { CONFIG_FILE } from '../../foundation/config/config.ts';
import { decodeText } from '../../foundation/formats/decode.ts';
import { lostSpellings } from '../../foundation/formats/lost-spellings.ts';
import { parseYaml } from '../../foundation/formats/yaml.ts';
import type { Problem } from '../../foundation/problems/problem.ts';
import type { Root } from '../../foundation/release/release.ts';
import { bytesOf } from '../../foundation/release/stored-text.ts';

/** Warns of numbers under `site` in the config that have lost their spelling. All other keys have a type. */
export function checkSiteValues({ configFile }: Root): Problem[] {
  if (!configFile) return [];
  const parsed = parseYaml(decodeText(bytesOf(configFile)).text);
  return lostSpellings(parsed, 'yaml', ([key]) => key !== 'site').map((warning) => ({ ...warning, file: CONFIG_FILE }));
}
