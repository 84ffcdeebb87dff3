import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { preview } from '../../build-manifest/index.ts';
import { siteFolder } from './files.ts';

/** A copy of the company example, served by its own Worker entry for all the tests of a file. */
export function servedExample() {
  const example = { dir: siteFolder() };
  cpSync(join(import.meta.dirname, '../../examples/company'), example.dir, {
    recursive: true,
    filter: (path) => !/\.(edgefold|dev\.vars)$/.test(path),
  });
  beforeAll(async () => {
    Object.assign(example, await preview({ dir: example.dir, port: 0 }));
  });
  afterAll(() => example.close?.());
  return example;
}
