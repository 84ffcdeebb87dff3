import { z } from 'zod';
import { type AccessScope, type Actor, STATUSES } from '../../core/edit/protocol.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import type { EditingContext } from '../editing/context.ts';

export interface RouteInput<Query, Body> {
  context: EditingContext;
  actor: Actor;
  request: Request;
  param(name: string): string;
  query: Query;
  body: Body;
  ifMatch: string | undefined;
}

/** One route under `/_admin/api`. The router, the check of scopes and the OpenAPI description are all made from these. */
export interface ApiRoute<Query = unknown, Body = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  scope: AccessScope;
  /** It needs `read` as well as `scope`, since it is of no use without showing what is stored. */
  alsoReads?: true;
  /** The keys of its result that a key without `read` gets, beside `file` and `etag`. A Response is sent as it is. */
  shownWithoutRead?: readonly string[];
  summary: string;
  query?: z.ZodType<Query>;
  /** `bytes` is a file, which the route reads itself. */
  body?: z.ZodType<Body> | 'bytes';
  /** Whether it changes something that has an ETag. */
  needsVersion?: true;
  status?: 201 | 202;
  /** Gives a response, or a value to send as JSON, or nothing for a 204. A value's `etag` is sent as the header too. */
  handle(input: RouteInput<Query, Body>): unknown;
}

export function route<Query, Body>(
  method: ApiRoute['method'],
  path: string,
  scope: AccessScope,
  summary: string,
  rest: Omit<ApiRoute<Query, Body>, 'method' | 'path' | 'scope' | 'summary'>,
): ApiRoute {
  return { method, path, scope, summary, ...rest } as ApiRoute;
}

export const object = z.record(z.string(), z.unknown(), 'Use keys with values') as z.ZodType<JsonObject>;
export const flag = z
  .enum(['', '1', 'true', '0', 'false'])
  .optional()
  .transform((value) => value !== undefined && !['0', 'false'].includes(value));

export const paging = {
  limit: z.coerce.number().int().min(1).max(200).default(50),
  offset: z.coerce.number().int().min(0).default(0),
};

/** Other keys are ignored, so that a document can be sent back as it came. */
export const change = z.object({
  data: object.optional(),
  status: z.enum(STATUSES).optional(),
  slug: z.string().optional(),
  publishAt: z.string().nullable().optional(),
  unpublishAt: z.string().nullable().optional(),
  translated: z.boolean().optional(),
  resolved: z.boolean().optional(),
  locks: z.record(z.string(), z.boolean()).optional(),
});
