import { lineAt } from '../../../foundation/formats/line-at.ts';
import { decodeEntities, type HtmlToken, isOpen } from '../../../foundation/html/tokens.ts';
import type { Sign, TransformedPage } from '../../compile/markdown/dialect.ts';
import { fenceLine } from '../../compile/markdown/fences.ts';
import { WIKI_TAG } from '../../compile/markdown/wiki-syntax.ts';

const NOT_RUN =
  'Obsidian or one of its plugins runs this, and Edgefold does not. Write out what it shows, or remove it.';

/** The languages of code blocks that are run, with the name of what runs them. */
const QUERIES = new Map([
  ['query', 'search'],
  ['base', 'Bases'],
  ['dataview', 'Dataview'],
  ['dataviewjs', 'Dataview'],
  ['datacorejsx', 'Datacore'],
  ['tasks', 'Tasks'],
  ['button', 'Buttons'],
  ['chart', 'Charts'],
  ['leaflet', 'Leaflet'],
  ['tracker', 'Tracker'],
  ['meta-bind', 'Meta Bind'],
  ['meta-bind-button', 'Meta Bind'],
  ['table-of-contents', 'a table of contents'],
]);

export const signs: Sign[] = [
  {
    mark: '%%',
    pattern: /(?<![\w%])%%(?![A-Z_]+%%)[^%]{1,2000}%%|^%%(?=\s|$)/m,
    name: () => 'A private comment (%%)',
    isOnlyWhenOff: true,
  },
  {
    mark: '==',
    pattern: /(?<!\S)==[\p{L}\p{N}][^=\n]{0,200}(?<!\s)==(?![\w=])/u,
    name: () => 'A highlight (==)',
    isOnlyWhenOff: true,
  },
  { mark: '[!', pattern: /^\[![a-z][\w-]*(?:\|[^\]\n]{0,50})?\][-+]?(?=\s|$)/i, name: () => 'A callout ([!type])' },
  { mark: '^[', pattern: /(?<=[\p{L}.,;!?] ?)\^\[\p{L}+ /u, name: () => 'An inline footnote (^[…])' },
  { mark: ' ^', pattern: /(?<=\S )\^(?=[a-z]*\d)[a-z\d]{6}$/, name: () => 'A block id (^id)' },
  {
    mark: '<%',
    pattern: /<%[*_+-]{0,2} ?tp\./,
    name: () => 'A command of Templater',
    code: 'PLUGIN_NOT_RUN',
    remedy: NOT_RUN,
  },
  {
    mark: '{{',
    pattern: /\{\{(?:title|date|time)(?::[^{}]{1,50})?\}\}/,
    name: () => 'A placeholder of a template',
    isOnlyWhenOn: true,
    remedy: 'If this note is a template, list its folder under exclude in edgefold.yaml.',
  },
  {
    mark: '::',
    pattern: /(?:^|[[(])[\p{L}\p{N}][\p{L}\p{N} _-]{0,40}::(?: |$)/mu,
    name: () => 'A field of Dataview (name:: value)',
    isOnlyWhenOn: true,
    code: 'PLUGIN_NOT_RUN',
    remedy: 'Move it to the front matter, or write it with one colon.',
  },
];

/** Warns of the queries and embeds that only Obsidian can show. Signs are looked for in prose, which these are not. */
export function warnOfPlugins(tokens: readonly HtmlToken[], { markdown, warn }: TransformedPage): void {
  const warned = new Set<string>();
  tokens.forEach((token, index) => {
    if (!isOpen(token, 'code') && !isOpen(token, WIKI_TAG)) return;
    const text = decodeEntities(tokens[index + 1]?.html ?? '');
    const language = token.attributes
      ?.get('class')
      ?.replace(/^language-|[^\w-]/g, '')
      .toLowerCase();
    const message = token.name === WIKI_TAG ? messageOfEmbed(text) : messageOfCode(text, language);
    if (!message || warned.has(message)) return;
    warned.add(message);
    const line = language ? fenceLine(markdown, language, text) : lineAt(markdown, markdown.indexOf(text));
    warn({ code: 'PLUGIN_NOT_RUN', message, remedy: NOT_RUN, line });
  });
}

function messageOfEmbed(source: string): string | undefined {
  const kind = /^!\[\[[^#|]*\.(base|canvas|excalidraw)(?:\.md)?\\?[#|\]]/.exec(source)?.[1];
  return kind && `An embedded .${kind} file is not shown.`;
}

function messageOfCode(text: string, language: string | undefined): string | undefined {
  if (!language) return /^\$?= ?(?:this|dv)\./.test(text) ? 'An inline query of Dataview is shown as code.' : undefined;
  const plugin = language.startsWith('ad-') ? 'Admonition' : QUERIES.get(language);
  return plugin && `A block for ${plugin} is shown as code.`;
}
