import { fileURLToPath } from 'node:url';

/** The folder that holds the default theme and the Worker's source. */
export const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));
