import { escapeUTF8 } from 'entities/escape';
import type { JsonObject } from '../../../foundation/json/json.ts';
import { CALLOUT_KINDS, calloutOpening } from '../../compile/markdown/callouts.ts';
import { capitalized } from '../text/words.ts';
import { details, element, type Frame, figure, isSafeUrl } from './embeds.ts';
import { argumentOf, type Tag } from './shortcode-tags.ts';

// What a shortcode shows until the site has a component for it. Themes agree on many names, and on those of arguments.

const CALLOUT = /^(callout|alert|hint|notice|admonition|pageinfo)$/;
const FOLDED = /^(expand|collapse|spoiler|accordion-item)$/;
const IMAGE = /\.(avif|gif|jpe?g|png|svg|webp)$/i;
const ADDRESS = /^(https?:\/\/|\/)\S*$/;
const TITLES = ['title', 'name', 'header', 'heading', 'label', 'summary', 'tabName'];
const TEXTS = ['text', 'content', 'subtitle', 'description', 'caption'];

/** The name of its component. A folder in the name, as in `blocks/cover`, gives `blocks-cover`. */
export function componentOf({ name }: Tag): string {
  return name === 'tabpane' ? 'tabs' : name.replace(/[^\w-]/g, '-').replace(/^(?![a-z])/i, 'shortcode-');
}

/** Named arguments, the others as `args`, and what the built-in components call a title and a link. */
export function propsOf(tag: Tag): JsonObject {
  const title = tag.name === 'tab' || tag.name === 'card' ? argumentOf(tag, ...TITLES, 0) : undefined;
  const href = tag.name === 'card' ? addressOf(tag) : undefined;
  const named = Object.entries(tag.named).filter(([key]) => /^[a-z_]/i.test(key) && key !== 'href');
  const link = tag.named.href ?? href;
  return {
    ...(title && { title }),
    ...Object.fromEntries(named.map(([key, value]) => [key, /^(true|false)$/.test(value) ? value === 'true' : value])),
    ...(link && isSafeUrl(link) && { href: link }),
    ...(tag.positional.length > 0 && { args: tag.positional }),
  };
}

/** The Markdown that stands for the body of a shortcode that has none. */
export function proseOf(tag: Tag): string {
  if (tag.name === 'figure' || isImage(tag)) return tag.named.caption ?? '';
  const keys =
    tag.name === 'card' ? TEXTS : [...TITLES.filter((key) => key !== 'name' || !/icon/i.test(tag.name)), ...TEXTS];
  const isLabelled = tag.name === 'badge' || addressOf(tag) !== undefined;
  const phrases = tag.positional.filter((each) => !ADDRESS.test(each) && (isLabelled || /\p{L} \p{L}/u.test(each)));
  return [...keys.flatMap((key) => tag.named[key] || []), ...phrases.slice(0, 1)].join(' – ');
}

/** What surrounds `proseOf`: the picture or the link that the arguments name. */
export function frameOfProse(tag: Tag, isBlock: boolean): Frame {
  if (isImage(tag)) return figure(tag);
  const href = tag.name === 'card' ? undefined : addressOf(tag);
  const prose = proseOf(tag);
  const [before, after] = href ? [element('a', { href }) + (prose ? '' : escapeUTF8(href)), '</a>'] : ['', ''];
  return isBlock && (href || prose) && tag.name !== 'badge' ? [`<p>${before}`, `${after}</p>`] : [before, after];
}

/** What surrounds a body that the page has. */
export function frameOfBody(tag: Tag, isBlock: boolean): Frame {
  const title = escapeUTF8(argumentOf(tag, ...TITLES, 'abbr') ?? '');
  const href = addressOf(tag);
  if (!isBlock) return href ? [element('a', { href }), '</a>'] : [title && `<strong>${title}</strong> `, ''];
  if (FOLDED.test(tag.name)) return details(tag);
  if (CALLOUT.test(tag.name) || CALLOUT_KINDS.has(tag.name)) {
    const typed = (argumentOf(tag, 'type', 'color', 'style', 'context', 0) ?? tag.name).replace('error', 'danger');
    const kind = CALLOUT_KINDS.has(typed) ? typed : 'note';
    const heading = title || escapeUTF8(tag.positional[1] ?? '') || capitalized(kind);
    return [`${calloutOpening(kind)}${heading}</p>`, '</div>'];
  }
  const label = title || escapeUTF8(href ?? '');
  const heading = href ? `${element('a', { href })}${label}</a>` : label;
  const opening = element('div', { 'data-container': componentOf(tag), id: tag.named.id });
  return [opening + (heading && `<p><strong>${heading}</strong></p>`), '</div>'];
}

export function isImage(tag: Tag): boolean {
  const source = argumentOf(tag, 'src', 0);
  return source !== undefined && (IMAGE.test(source) || (/^(img|image)$/.test(tag.name) && /[./]/.test(source)));
}

function addressOf(tag: Tag): string | undefined {
  return (
    argumentOf(tag, 'href', 'link', 'url') ??
    [tag.named.src ?? '', ...tag.positional].find((each) => ADDRESS.test(each))
  );
}
