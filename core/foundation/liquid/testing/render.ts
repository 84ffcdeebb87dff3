import { EdgefoldError, type Problem } from '../../problems/problem.ts';
import { Engine, type Host, type Template } from '../engine.ts';

export interface Setting extends Partial<Omit<Host, 'partial'>> {
  partials?: Record<string, string>;
  engine?: Engine<Host>;
}

const ENGINE = new Engine();

export async function render(source: string, scope: object = {}, setting: Setting = {}): Promise<string> {
  const { partials = {}, engine = ENGINE, ...rest } = setting;
  const parsed = new Map<string, Template>();
  for (const [name, text] of Object.entries(partials)) parsed.set(name, engine.parse(text, `_parts/${name}.liquid`));
  const now = Date.UTC(2024, 2, 5, 12);
  const host = {
    globals: {},
    timeZone: 'UTC',
    locale: 'en',
    now,
    partial: (name: string) => parsed.get(name),
    ...rest,
  };
  return (await engine.render(engine.parse(source, 'page.liquid'), host, scope)).markup;
}

export async function problemOf(source: string, scope?: object, setting?: Setting): Promise<Problem> {
  const outcome = await render(source, scope, setting).catch((error: unknown) => error);
  if (outcome instanceof EdgefoldError) return outcome.problems[0];
  throw new Error(`Expected a problem, but got ${String(outcome).slice(0, 200)}`, { cause: outcome });
}
