import { z } from 'zod';
import { hasScope } from '../../core/edit/protocol.ts';
import { describeForSearch, generate, rewrite, translate } from '../agents/actions.ts';
import { approve } from '../agents/approve.ts';
import { DIRECT } from '../agents/drafting.ts';
import { requireModel } from '../agents/model.ts';
import { listRuns, startRuns } from '../agents/runs.ts';
import { spendOf } from '../agents/spend.ts';
import { decide, listReviews } from '../editing/reviews.ts';
import { type ApiRoute, object, paging, route } from './route.ts';

const words = z.string().trim().min(1).max(20_000);
const file = z.string();

export const agentRoutes: ApiRoute[] = [
  route('POST', '/ai/generate', 'ai', 'Have a model draft an entry', {
    body: z.object({ collection: z.string(), prompt: words, locale: z.string().optional() }),
    status: 201,
    handle: ({ body, actor, context }) => generate(body.collection, body.prompt, body.locale, actor, context),
  }),
  route('POST', '/ai/rewrite', 'ai', 'Have a model revise an entry, as a draft', {
    body: z.object({ file, instruction: words }),
    handle: ({ body, actor, context }) => rewrite(body.file, body.instruction, actor, context),
  }),
  route('POST', '/ai/translate', 'ai', 'Have a model translate an entry, as a draft', {
    body: z.object({ file, locale: z.string() }),
    handle: ({ body, actor, context }) => translate(body.file, body.locale, actor, context),
  }),
  route('POST', '/ai/seo', 'ai', 'Have a model write a page’s title and description for search engines, as a draft', {
    body: z.object({ file }),
    handle: ({ body, actor, context }) => describeForSearch(body.file, actor, context),
  }),

  route('POST', '/workflows/:name/run', 'ai', 'Start a workflow', {
    body: z.object({ prompt: words.optional() }),
    status: 202,
    shownWithoutRead: ['runs'],
    handle({ param, body, actor, context }) {
      const { config } = context.live().root;
      for (const agent of config.workflows[param('name')]?.agents ?? [])
        requireModel(config, context.env, config.agents[agent]?.model);
      const runs = startRuns(param('name'), body.prompt, context);
      context.wake('agents');
      return {
        runs: hasScope(actor, 'read') ? runs : runs.map(({ id, workflow, status }) => ({ id, workflow, status })),
      };
    },
  }),
  route('GET', '/runs', 'read', 'Runs of workflows, newest first', {
    query: z.object(paging),
    handle: ({ query, context }) => ({ runs: listRuns(query.limit, query.offset, context) }),
  }),
  route('GET', '/spend', 'read', 'What each agent has spent today, this week and this month', {
    handle: ({ context }) => ({
      spend: [...Object.keys(context.live().root.config.agents), DIRECT].map((agent) => spendOf(agent, context)),
    }),
  }),

  route('GET', '/reviews', 'read', 'The review queue, newest first', {
    query: z.object({ ...paging, status: z.enum(['pending', 'approved', 'rejected']).default('pending') }),
    handle: ({ query, context }) => ({ reviews: listReviews(query.status, query.limit, query.offset, context) }),
  }),
  route('POST', '/reviews/:id/approve', 'publish', 'Approve an item, with any edits in `data`', {
    body: z.object({ data: object.default({}), draft: z.boolean().default(false) }),
    handle: ({ param, body, actor, context }) => approve(Number(param('id')), body.data, body.draft, actor, context),
  }),
  route('POST', '/reviews/:id/reject', 'write', 'Reject an item. Later runs of its workflow are told the feedback', {
    body: z.object({ feedback: z.string().max(2000).optional() }),
    handle: ({ param, body, context }) =>
      decide(Number(param('id')), { status: 'rejected', feedback: body.feedback }, context),
  }),
];
