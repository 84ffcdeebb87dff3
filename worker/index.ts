export type { Plugin } from '../core/foundation/plugins/plugin.ts';
export { createWorker } from './app.ts';
export type { Env } from './platform/env.ts';
export { SearchIndex } from './search/search-index.ts';
export { keepPrivate } from './serve/keep-private.ts';
export { SiteState } from './site-state/site-state.ts';
