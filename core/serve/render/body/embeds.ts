import { escapeHtml } from '../../../foundation/html/html.ts';
import type { Body, Slot } from '../../../foundation/release/compiled.ts';
import type { FileRoute, Link, PageBody, PageLink } from '../../../foundation/release/rows.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { addressIn } from '../../site/translations.ts';
import { embeddedParts } from './embedded-parts.ts';
import { withFootnotesApart } from './footnotes.ts';
import { fillSlot } from './slots.ts';

type Embed = Extract<Slot, { slot: 'wiki' }>;
type Fill = (body: Body, page: PageBody, scope: RenderScope) => Promise<string>;

const MAX_DEPTH = 5;
const MAX_EMBEDS = 100;
const MAX_CHARACTERS = 2_000_000;
const IN_CHAIN = 'embed ';
const PDF_HEIGHT = '600';

/** What the embeds of each render have used so far. */
const used = new WeakMap<RenderScope['inserted'], { embeds: number; characters: number }>();

/**
 * Shows a file or a page in place. A page that is hidden or missing shows nothing. One that would hold itself, or that
 * comes after too many others, is shown as a link. `own` is the body that holds the embed.
 */
export async function embed(
  slot: Embed,
  { link, url, own }: { link: Link | undefined; url: string | undefined; own: PageBody },
  scope: RenderScope,
  fill: Fill,
): Promise<string> {
  const inPlace = (html: string) => (slot.embed === 'block' ? `<p>${html}</p>` : html);
  const asLink = fillSlot(slot, link, url, scope);
  if (link && 'file' in link) return inPlace(player(slot, link.file, url ?? '') ?? asLink);
  if (slot.embed === 'file') return asLink;
  if (slot.target !== '' && url === undefined) return '';

  const step = `${IN_CHAIN}${url ?? ''}${slot.fragment}`;
  const steps = scope.chain.filter((each) => each.startsWith(IN_CHAIN));
  const spent = used.get(scope.inserted) ?? { embeds: 0, characters: 0 };
  used.set(scope.inserted, spent);
  const isOverLimit = steps.length >= MAX_DEPTH || spent.embeds >= MAX_EMBEDS || spent.characters > MAX_CHARACTERS;
  if (isOverLimit || steps.includes(step)) return inPlace(asLink);
  spent.embeds++;

  const found = link ? await bodyAt(link, scope) : { page: own, file: undefined };
  const isWholeOfShown = slot.fragment === '' && (!link || found?.file === scope.view.route?.file);
  if (!found || isWholeOfShown) return inPlace(asLink);
  const { body } = found.page.compiled;
  for (const part of body.parts) spent.characters += typeof part === 'string' ? part.length : 1;
  const parts = embeddedParts(body, slot.fragment, url ?? '');
  if (!parts) return inPlace(asLink);
  const filled = await fill({ ...body, parts }, found.page, { ...scope, chain: [...scope.chain, step] });
  const markup = withFootnotesApart(filled, step).trim();
  const sentence = slot.embed === 'inline' ? /^<p>((?:(?!<\/p>).)*)<\/p>$/s.exec(markup)?.[1] : undefined;
  return sentence ?? `<div class="embed">\n${markup}\n</div>`;
}

async function bodyAt(
  link: PageLink,
  { reader, locale }: RenderScope,
): Promise<{ page: PageBody; file: string } | undefined> {
  const translated = link.exact ? undefined : await reader.route(await addressIn(link.page, locale, reader));
  const route = translated ?? (await reader.route(link.page));
  const page = route?.kind === 'page' ? await reader.body(route.file) : undefined;
  return route?.kind === 'page' && page ? { page, file: route.file } : undefined;
}

function player({ fragment, label, size }: Embed, { type }: FileRoute, url: string): string | undefined {
  const attribute = (name: string, value: string | undefined) => (value ? ` ${name}="${escapeHtml(value)}"` : '');
  const link = `<a${attribute('href', url)}>${escapeHtml(label)}</a>`;
  const common = `${attribute('src', url)} controls preload="metadata"`;
  if (type.startsWith('audio/')) return `<audio${common}>${link}</audio>`;
  if (type.startsWith('video/'))
    return `<video${common}${attribute('width', size?.width)}${attribute('height', size?.height)}>${link}</video>`;
  if (!type.startsWith('application/pdf')) return undefined;
  const height = attribute('height', /[#&]height=(\d+)/.exec(fragment)?.[1] ?? size?.height ?? PDF_HEIGHT);
  const frame = `${attribute('data', url + fragment)}${attribute('width', size?.width ?? '100%')}${height}`;
  return `<object type="application/pdf"${frame}${attribute('aria-label', label)}>${link}</object>`;
}
