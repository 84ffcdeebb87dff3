import { existsSync } from 'node:fs';

/** A package has no sources, since Node refuses to strip types inside node_modules. */
export const isCheckout = existsSync(new URL('../cli/main.ts', import.meta.url));

/** A module's source in a checkout, so that an edit needs no build, and its compiled form anywhere else. */
export function locate(name) {
  return new URL(isCheckout && process.features.typescript ? `../${name}.ts` : `../dist/${name}.js`, import.meta.url);
}
