import { bodiesOf } from '../shared/collections/markup.ts';
import { mediaTypeOf } from '../shared/files/media-type.ts';
import { escapeHtml } from '../shared/html/html.ts';
import { forEachToken, type HtmlToken } from '../shared/html/tokens.ts';
import { isJsonObject, type Json } from '../shared/json/json.ts';
import type { Body, Compiled } from '../shared/release/compiled.ts';

// Whatever is not known to be harmless is a hazard. Content is refused for it, not cleaned: a file that is pulled is
// trusted from then on, so it has to be harmless itself.

const TAGS = new Set(
  `a abbr address article aside audio b bdi bdo blockquote br caption center cite code col colgroup dd del details dfn div dl
  dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i img input ins kbd li mark nav ol p picture pre q rp rt ruby s
  samp section small source span strong sub summary sup table tbody td tfoot th thead time tr track u ul var video wbr`.split(
    /\s+/,
  ),
);
const ATTRIBUTES =
  /^(align|alt|aria-[a-z]+|checked|cite|class|colspan|controls|data-(footnote[a-z-]*|container)|datetime|dir|disabled|height|href|id|kind|label|lang|loading|loop|media|muted|open|poster|rel|reversed|role|rowspan|scope|sizes|src|srclang|srcset|start|style|tabindex|target|title|type|width)$/;
const PLAIN_COMMENT = /^<!--[^<>-](?:[^<>-]|-(?!-))*-->$/;
const HARMLESS_TYPE =
  /^(image\/(?!.*xml)|audio\/|video\/|font\/|text\/(plain|csv|tab-separated-values|vtt|yaml|calendar)|application\/(pdf|json|toml|zip|epub\+zip|msword|vnd\.(openxmlformats-officedocument|oasis\.opendocument)\.))/;
/** Two words that no script starts with, as in "JavaScript: the good parts". */
const PROSE =
  /^javascript:\s+(?!(?:void|typeof|new|delete|throw|await|var|let|const|class|function|async|if|do|else|for|using|yield|return)\b)\p{L}+ (?!in\b|instanceof\b)\p{L}/iu;

/** Each thing in a page that could run script on the site's origin, as it is written. */
export function hazardsOf(compiled: Compiled): string[] {
  return [...bodiesOf(compiled).flatMap(hazardsInBody), ...hazardsInData(compiled.fields)];
}

/** A template may put any value in a link. */
export function hazardsInData(value: Json | undefined): string[] {
  if (typeof value === 'string') return runsScript(value) && !PROSE.test(value) ? [value] : [];
  return Array.isArray(value) || isJsonObject(value) ? Object.values(value).flatMap(hazardsInData) : [];
}

/** Whether a browser only shows or downloads a file of this name. */
export function isHarmlessFile(name: string): boolean {
  return HARMLESS_TYPE.test(mediaTypeOf(name));
}

/** Those of `hazards` that `allowed` does not have as often. */
export function newHazards(hazards: string[], allowed: string[]): string[] {
  const left = [...allowed];
  return hazards.filter((hazard) => !left.includes(hazard) || left.splice(left.indexOf(hazard), 1).length === 0);
}

function hazardsInBody({ parts }: Body): string[] {
  const inProps: string[] = [];
  const html = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (part.slot === 'component') inProps.push(...hazardsInData(part.props));
    if (part.slot === 'url') return escapeHtml(part.target);
    if (part.slot !== 'image') return 'fallback' in part ? part.fallback : '';
    const attributes = Object.entries({ ...part.attributes, src: part.target });
    return `<img${attributes.map(([name, value]) => ` ${escapeHtml(name)}="${escapeHtml(value)}"`).join('')}>`;
  });
  // The closing tag shows a tag or a comment that is left open, and would run on into the template.
  const found: string[] = [];
  let last = '';
  forEachToken(`${html.join('')}</p>`, (token) => {
    if (isHazard(token)) found.push(token.html);
    last = token.html;
  });
  return [...found, ...(last === '</p>' ? [] : ['markup that is never closed']), ...inProps];
}

function isHazard({ kind, name, html, attributes, context }: HtmlToken): boolean {
  if (kind === 'text') return context === 'hidden' || /<[a-z/!?]/i.test(html);
  if (kind === 'other') return !PLAIN_COMMENT.test(html);
  // An element that HTML does not have does nothing. It is what a component shows as while it has no template.
  const isInert = TAGS.has(name) || (/^<\/?[A-Z]/.test(html) && !ACTIVE_TAGS.test(name));
  if (
    !isInert ||
    html.includes('<', 1) ||
    (name === 'input' && attributes?.get('type') !== 'checkbox' && kind === 'open')
  )
    return true;
  const isKnown = (key: string) => ATTRIBUTES.test(key) || (!TAGS.has(name) && /^(?!on|is$)[a-z]+$/.test(key));
  return [...(attributes ?? [])].some(
    ([key, value]) => !isKnown(key) || (!/^(alt|title|aria-label)$/.test(key) && runsScript(value)),
  );
}

const ACTIVE_TAGS =
  /^(applet|base|body|button|dialog|embed|fencedframe|form|frame|frameset|head|html|iframe|isindex|link|math|meta|noembed|noframes|noscript|object|option|plaintext|portal|script|select|style|svg|template|textarea|title|xmp)$/;

/** As a browser reads it, with tabs and line ends dropped. */
function runsScript(text: string): boolean {
  const url = text.replace(/[\t\n\r]/g, '').replace(/^[\0- ]+/, '');
  return /^(javascript:|vbscript:|data:(?!image\/(png|jpeg|gif|webp|avif)[;,])\s*[\w+-]+\/)/i.test(url);
}
