import { Hono } from 'hono';
import type { z } from 'zod';
import type { Actor } from '../../core/edit/protocol.ts';
import { formatPath } from '../../core/foundation/fields/validate.ts';
import { EdgefoldError, throwIfAny } from '../../core/foundation/problems/problem.ts';
import { errorFor, resultFor } from '../access/without-read.ts';
import type { EditingContext } from '../editing/context.ts';
import { requireScope } from '../editing/permissions.ts';
import { notFound, statusOf } from '../http/refusals.ts';
import { jsonBody } from '../http/requests.ts';
import { agentRoutes } from './agent-routes.ts';
import { entryRoutes } from './entry-routes.ts';
import { fileRoutes } from './file-routes.ts';
import { openApi } from './openapi.ts';
import { type ApiRoute, route } from './route.ts';
import { siteRoutes } from './site-routes.ts';

const ROUTES: ApiRoute[] = [
  ...entryRoutes,
  ...fileRoutes,
  ...siteRoutes,
  ...agentRoutes,
  route('GET', '/openapi.json', 'read', 'This description', { handle: ({ context }) => openApi(ROUTES, context) }),
];

const app = new Hono<{ Bindings: { context: EditingContext; actor: Actor } }>().basePath('/_admin');

for (const apiRoute of ROUTES) {
  app.on(apiRoute.method, `/api${apiRoute.path}`, async (c) => {
    const { context, actor } = c.env;
    requireScope(actor, apiRoute.scope);
    if (apiRoute.alsoReads) requireScope(actor, 'read');
    const result = await apiRoute.handle({
      context,
      actor,
      request: c.req.raw,
      param: (name) => c.req.param(name)?.normalize('NFC') ?? '',
      query: apiRoute.query && parsed(apiRoute.query, c.req.query(), 'REQUEST_INVALID'),
      body: typeof apiRoute.body === 'object' ? parsed(apiRoute.body, await jsonBody(c), 'FIELD_INVALID') : undefined,
      ifMatch: c.req.header('if-match'),
    });
    if (result instanceof Response) return result;
    if (!result) return c.body(null, 204);
    const { etag } = result as { etag?: string };
    return Response.json(resultFor(actor, result, apiRoute.shownWithoutRead), {
      status: apiRoute.status,
      headers: etag ? { etag } : {},
    });
  });
}

app.all('/mcp', async (c) => (await import('./editing-mcp.ts')).serveEditingMcp(c.req.raw, c.env.actor, c.env.context));
app.all('*', () => {
  throw notFound('such admin route');
});
app.onError((error, c) => {
  if (!(error instanceof EdgefoldError)) throw error;
  const { problems } = errorFor(c.env.actor, error);
  return Response.json({ error: problems[0], errors: problems }, { status: statusOf(error) });
});

/** Answers the content API and MCP, in SiteState, for somebody whom the Worker has identified. */
export async function serveApi(request: Request, actor: Actor, context: EditingContext): Promise<Response> {
  return app.fetch(request, { context, actor });
}

function parsed(schema: z.ZodType, input: unknown, code: string): unknown {
  const { data, error } = schema.safeParse(input);
  const fieldOf = (path: PropertyKey[]) => formatPath(path as string[]);
  throwIfAny(
    error?.issues.map(({ path, message }) => ({
      code,
      message: `${fieldOf(path) || 'The body'} is not valid`,
      remedy: `${message}.`,
      field: fieldOf(path),
    })) ?? [],
  );
  return data;
}
