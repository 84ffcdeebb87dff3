import { CALLOUT_KINDS } from '../../compile/markdown/callouts.ts';
import { tabOpening } from '../text/component-calls.ts';
import { capitalized } from '../text/words.ts';
import { withEmoji } from './emoji.ts';
import { type Line, linesAt } from './lines.ts';

/** Stands for the title of a callout that has none, until the title's paragraph is taken out. */
export const NO_TITLE = '\u200b';

/** The kinds of Material and of docutils that Edgefold has under another name. All others are notes. */
const KINDS = new Map(
  Object.entries({
    tip: 'hint success check done question help faq',
    info: 'abstract summary tldr todo',
    important: 'example',
    warning: 'attention deprecated',
    danger: 'error failure fail missing bug',
  }).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind] as const)),
);

export interface Admonition {
  type: string;
  /** Markdown. If it is absent, the type is the title. */
  title?: string;
  folds?: 'open' | 'closed';
}

export function admonition({ type, title, folds }: Admonition, body: Line[], origin: number): Line[] {
  const name = type.toLowerCase();
  const kind = CALLOUT_KINDS.has(name) ? name : (KINDS.get(name) ?? 'note');
  // Edgefold's own title for a kind is in the reader's language.
  const byType = kind === name && !folds ? '' : capitalized(name);
  const words = title === '' && !folds ? NO_TITLE : title || byType;
  // Braces at the end of a title are taken for options, so a title that has them gets an empty pair after it.
  const opening = `:::${folds ? 'details' : kind} ${words}${words.endsWith('}') ? ' {}' : ''}`;
  const attributes = [...(name ? ['.callout', `.callout-${kind}`] : []), ...(folds === 'open' ? ['open'] : [])];
  const below = folds && attributes.length > 0 ? [`{: ${attributes.join(' ')} }`] : [];
  return [...linesAt(origin, opening), ...body, ...linesAt(body.at(-1)?.origin ?? origin, '', ':::', ...below)];
}

export function tab(label: string, isDefault: boolean, body: Line[], origin: number): Line[] {
  return [
    ...linesAt(origin, tabOpening(plainLabel(label), isDefault)),
    ...body,
    ...linesAt(body.at(-1)?.origin ?? origin, '', ':::'),
  ];
}

/** A tab's label is plain text. */
function plainLabel(markdown: string): string {
  const pieces = markdown.split(/`+([^`]*)`+/).map((piece, index) =>
    index % 2 === 1
      ? piece
      : withEmoji(piece)
          .replace(/\*\*|__|<\/?[a-z][^<>]*>|\{:? ?\.[^{}]*\}/g, '')
          .replace(/\\([^\w\s])/g, '$1'),
  );
  return pieces.join('').trim() || markdown.replace(/^:\w+-|:$/g, '');
}
