import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const { dependencies } = JSON.parse(read('package.json'));
const { packages } = JSON.parse(read('package-lock.json'));

// A site does not inherit the lock file, so only an exact version keeps it on the code that Edgefold was tested with.
// Escaping rests on LiquidJS's renderer and context, compiling on micromark's tokens and state, and the check for
// scripts in saved pages on htmlparser2's tokenizer. A page's TeX macros rest on Temml's expander.
const USES_INTERNALS = /^(?:liquidjs$|htmlparser2$|temml$|micromark)/;
const imported = globSync('{core,worker,build-manifest,cli}/**/*.ts', { cwd: ROOT }).flatMap((file) =>
  [...read(file).matchAll(/from '([\w-]+)/g)].map(([, name]) => name),
);
const names = new Set([...imported, ...Object.keys(dependencies)].filter((name) => USES_INTERNALS.test(name)));

test.each([...names])('%s is pinned to the version that is tested', (name) => {
  const { version } = JSON.parse(read(`node_modules/${name}/package.json`));
  expect(dependencies[name]).toBe(version);
  expect(packages[''].dependencies[name]).toBe(version);
  expect(packages[`node_modules/${name}`].version).toBe(version);
});
