import type { Config } from '../../foundation/config/config.ts';
import type { DialectName } from '../../foundation/config/dialects.ts';
import { docusaurusLinkNames } from './docusaurus/links.ts';
import { starlightLinkNames } from './starlight/links.ts';

const READERS: Partial<Record<DialectName, typeof starlightLinkNames>> = {
  docusaurus: docusaurusLinkNames,
  starlight: starlightLinkNames,
};

/** The names in the content that a link means by the rules of the site's dialects. `from` is the linking page's name. */
export function namesByDialect(path: string, from: string, config: Config): string[] {
  const names = (config.markdown.dialects ?? []).flatMap((dialect) => READERS[dialect]?.(path, from, config) ?? []);
  return names.filter((name) => name !== undefined);
}
