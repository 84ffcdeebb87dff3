import { type TtlInputs, ttlRuleOf } from '../../shared/config/ttl.ts';
import type { Json } from '../../shared/json/json.ts';
import { EdgefoldError } from '../../shared/problems/problem.ts';
import { withoutTrailingSlash } from '../../shared/urls/address.ts';
import { contentOf } from '../render/body/body.ts';
import { paginatorOf } from '../render/drops/paginator.ts';
import { minimalPage } from '../render/minimal-page.ts';
import { render } from '../render/render.ts';
import { localeOfPath } from '../site/find-page.ts';
import type { Reading } from '../site/release-reader.ts';
import { type Scene, sceneOf } from '../site/render-scope.ts';
import type { Visit } from '../site/route.ts';
import { uiString } from '../site/ui-strings.ts';
import { generatedView, type View } from '../site/view.ts';
import type { Reply, Text } from './answer.ts';
import { readAheadForPage } from './read-ahead.ts';

/** Nothing for a later page of a list that has no such page. */
export async function replyWithView(visit: Visit, reading: Reading): Promise<Reply | undefined> {
  const scene = await sceneOf(visit, reading);
  const { view, locale, pageNumber } = visit;
  if (reading.site.nodes.wasCold) await readAheadForPage(visit, reading.site);
  if (pageNumber > 1 && pageNumber > (await paginatorOf(scene)).totalPages) return undefined;
  const variables = new Map<string, unknown>();
  const reply = await renderOrFallBack(scene, 200, variables, () => contentOf({ ...scene, isBare: true }));
  // A template that shows no paginator would make every later page a copy of the first.
  if (pageNumber > 1 && !variables.has('paginator') && !reply.failure) return undefined;
  return {
    ...reply,
    tags: [...tagsOf(view), `locale:${locale}`],
    ttlSeconds: ttlRuleOf(ttlInputsOf(view), reading.config.isg, reading.moment.now).ttlSeconds,
  };
}

export async function replyMissing(path: string, reading: Reading): Promise<Reply> {
  const locale = localeOfPath(path, reading);
  const view = generatedView('error', { locale, path: withoutTrailingSlash(path), fixed: true }, '');
  // A place in the tree taken from the URL would cost a read for each segment that a visitor cares to send.
  view.card.node = '__error';
  const scene = await sceneOf({ view, locale, pageNumber: 1 }, reading);
  const description = uiString('error.404.description', {}, scene);
  view.card.title = uiString('error.404.message', {}, scene);
  const variables = new Map<string, unknown>([
    ['error_code', 404],
    ['error_message', view.card.title],
    ['error_description', description],
  ]);
  return { ...(await renderOrFallBack(scene, 404, variables, async () => description)), tags: [`locale:${locale}`] };
}

async function renderOrFallBack(
  scene: Scene,
  status: number,
  variables: Map<string, unknown>,
  bareContent: () => Promise<Parameters<typeof minimalPage>[1]>,
): Promise<Reply> {
  const page = (text: string): Text => ({ kind: 'text', status, type: 'text/html; charset=utf-8', text });
  try {
    return { body: page((await render(scene, variables)).markup) };
  } catch (error) {
    if (!(error instanceof EdgefoldError)) throw error;
    const { title, locale } = scene.view.card;
    const text = minimalPage(title || (scene.reading.config.site.title ?? 'Home'), await bareContent(), locale);
    return { body: page(text), failure: error.problems[0] };
  }
}

function tagsOf({ route, term, card }: View): string[] {
  return route?.tags ?? [...card.node.split('/', 1).filter(Boolean), ...(term ? [term.name] : [])];
}

export function ttlInputsOf({ card, route }: View): TtlInputs {
  const { ttlSeconds, maxAgeCapDays } = route?.fields ?? {};
  return { date: card.date, ttlSeconds: numberOf(ttlSeconds), maxAgeCapDays: numberOf(maxAgeCapDays) };
}

function numberOf(value: Json | undefined): number | undefined {
  return value === undefined ? undefined : Number(value);
}
