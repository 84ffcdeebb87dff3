import { shortHash } from '../../../foundation/tree/short-hash.ts';

// Every body is compiled with the same ids for its footnotes, so two on one page would clash.

const HAS_FOOTNOTES = '<section data-footnotes';
const IDS = /( (?:id="|href="#|aria-describedby=")(?:user-content-fn(?:ref)?-[^"\s]*|footnote-label))"/g;
const MARK = /<sup>(?=<a href="[^"\s]*" id="(user-content-fnref-[^"\s]*)")/g;
const NOTE = /(<li id="(user-content-fn-[^"\s]*)">\n?)(<p>)?/g;

function suffixOf(owner: string): string {
  return `-${shortHash(owner).toString(36)}`;
}

/** A body for showing beside others, with footnote ids that no other `owner` has. */
export function withFootnotesApart(markup: string, owner: string): string {
  return markup.includes(HAS_FOOTNOTES) ? markup.replace(IDS, `$1${suffixOf(owner)}"`) : markup;
}

/** A body for its own page. It keeps its ids, and also answers to those in its feed item, whose links lead here. */
export function withFeedFootnoteIds(markup: string, owner: string): string {
  if (!markup.includes(HAS_FOOTNOTES)) return markup;
  const suffix = suffixOf(owner);
  return markup
    .replace(MARK, `<sup id="$1${suffix}">`)
    .replace(NOTE, (_, item: string, id: string, paragraph: string | undefined) =>
      paragraph ? `${item}<p id="${id}${suffix}">` : `${item}<span id="${id}${suffix}"></span>`,
    );
}
