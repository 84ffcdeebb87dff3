export type { Config } from '../core/config/config.ts';
export { EdgefoldError, type Problem } from '../core/problems/problem.ts';
export { type BuildOptions, build } from './build.ts';
export type { BuildResult } from './builder.ts';
export { type DevOptions, dev } from './local/dev.ts';
export { type LocalServer, type PreviewOptions, preview } from './local/preview.ts';
export { type PurgeOptions, purge } from './publish/manage.ts';
export { type PublishResult, publish } from './publish/publish.ts';
export { loadConfig } from './read/load-config.ts';
