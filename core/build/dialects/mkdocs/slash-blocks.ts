import { admonition, tab } from './containers.ts';
import { type BlockReader, dedented, fenceEnd, indentOf, isBlank, type Line, linesAt, type Opening } from './lines.ts';

/** The page is searched for a closing line once for each number of slashes. */
const OPENING = /^(\/{3,20}) *([\w-]+) *(?:\| *(.*))?$/;
const SELECTOR = /^([a-z][a-z\d]*)((?:[.#][\w-]+)*)((?:\[[^[\]<>]*\])*)$/i;

/** PyMdown's `/// name | argument`, whose options stand indented below it, up to a line of as many slashes. */
export const readSlashBlock: BlockReader = (opening) => {
  const { lines, at, origin, indent, translate } = opening;
  const [, slashes, name = '', argument] = OPENING.exec(opening.rest) ?? [];
  if (!slashes) return undefined;
  const closing = closingIndex(opening, slashes);
  if (closing === undefined) return undefined;
  const { options, start } = optionsBelow(opening, closing);
  const body = lines.slice(start, closing).map((line) => dedented(line, Math.min(indent, indentOf(lines[closing]))));
  const end = closing + 1;
  const isOn = (key: string) => /^(?:true|yes)$/i.test(options.get(key) ?? '');

  if (name === 'tab')
    return {
      lines: tab(argument ?? '', isOn('select'), translate(body), origin),
      end,
      tab: isOn('new') ? 'first' : 'next',
    };
  if (name === 'define') return { lines: translate(body.map(asDescription)), end };
  if (name === 'html') return { lines: translate(inElement(argument ?? '', body, opening)), end };
  if (/^(?:figure-|table-)?caption$/.test(name)) {
    const text = body.slice(0, body.findLastIndex((line) => !isBlank(line)) + 1);
    return { lines: text.length > 0 ? [...text, ...linesAt(lines[at]?.origin ?? origin, '{: .caption }')] : [], end };
  }
  const type = options.get('type') ?? (name === 'admonition' || name === 'details' ? '' : name);
  const folds = name === 'details' ? (isOn('open') ? 'open' : 'closed') : undefined;
  const title = argument ?? (name === 'admonition' && !type ? '' : undefined);
  return { lines: admonition({ type, title, folds }, translate(body), origin), end };
};

function closingIndex({ lines, at, unclosed }: Opening, slashes: string): number | undefined {
  for (let next = at + 1; next < lines.length && !unclosed.has(slashes); ) {
    const text = lines[next]?.text.trim() ?? '';
    if (text === slashes) return next;
    next = fenceEnd(lines, next, text, 0) ?? next + 1;
  }
  unclosed.add(slashes);
  return undefined;
}

function optionsBelow(
  { lines, at, indent }: Opening,
  closing: number,
): { options: Map<string, string>; start: number } {
  const options = new Map<string, string>();
  let start = at + 1;
  for (; start < closing && indentOf(lines[start]) >= indent + 4; start++) {
    const [, key, value = ''] = /^([\w-]+):(?: (.*))?$/.exec(lines[start]?.text.trim() ?? '') ?? [];
    if (key) options.set(key, value.trim().replace(/^["']|["']$/g, ''));
    else if (options.size === 0) break;
  }
  return { options, start };
}

function asDescription({ text, origin }: Line): Line {
  return { text: text.replace(/^- /, ': '), origin };
}

/** `selector` is such as `div.wide#top[lang=da]`. */
function inElement(selector: string, body: Line[], { page, origin }: Opening): Line[] {
  const [, tag, names = '', bracketed = ''] = SELECTOR.exec(selector.trim()) ?? [];
  if (!tag || page.options.html === false) return body;
  const classes = names.match(/(?<=\.)[\w-]+/g)?.join(' ');
  const id = /#([\w-]+)/.exec(names)?.[1];
  const attributes = `${classes ? ` class="${classes}"` : ''}${id ? ` id="${id}"` : ''}${bracketed.replace(/[[\]]/g, ' ')}`;
  return [...linesAt(origin, `<${tag}${attributes} markdown>`), ...body, ...linesAt(origin, `</${tag}>`)];
}
