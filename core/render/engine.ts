import type { DesignRow } from '../cascade/cascade.ts';
import { Engine, type Template } from '../liquid/engine.ts';
import { seoTag } from '../outputs/seo/seo-tag.ts';
import { localizationFilters } from './filters/localization.ts';
import { queryFilters } from './filters/queries.ts';
import { textFilters } from './filters/text.ts';
import type { SiteHost } from './host.ts';

/** The build checks templates with the same engine that the Worker renders them with. */
export const engine = new Engine<SiteHost>({
  filters: { ...localizationFilters, ...queryFilters, ...textFilters },
  tags: { seo: seoTag },
});

const parsed = new WeakMap<DesignRow, Template>();

export function templateOf(row: DesignRow | undefined): Template | undefined {
  if (row?.value.kind !== 'template') return undefined;
  const template = parsed.get(row) ?? engine.parse(row.value.source, row.key);
  parsed.set(row, template);
  return template;
}
