import { escapeUTF8 } from 'entities/escape';
import { decodeEntities, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';
import type { Part } from '../../../foundation/release/compiled.ts';
import { anchorOf } from '../html/headings.ts';
import { WIKI_TAG } from './wiki-syntax.ts';

const IMAGE = /\.(?:avif|gif|jpe?g|png|svg|webp)$/i;

/** Makes a slot of each `[[Page]]`, unless raw HTML put it in code or it is inside another link. */
export function fillWikiLinks(tokens: readonly HtmlToken[]): void {
  let inLink = false;
  tokens.forEach((token, index) => {
    if (token.name === 'a') inLink = token.kind === 'open';
    if (token.name === WIKI_TAG) token.output = [];
    if (token.context === 'hidden') token.html = token.html.replace(new RegExp(`</?${WIKI_TAG}>`, 'g'), '');
    if (token.kind !== 'text' || token.context || inLink || !isOpen(tokens[index - 1], WIKI_TAG)) return;

    const { text, output } = readWikiLink(decodeEntities(token.html));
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

function readWikiLink(source: string): { text: string; output: Part[] } {
  // In a table the bar has to be typed as `\|`.
  const [destination = '', ...labels] = source.replace(/^!?\[\[|\]\]$/g, '').split(/\\?\|/);
  const typedLabel = labels.join('|').trim();
  const [page = '', ...headings] = destination.split('#');
  const target = page.trim();
  const heading = headings.at(-1)?.trim();

  if (/^(?:toc|_toc_)$/i.test(destination) && !typedLabel) return { text: '', output: [] };
  if (source.startsWith('!') && IMAGE.test(target)) {
    const attributes: Record<string, string> = /^\d+$/.test(typedLabel)
      ? { alt: '', width: typedLabel }
      : { alt: typedLabel };
    const path = target.toWellFormed().split('/').map(encodeURIComponent).join('/');
    return { text: '', output: [{ slot: 'image', target: path, attributes }] };
  }
  const fragment = heading ? `#${anchorOf(heading)}` : '';
  const label = typedLabel || (target ? destination.trim() : (heading ?? ''));
  if (!target) return { text: label, output: [`<a href="${fragment}">${escapeUTF8(label)}</a>`] };
  return { text: label, output: [{ slot: 'wiki', target, fragment, label }] };
}
