import { locate } from './layout.js';

(await import(locate('build-manifest/package/node-version').href)).requireNewNode();

export const { build, dev, EdgefoldError, loadConfig, preview, publish, purge } = await import(
  locate('build-manifest/index').href
);
