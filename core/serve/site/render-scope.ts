import { Cascade, type DesignLookup, type DesignRow } from '../../foundation/cascade/cascade.ts';
import type { Host } from '../../foundation/liquid/engine.ts';
import type { ReleaseReader } from './release-reader.ts';
import type { Visit } from './route.ts';

/** The page that is being rendered, and where its data comes from. */
export interface RenderScope extends Visit {
  reader: ReleaseReader;
  design: DesignLookup;
  cascade: Cascade;
  /** Variables from plugins. */
  given: Map<string, unknown>;
  /** The snippets, components and blocks that this part of the render is within, outermost first. */
  chain: readonly string[];
  /** The number of snippets, components and blocks in the whole render so far, and the templates that they used. */
  inserted: { count: number; templates: Set<DesignRow> };
  /** Set when templates have failed: components show only their text, and snippets nothing. */
  withoutTemplates?: true;
}

/** The longest list that a template gets at once, so that no page reads the whole site. `paginator` reaches the rest. */
export const MAX_ITEMS = 1000;

export async function renderScopeOf(visit: Visit, reader: ReleaseReader): Promise<RenderScope> {
  const { view, locale, pageNumber } = visit;
  const design = await reader.design();
  const cascade = new Cascade(view.subject, design);
  return {
    view,
    locale,
    pageNumber,
    reader,
    design,
    cascade,
    given: new Map(),
    chain: [],
    inserted: { count: 0, templates: new Set() },
  };
}

/** What filters and tags are given. */
export interface SiteHost extends Host {
  scope: RenderScope;
}
