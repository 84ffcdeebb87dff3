import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, start } from './support/cli.ts';
import { siteFolder } from './support/files.ts';

const CRUISER = join(CHECKOUT, 'node_modules/.bin/depcruise');
const importing = (path) => `import { value as other } from '${path}';\nexport const value: number = other;\n`;
const LEAF = 'export const value: number = 1;\n';

/** Runs the project's check of imports on a tree of these files. */
function check(files) {
  return start([CRUISER, '--config', join(CHECKOUT, '.dependency-cruiser.js'), '.'], { cwd: siteFolder(files) }).done;
}

test('imports that run downward pass, and so does a type from above', async () => {
  const result = await check({
    'worker/api/a.ts': importing('../state/b.ts'),
    'worker/state/b.ts': `import type { value as Above } from '../api/a.ts';\n${LEAF}`,
  });
  expect(result).toEqual({ status: 0, output: expect.stringContaining('2 modules, 2 dependencies') });
});

test.each([
  ['circle-of-imports', { 'core/edit/a.ts': importing('./b.ts'), 'core/edit/b.ts': importing('./a.ts') }],
  ['import-from-a-higher-layer', { 'worker/state/a.ts': "await import('../api/b.ts');", 'worker/api/b.ts': LEAF }],
  [
    'import-from-a-higher-layer',
    { 'core/serve/site/a.ts': importing('../../build/link/b.ts'), 'core/build/link/b.ts': LEAF },
  ],
  ['folder-missing-from-the-order', { 'worker/new/a.ts': importing('../api/b.ts'), 'worker/api/b.ts': LEAF }],
])('a planted %s fails', async (rule, files) => {
  expect(await check(files)).toEqual({ status: 1, output: expect.stringContaining(rule) });
});
