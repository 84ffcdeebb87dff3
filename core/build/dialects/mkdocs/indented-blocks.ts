import { CALLOUT_KINDS } from '../../compile/markdown/callouts.ts';
import { admonition, tab } from './containers.ts';
import { type BlockReader, indentedBody, type Line, linesAt } from './lines.ts';

const ADMONITION = /^(!!!|\?\?\?\+?) ?(?=[\p{L}"]| +[\p{L}"])([^"]*)(?:"(.*)")?$/u;
const TAB = /^===([+!]{0,2}) +"(.*)"$/;
const API = /^(#{1,6} +)?::: +([A-Za-z_][\w./:-]*)$/;

/** `!!! note "Title"`, and `???` or `???+` for one that folds. */
export const readAdmonition: BlockReader = (opening) => {
  const [, marker, words = '', quoted] = ADMONITION.exec(opening.rest) ?? [];
  if (!marker) return undefined;
  const [type = '', ...others] = words.trim().split(/ +/);
  if (!/^[\p{L}\p{N}_-]*$/u.test(type)) return undefined;
  // To MkDocs these words are classes. Any but its own are more likely a title whose quotes were forgotten.
  const unquoted =
    others.filter((word) => !/^(?:inline|end|annotate)$/.test(word)).length > 0 ? others.join(' ') : undefined;
  const folds = marker === '!!!' ? undefined : marker === '???+' ? 'open' : 'closed';
  const { body, end } = indentedBody(opening);
  return {
    lines: admonition({ type, title: quoted ?? unquoted, folds }, opening.translate(body), opening.origin),
    end,
  };
};

/** `=== "Label"`. A `+` chooses the tab, and a `!` starts a new set. */
export const readTab: BlockReader = (opening) => {
  const [, flags = '', label] = TAB.exec(opening.rest) ?? [];
  if (label === undefined) return undefined;
  const { body, end } = indentedBody(opening);
  const lines = tab(label, flags.includes('+'), opening.translate(body), opening.origin);
  return { lines, end, tab: flags.includes('!') ? 'first' : 'next' };
};

/** `::: package.name`, for which mkdocstrings and its like read a program's source. Only the name can be shown. */
export const readApiBlock: BlockReader = (opening) => {
  const { lines, at, rest, origin, page } = opening;
  const [, heading = '', name] = API.exec(rest) ?? [];
  if (!name || CALLOUT_KINDS.has(name) || name === 'details') return undefined;
  // With a closing fence, it is a component.
  if (!name.includes('.') && lastFenceIn(lines) > at) return undefined;
  page.warn({
    code: 'PLUGIN_NOT_RUN',
    message: 'A reference that a plugin makes from source code (:::) shows only the name.',
    remedy: 'Generate the reference as Markdown before the build, or link to it.',
    line: origin,
  });
  const { body, end } = indentedBody(opening);
  const prose = body.filter(({ text }) => !/^(?:\s|:?[\w-]+:(?: |$)|[-#] )/.test(text));
  return { lines: [...linesAt(origin, `${heading}\`${name}\``, ''), ...prose], end };
};

const lastFences = new WeakMap<readonly Line[], number>();

function lastFenceIn(lines: readonly Line[]): number {
  const index = lastFences.get(lines) ?? lines.findLastIndex(({ text }) => text.trim() === ':::');
  lastFences.set(lines, index);
  return index;
}
