import { fileURLToPath } from 'node:url';

/** The checkout runs its TypeScript. An installed package runs the same tree, compiled into `dist/`. */
const isCompiled = import.meta.url.endsWith('.js');
const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** The folder that holds package.json, the default theme and the starter. */
export const PACKAGE_ROOT = pathOf(isCompiled ? '../../..' : '../..');

/** The Worker of a site that has no entry of its own. */
export const WORKER_MAIN = pathOf(isCompiled ? '../../worker/main.js' : '../../worker/main.ts');

/** What `edgefold/worker` names. */
export const WORKER_INDEX = pathOf(isCompiled ? '../../worker/index.js' : '../../worker/index.ts');
