import { escapeHtml, Html } from '../../../foundation/html/html.ts';
import { type Body, type Insert, isSlot, type Slot, slotsIn } from '../../../foundation/release/compiled.ts';
import type { PageBody, PageRoute } from '../../../foundation/release/rows.ts';
import { linkKey } from '../../../foundation/urls/link-key.ts';
import { findEntry } from '../../site/find-entries.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { uiString } from '../../site/ui-strings.ts';
import { withAutolinks } from './autolinks.ts';
import { embed } from './embeds.ts';
import { withFeedFootnoteIds, withFootnotesApart } from './footnotes.ts';
import { nestedScope, renderInsert } from './inserts.ts';
import { fillSlot, urlOfLink } from './slots.ts';
import { tagLink } from './tag-link.ts';

type Opening = Extract<Insert, { slot: 'component' }>;

/** The body of the page being rendered. For a text file that has a page of its own, it is that text. */
export async function contentOf(scope: RenderScope): Promise<Html> {
  const { route, file } = scope.view;
  if (route) return pageContent(route, scope);
  const [part] = file?.type.startsWith('text/') ? file.parts : [];
  const text = part && (await scope.reader.site.nodes.source.peek(part));
  return new Html(text ? `<pre>${escapeHtml(text)}</pre>` : '');
}

/** The body of any page, rendered in the scope's locale. `isAmongOthers` if it is not shown as that page. */
export async function pageContent(
  route: PageRoute,
  scope: RenderScope,
  isAmongOthers = route.file !== scope.view.route?.file,
): Promise<Html> {
  const page = await scope.reader.body(route.file);
  if (!page) return new Html('');
  const markup = await withAutolinks(await fillParts(page.compiled.body, page, scope), route, scope);
  if (isAmongOthers) return new Html(withFootnotesApart(markup, route.file));
  return new Html(route.card.date === undefined ? markup : withFeedFootnoteIds(markup, route.file));
}

/** The HTML of a snippet or of a Markdown field, which shares a page with other bodies. */
export async function fillBody(body: Body, page: PageBody, scope: RenderScope): Promise<string> {
  const markup = await fillParts(body, page, scope);
  return withFootnotesApart(markup, markup);
}

/** A body's HTML, with its links, snippets and components filled in. */
async function fillParts({ parts }: Body, page: PageBody, scope: RenderScope): Promise<string> {
  const { links } = page;
  const keys = new Set(slotsIn(parts).map(linkKey));
  const urls = new Map(
    await Promise.all([...keys].map(async (key) => [key, links[key] && (await urlOfLink(links[key], scope))] as const)),
  );
  const filled = (slot: Slot) => fillSlot(slot, links[linkKey(slot)], urls.get(linkKey(slot)), scope);
  const open: { opening: Opening; before: string }[] = [];
  let markup = '';
  for (const part of parts) {
    if (typeof part === 'string') markup += part;
    else if (part.slot === 'wiki' && part.embed)
      markup += await embed(
        part,
        { link: links[linkKey(part)], url: urls.get(linkKey(part)), own: page },
        scope,
        fillParts,
      );
    else if (part.slot === 'tag') markup += await tagLink(part, scope);
    else if (isSlot(part)) markup += filled(part);
    else if (part.slot === 'snippet') markup += await snippet(part.name, part.block, scope);
    else if (part.slot === 'words') markup += words(part.key, part.fallback, scope);
    else if (part.slot === 'include' || part.slot === 'caption') markup += part.fallback;
    else if (part.slot === 'component') {
      open.push({ opening: part, before: markup });
      markup = '';
    } else {
      const outer = open.pop();
      if (outer) markup = outer.before + (await component(outer.opening, markup, part.fallback, filled, scope));
    }
  }
  return markup;
}

function words(key: string, fallback: string, scope: RenderScope): string {
  const text = uiString(key, {}, scope);
  return text === key ? fallback : escapeHtml(text);
}

async function component(
  { name, props, fallback, link }: Opening,
  content: string,
  closing: string,
  filled: (slot: Slot) => string,
  scope: RenderScope,
): Promise<string> {
  const row = scope.withoutTemplates ? undefined : scope.cascade.within('_components', name);
  if (!row) return (link ? fallback.replace(/(?<= href=")[^"]*/, () => filled(link)) : fallback) + content + closing;
  const hrefUrl = link ? new Html(filled(link)) : props.href;
  return (await renderInsert(row, { hrefUrl, ...props, props, content: new Html(content) }, scope)).markup;
}

async function snippet(name: string, isBlock: boolean, scope: RenderScope): Promise<string> {
  if (scope.withoutTemplates) return '';
  const { reader, locale } = scope;
  for (const [collection, { kind }] of Object.entries(reader.config.collections)) {
    const summary = kind === 'snippet' ? await findEntry(collection, name, locale, reader) : undefined;
    const route = summary && (await reader.route(summary));
    const page = route?.kind === 'page' ? await reader.body(route.file) : undefined;
    if (!page) continue;
    const markup = await fillBody(page.compiled.body, page, nestedScope(scope, `snippet ${name}`));
    if (isBlock) return markup;
    // Inside a sentence, a single paragraph loses its `<p>`, and a code block becomes inline code.
    return markup
      .trim()
      .replace(/^<(p|pre)\b[^>]*>((?:(?!<\/\1>).)*)<\/\1>$/s, '$2')
      .replace(/\n(?=<\/code>$)/, '');
  }
  return '';
}
