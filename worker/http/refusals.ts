import { EdgefoldError } from '../../core/foundation/problems/problem.ts';

const STATUSES: Record<string, number> = {
  REQUEST_INVALID: 400,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  STALE: 412,
  REQUEST_TOO_LARGE: 413,
  VERSION_REQUIRED: 428,
  THROTTLED: 429,
  AI_FAILED: 502,
  AI_NOT_CONFIGURED: 501,
};

/** A code that is not listed is a mistake in the content that was sent, and gets 422. */
export function statusOf({ code }: EdgefoldError): number {
  return STATUSES[code] ?? 422;
}

export function notFound(what: string): EdgefoldError {
  return new EdgefoldError({
    code: 'NOT_FOUND',
    message: `There is no ${what}`,
    remedy: 'Check the name. It may have been moved or deleted.',
  });
}

export function conflict(message: string, remedy: string): EdgefoldError {
  return new EdgefoldError({ code: 'CONFLICT', message, remedy });
}

export function refusedField(field: string, message: string, remedy: string): EdgefoldError {
  return new EdgefoldError({ code: 'FIELD_INVALID', message, remedy, field });
}
