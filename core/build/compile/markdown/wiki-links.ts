import { escapeUTF8 } from 'entities/escape';
import { decodeEntities, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';
import type { Part } from '../../../foundation/release/compiled.ts';
import { anchorOf } from '../html/headings.ts';
import { WIKI_TAG } from './wiki-syntax.ts';

const IMAGE = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i;
const PDF = /\.pdf$/i;
const SIZE = /^(\d{1,5})(?:x(\d{1,5}))?$/;

/**
 * The attribute that a dialect sets on a `WIKI_TAG` to have it read as in a vault, where pages are embedded and blocks
 * have ids. Its value is `block` if the tag stands where a paragraph could.
 */
export const IN_VAULT = 'vault';

/** Makes a slot of each `[[Page]]`, unless raw HTML put it in code or it is inside another link. */
export function fillWikiLinks(tokens: readonly HtmlToken[]): void {
  let inLink = false;
  tokens.forEach((token, index) => {
    if (token.name === 'a') inLink = token.kind === 'open';
    if (token.name === WIKI_TAG) token.output = [];
    if (token.context === 'hidden') token.html = token.html.replace(new RegExp(`</?${WIKI_TAG}>`, 'g'), '');
    const tag = tokens[index - 1];
    if (token.kind !== 'text' || token.context || !isOpen(tag, WIKI_TAG)) return;

    const source = decodeEntities(token.html);
    if (inLink && !isImageEmbed(source)) return;
    const { text, output } = readWikiLink(source, tag.attributes?.get(IN_VAULT));
    token.html = escapeUTF8(text);
    token.output = output;
    const before = tokens[index - 2];
    const after = tokens[index + 2];
    if (output.length === 0 && before?.html === '<p>' && after?.html === '</p>') {
      before.output = [];
      after.output = [];
    }
  });
}

export function isImageEmbed(source: string): boolean {
  return source.startsWith('!') && IMAGE.test(partsOf(source).target);
}

/** Takes a size such as `300` or `300x200` off the end of an embed's labels. */
export function withoutSize(labels: string[]): { label: string; size?: { width?: string; height?: string } } {
  const [typed, width, height] = SIZE.exec(labels.at(-1)?.trim() ?? '') ?? [];
  const label = (typed ? labels.slice(0, -1) : labels).join('|').trim();
  return typed ? { label, size: height ? { width, height } : { width } } : { label };
}

function partsOf(source: string) {
  // In a table the bar has to be typed as `\|`.
  const [destination = '', ...labels] = source.replace(/^!?\[\[|\]\]$/g, '').split(/\\?\|/);
  const [page = '', ...headings] = destination.split('#');
  return { destination, labels, target: page.trim(), headings: headings.map((heading) => heading.trim()) };
}

function readWikiLink(source: string, place: string | undefined): { text: string; output: Part[] } {
  const { destination, labels, target, headings } = partsOf(source);
  const isEmbed = source.startsWith('!');
  const inVault = place !== undefined;
  const { label: typedLabel, size } = isEmbed ? withoutSize(labels) : { label: labels.join('|').trim() };

  if (/^(?:toc|_toc_)$/i.test(destination) && !typedLabel) return { text: '', output: [] };
  if (isImageEmbed(source)) {
    const path = target.toWellFormed().split('/').map(encodeURIComponent).join('/');
    return {
      text: '',
      output: [{ slot: 'image', target: path, attributes: { alt: typedLabel, ...size }, isWiki: true }],
    };
  }
  const heading = headings.at(-1) ?? '';
  const fragment = fragmentOf(heading, PDF.test(target), inVault);
  const path = inVault ? [target, ...headings].filter(Boolean).join(' > ') : destination.trim();
  const label = (typedLabel || (target ? path : heading)).replace(/`([^`]+)`/g, '$1');
  if (isEmbed && (target || inVault)) {
    const embed = inVault ? (place === 'block' ? 'block' : 'inline') : 'file';
    return { text: inVault ? '' : label, output: [{ slot: 'wiki', target, fragment, label, embed, size }] };
  }
  if (!target) return { text: label, output: [`<a href="${fragment}">${escapeUTF8(label)}</a>`] };
  return { text: label, output: [{ slot: 'wiki', target, fragment, label }] };
}

function fragmentOf(heading: string, isPdf: boolean, inVault: boolean): string {
  if (heading === '') return '';
  if (isPdf && /^\w+=[\w=&,.-]+$/.test(heading)) return `#${heading}`;
  return inVault && /^\^[a-z\d-]+$/i.test(heading) ? `#%5E${heading.slice(1).toLowerCase()}` : `#${anchorOf(heading)}`;
}
