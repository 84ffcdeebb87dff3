import { createMcpHandler, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { supportedLocale } from '../../core/foundation/locales/locales.ts';
import { EdgefoldError } from '../../core/foundation/problems/problem.ts';
import { search, searchJson } from '../../core/serve/search/search.ts';
import { ReleaseReader } from '../../core/serve/site/release-reader.ts';
import type { Site } from '../../core/serve/site/site.ts';
import { log } from '../platform/log.ts';

export interface Tool<Input = never> {
  description: string;
  input: z.ZodType<Input>;
  readOnly?: boolean;
  run(input: Input): unknown;
}

export function tool<Input>(
  description: string,
  input: z.ZodType<Input>,
  run: Tool<Input>['run'],
  readOnly = true,
): Tool {
  return { description, input, run, readOnly } as Tool;
}

/** Answers one request of streamable HTTP. It keeps no session, so any isolate can answer the next. */
export function serveMcp(request: Request, instructions: string, tools: Record<string, Tool>): Promise<Response> {
  const create = () => {
    const server = new McpServer(
      { name: 'edgefold', version: '1' },
      { instructions, capabilities: { tools: { listChanged: false } } },
    );
    for (const [name, { description, input, readOnly, run }] of Object.entries(tools)) {
      server.registerTool(
        name,
        { description, inputSchema: input as z.ZodType, annotations: { readOnlyHint: readOnly } },
        async (args) => {
          const text = (value: unknown) => [{ type: 'text' as const, text: JSON.stringify(value) }];
          try {
            return { content: text(await run(args as never)) };
          } catch (error) {
            if (error instanceof EdgefoldError) return { isError: true, content: text({ errors: error.problems }) };
            log('error', 'mcp-failed', { tool: name, error });
            return {
              isError: true,
              content: text({
                errors: [{ code: 'SITE_UNAVAILABLE', message: 'The site’s storage failed', remedy: 'Try again.' }],
              }),
            };
          }
        },
      );
    }
    return server;
  };
  // The whole answer is ready before it is sent, so the Worker learns of a save before the client does.
  return createMcpHandler(create, { responseMode: 'json' }).fetch(request);
}

export function searchTool(site: () => Site): Tool {
  return tool(
    'Searches the text of the live pages.',
    z.object({ query: z.string(), locale: z.string().optional() }),
    async ({ query, locale = '' }) => {
      const reader = new ReleaseReader(site());
      const { locales, search: settings } = reader.config;
      if (!settings.enabled)
        throw new EdgefoldError({
          code: 'NOT_FOUND',
          message: 'This site has no search',
          remedy: 'List its pages instead.',
        });
      reader.query = new URLSearchParams({ q: query });
      return JSON.parse(searchJson(await search(supportedLocale(locale, locales) ?? locales.default, reader)));
    },
  );
}
