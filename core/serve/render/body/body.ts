import { escapeHtml, Html } from '../../../shared/html/html.ts';
import { type Body, type Insert, isSlot } from '../../../shared/release/compiled.ts';
import type { PageBody, PageRoute } from '../../../shared/release/rows.ts';
import { linkKey } from '../../../shared/urls/link-key.ts';
import { findEntry } from '../../site/find-entries.ts';
import type { Scene } from '../../site/render-scope.ts';
import { uiString } from '../../site/ui-strings.ts';
import { withAutolinks } from './autolinks.ts';
import { deeper, renderInsert } from './inserts.ts';
import { fillSlot, urlOfLink } from './slots.ts';

type Opening = Extract<Insert, { slot: 'component' }>;

/** The body of the page being rendered. For a text file that has a page of its own, it is that text. */
export async function contentOf(scene: Scene): Promise<Html> {
  const { route, file } = scene.view;
  if (route) return pageContent(route, scene);
  const [part] = file?.type.startsWith('text/') ? file.parts : [];
  const text = part && (await scene.reading.site.nodes.source.peek(part));
  return new Html(text ? `<pre>${escapeHtml(text)}</pre>` : '');
}

/** Any page's body, for the scene's reader. */
export async function pageContent(route: PageRoute, scene: Scene): Promise<Html> {
  const page = await scene.reading.body(route.file);
  return new Html(page ? await withAutolinks(await fillBody(page.compiled.body, page, scene), route, scene) : '');
}

/** The HTML of a page's body or of one of its Markdown fields, with its links, snippets and components filled in. */
export async function fillBody({ parts }: Body, { links }: PageBody, scene: Scene): Promise<string> {
  const keys = new Set(parts.filter(isSlot).map(linkKey));
  const urls = new Map(
    await Promise.all([...keys].map(async (key) => [key, links[key] && (await urlOfLink(links[key], scene))] as const)),
  );
  const open: { opening: Opening; before: string }[] = [];
  let markup = '';
  for (const part of parts) {
    if (typeof part === 'string') markup += part;
    else if (isSlot(part)) markup += fillSlot(part, links[linkKey(part)], urls.get(linkKey(part)), scene);
    else if (part.slot === 'snippet') markup += await snippet(part.name, part.block, scene);
    else if (part.slot === 'words') markup += words(part.key, part.fallback, scene);
    else if (part.slot === 'component') {
      open.push({ opening: part, before: markup });
      markup = '';
    } else {
      const outer = open.pop();
      if (outer) markup = outer.before + (await component(outer.opening, markup, part.fallback, scene));
    }
  }
  return markup;
}

function words(key: string, fallback: string, scene: Scene): string {
  const text = uiString(key, {}, scene);
  return text === key ? fallback : escapeHtml(text);
}

async function component(
  { name, props, fallback }: Opening,
  content: string,
  closing: string,
  scene: Scene,
): Promise<string> {
  const row = scene.isBare ? undefined : scene.cascade.within('_components', name);
  if (!row) return fallback + content + closing;
  return (await renderInsert(row, { ...props, props, content: new Html(content) }, scene)).markup;
}

async function snippet(name: string, isBlock: boolean, scene: Scene): Promise<string> {
  const { reading, locale } = scene;
  for (const [collection, { kind }] of scene.isBare ? [] : Object.entries(reading.config.collections)) {
    const card = kind === 'snippet' ? await findEntry(collection, name, locale, reading) : undefined;
    const route = card && (await reading.route(card));
    const page = route?.kind === 'page' ? await reading.body(route.file) : undefined;
    if (!page) continue;
    const markup = await fillBody(page.compiled.body, page, deeper(scene, `snippet ${name}`));
    // Within a sentence, one paragraph is just its words, and a block of code is a span of it.
    return isBlock
      ? markup
      : markup
          .trim()
          .replace(/^<(p|pre)\b[^>]*>((?:(?!<\/\1>).)*)<\/\1>$/s, '$2')
          .replace(/\n(?=<\/code>$)/, '');
  }
  return '';
}
