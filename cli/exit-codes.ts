import { EdgefoldError } from '../core/foundation/problems/problem.ts';

/** Who has to act, so that a script knows whether trying again can help. */
export const EXIT = { ok: 0, site: 1, usage: 2, machine: 3, liveSite: 4, bug: 70 } as const;

const USAGE =
  /^(USAGE|NOT_FOUND|SITE_NOT_FOUND|URL_INVALID|PURGE_INVALID|REQUEST_INVALID|RELEASE_UNKNOWN|INIT_\w+|EXPORT_FOLDER)$/;
const MACHINE = /^(NODE_TOO_OLD|PORT_UNAVAILABLE|WATCH_LIMIT|TOKEN_MISSING|TOKEN_INVALID|GIT_\w+)$/;
const LIVE_SITE =
  /^(SITE_UN\w+|UNAUTHORIZED|FORBIDDEN|THROTTLED|AI_\w+|ROUTE_UNKNOWN|REQUEST_TOO_LARGE|OBJECT_\w+|RELEASE_\w+|STATE_SCHEMA_NEWER|DEPLOY_FAILED)$/;

export function exitCodeOf(error: unknown): number {
  if (!(error instanceof EdgefoldError)) return isSystemError(error) ? EXIT.machine : EXIT.bug;
  if (USAGE.test(error.code)) return EXIT.usage;
  if (MACHINE.test(error.code)) return EXIT.machine;
  return LIVE_SITE.test(error.code) ? EXIT.liveSite : EXIT.site;
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}
