import { Cascade } from '../cascade/cascade.ts';
import type { Html } from '../liquid/html.ts';
import { contentOf } from './body.ts';
import { Context } from './context.ts';
import { engine, templateOf } from './engine.ts';
import type { SiteHost } from './host.ts';
import type { Scene } from './scene.ts';

const WHOLE_DOCUMENT = /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:!doctype|html)[\s>]/i;

/**
 * Renders a scene through its page template and its wrapper. `variables` holds extra ones for the templates, and
 * afterwards all that they read.
 */
export async function render(scene: Scene, variables = new Map<string, unknown>()): Promise<Html> {
  const { view, reading, design, locale } = scene;
  const cascade = new Cascade(view.subject, design);
  const chosen = cascade.choose(view.route?.fields);
  const host: SiteHost = {
    scene,
    globals: new Context(scene, cascade, variables),
    partial: (name) => templateOf(cascade.partial(name)),
    timeZone: reading.config.site.timeZone,
    locale,
    now: reading.moment.now,
  };
  // The theme would put a second document around a page that is a whole one.
  if (chosen.page?.value.theme && view.route?.card.extension === 'html') {
    const body = await contentOf(scene);
    if (WHOLE_DOCUMENT.test(body.markup)) return body;
    variables.set('content', body);
  }
  const page = templateOf(chosen.page);
  const content = page ? await engine.render(page, host) : await contentOf(scene);
  const wrapper = WHOLE_DOCUMENT.test(content.markup) ? undefined : templateOf(chosen.wrapper());
  if (!wrapper) return content;
  variables.set('content', content);
  return engine.render(wrapper, host);
}
