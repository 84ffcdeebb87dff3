import { escapeAttribute, escapeUTF8 } from 'entities/escape';
import { FENCE_LINE, FENCE_OPTIONS } from '../../compile/markdown/fence-marks.ts';
import { argumentOf, type Tag } from './shortcode-tags.ts';

/** The HTML before and after a body. */
export type Frame = [before: string, after: string];

const PLAYER =
  'loading="lazy" allowfullscreen style="display:block;width:100%;aspect-ratio:16/9;border:0;margin:1em 0"';

/** Hugo's built-in shortcodes that are plain HTML. */
export const BUILT_IN = new Map<string, (tag: Tag, isBlock: boolean) => Frame>([
  ['figure', figure],
  ['details', details],
  ['youtube', youtube],
  ['vimeo', (tag) => player(`https://player.vimeo.com/video/${segment(tag, 'id', 0)}`, tag, 'Vimeo video')],
  ['gist', (tag, isBlock) => link(`https://gist.github.com/${segment(tag, 0)}/${segment(tag, 1)}`, isBlock)],
  ['instagram', (tag, isBlock) => link(`https://www.instagram.com/p/${segment(tag, 'id', 0)}/`, isBlock)],
  ['x', post],
  ['tweet', post],
  ['twitter', post],
]);

/** An opening tag with those attributes that have a value. */
export function element(name: string, attributes: Record<string, string | undefined>): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined || (/^(href|src)$/.test(key) && !isSafeUrl(value)) ? [] : ` ${key}="${escapeAttribute(value)}"`,
  );
  return `<${name}${written.join('')}>`;
}

export function isSafeUrl(url: string): boolean {
  return !/^[^/?#]*:/.test(url) || /^(https?|mailto|tel):/i.test(url);
}

/** Its body is the caption. */
export function figure(tag: Tag): Frame {
  const { link: href, target, rel, title, caption, attr, attrlink, width, height, loading } = tag.named;
  const alt = argumentOf(tag, 'alt', 'caption') ?? '';
  const image = element('img', { src: argumentOf(tag, 'src', 0), alt, width, height, loading });
  const linked = href ? `${element('a', { href, target, rel })}${image}</a>` : image;
  const start = element('figure', { class: tag.named.class }) + linked;
  if (!title && !caption && !attr) return [start, '</figure>'];
  const credit =
    attr && attrlink ? `${element('a', { href: attrlink })}${escapeUTF8(attr)}</a>` : escapeUTF8(attr ?? '');
  return [
    `${start}<figcaption>${title ? `<strong>${escapeUTF8(title)}</strong> ` : ''}`,
    `${credit && ` ${credit}`}</figcaption></figure>`,
  ];
}

export function details(tag: Tag): Frame {
  const { open, closed, name, class: classes } = tag.named;
  const isOpen = open === 'true' || closed === 'false' || tag.positional[1] === 'open';
  const summary = escapeUTF8(argumentOf(tag, 'summary', 'title', 0) ?? 'Details').replace(
    /`([^`]+)`/g,
    '<code>$1</code>',
  );
  const opening = element('details', { open: isOpen ? '' : undefined, name, class: classes });
  return [`${opening}<summary>${summary}</summary>`, '</details>'];
}

/** `highlight`, as the HTML of a fenced block. */
export function codeBlock(tag: Tag, code: string, isBlock: boolean, line: number): string {
  if (!isBlock) return `<code>${escapeUTF8(code)}</code>`;
  const language = /^[\w+#-]+/.exec(argumentOf(tag, 'lang', 0) ?? '')?.[0] ?? 'text';
  const options = (argumentOf(tag, 'options', 1) ?? '').split(',').flatMap((option) => {
    const [, key, value] = /^(linenos|linenostart|hl_lines)=([\w -]+)$/i.exec(option.trim()) ?? [];
    return key ? `${key}="${value}"` : [];
  });
  const opening = element('code', {
    class: `language-${language}`,
    [FENCE_LINE]: `${line}`,
    [FENCE_OPTIONS]: options.join(' '),
  });
  return `<pre>${opening}${escapeUTF8(code)}\n</code></pre>`;
}

function youtube(tag: Tag): Frame {
  const [id = '', ownQuery] = (argumentOf(tag, 'id', 0) ?? '').split('?');
  const query = new URLSearchParams(ownQuery);
  for (const key of ['start', 'end', 'autoplay', 'mute', 'loop', 'controls']) {
    const value = tag.named[key];
    if (value) query.set(key, { true: '1', false: '0' }[value] ?? value);
  }
  if (query.get('loop') === '1') query.set('playlist', id);
  const url = `https://www.youtube-nocookie.com/embed/${encodeURIComponent(id)}${query.size > 0 ? `?${query}` : ''}`;
  return player(url, tag, 'YouTube video');
}

function player(src: string, { named }: Tag, title: string): Frame {
  return [`${element('iframe', { src, title: named.title ?? title }).slice(0, -1)} ${PLAYER}></iframe>`, ''];
}

function post(tag: Tag, isBlock: boolean): Frame {
  const user = tag.positional.length === 1 ? 'i' : segment(tag, 'user', 0) || 'i';
  return link(`https://x.com/${user}/status/${segment(tag, 'id', 1, 0)}`, isBlock);
}

function link(href: string, isBlock: boolean): Frame {
  const html = `${element('a', { href })}${escapeUTF8(href.slice('https://'.length))}</a>`;
  return [isBlock ? `<p>${html}</p>` : html, ''];
}

function segment(tag: Tag, ...keys: (string | number)[]): string {
  return encodeURIComponent(argumentOf(tag, ...keys) ?? '');
}
