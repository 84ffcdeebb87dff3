import type { SourceConfig } from '../../foundation/config/config.ts';
import type { Json } from '../../foundation/json/json.ts';
import type { Release } from '../../foundation/release/release.ts';
import type { Nodes } from '../../foundation/tree/nodes.ts';
import type { Renderer } from '../render/renderer.ts';
import type { SearchHits, SearchRequest } from '../search/search.ts';

/** All that answering a request needs from outside `core`. */
export interface Site {
  release: Release;
  nodes: Nodes;
  renderer: Renderer;
  now: number;
  /** A variable of the Worker. It is asked only for those that the config's `env` names. */
  variable(name: string): unknown;
  /** The address that the site was last published to. `site.url` outranks it. */
  origin?: string;
  /** Whether the Images binding is there. */
  resizesImages: boolean;
  search(request: SearchRequest): Promise<SearchHits>;
  /** Live data, and the instant until which it may be used. */
  source(name: string, config: SourceConfig): Promise<{ value: Json; until: number }>;
}
