// npm's `prepare`: the only script that runs both for `npm pack` and for an install from git. It runs on Node 20.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isCheckout } from './layout.js';

// npm also prepares a folder that a site links to, which may be a package that is compiled already.
if (isCheckout) {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const tsc = join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  for (const project of ['entry/tsconfig.worker.json', 'entry/tsconfig.node.json']) {
    const { status } = spawnSync(process.execPath, [tsc, '--project', project], { cwd: root, stdio: 'inherit' });
    if (status !== 0) process.exit(1);
  }
  await (await import('../editor/bundle.js')).default();
}
