import type { Config } from '../../../foundation/config/config.ts';
import { escapeHtml } from '../../../foundation/html/html.ts';
import { tokenizeHtml } from '../../../foundation/html/tokens.ts';
import { supportedLocale } from '../../../foundation/locales/locales.ts';
import type { PageRoute } from '../../../foundation/release/rows.ts';
import { decodeLeniently, urlOf, withoutTrailingSlash } from '../../../foundation/urls/address.ts';
import { splitTarget } from '../../../foundation/urls/link-key.ts';
import { localizeUrl } from '../../site/localize-url.ts';
import type { RenderScope } from '../../site/render-scope.ts';
import { untranslatedAddress } from '../../site/translations.ts';

type Autolink = Config['autolinks'][number];

const NO_LINKS_IN = /^(a|h[1-6]|button|label|summary|option|svg|math)$/;
/** A letter that would make a match part of a longer word. Chinese and Japanese have no gaps to look for. */
const WORD_CHARACTER = String.raw`[[\p{L}\p{M}\p{N}_]--[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]]`;
const SPELLINGS: Record<string, string> = {
  '&': '&(?:amp;)?',
  '<': '&lt;',
  '>': '(?:&gt;|>)',
  '"': '(?:&quot;|")',
  "'": "(?:&#39;|['’])",
  ' ': String.raw`\s+`,
};

/** Links the first whole-word use of each of the config's terms: not in code, a heading or a link, nor to the page itself. */
export async function withAutolinks(
  markup: string,
  { card: summary }: PageRoute,
  { reader, locale }: RenderScope,
): Promise<string> {
  const { autolinks, locales } = reader.config;
  if (autolinks.length === 0) return markup;
  // The longer term wins where two begin at one place.
  const present = autolinks
    .filter(
      (link) =>
        (!link.locale || supportedLocale(link.locale, locales) === summary.locale) &&
        markup.includes(link.term.split(/[&<>"' ]/, 1)[0] ?? ''),
    )
    .sort((a, b) => b.term.length - a.term.length);
  if (present.length === 0) return markup;

  const pathOf = (url: string) => withoutTrailingSlash(decodeLeniently(splitTarget(url.replace(reader.origin, ''))[0]));
  const currentPath = pathOf(urlOf(untranslatedAddress(summary, locale, reader), reader.config));
  const pattern = new RegExp(
    `&#?\\w+;|(?<!${WORD_CHARACTER})(?:${present.map(({ term }) => `(${patternOf(term)})`).join('|')})(?!${WORD_CHARACTER})`,
    'gv',
  );
  const used = new Set<Autolink>();
  let linked = '';
  let depth = 0;
  for (const token of tokenizeHtml(markup)) {
    if (NO_LINKS_IN.test(token.name) && !token.html.endsWith('/>'))
      depth = Math.max(0, depth + (token.kind === 'open' ? 1 : -1));
    if (token.kind !== 'text' || token.context || depth > 0) {
      linked += token.html;
      continue;
    }
    let copiedUpTo = 0;
    for (const match of token.html.matchAll(pattern)) {
      const link = present[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
      if (!link || used.has(link)) continue;
      used.add(link);
      const url = await localizeUrl(link.url, locale, reader);
      if (!url.startsWith('#') && pathOf(url) === currentPath) continue;
      const title = link.title ? ` title="${escapeHtml(link.title)}"` : '';
      linked += `${token.html.slice(copiedUpTo, match.index)}<a href="${escapeHtml(url)}"${title}>${match[0]}</a>`;
      copiedUpTo = match.index + match[0].length;
    }
    linked += token.html.slice(copiedUpTo);
  }
  return linked;
}

/** A term as it may be spelled in HTML. */
function patternOf(term: string): string {
  return term
    .replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
    .replace(/[&<>"' ]/g, (character) => SPELLINGS[character] ?? character);
}
