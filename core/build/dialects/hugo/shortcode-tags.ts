/** One tag as it is typed, from `{{<` to `>}}` or from `{{%` to `%}}`. */
export interface Tag {
  kind: 'open' | 'close' | 'alone' | 'escaped';
  /** Empty in an escaped tag, and in `{{% / %}}`. */
  name: string;
  named: Record<string, string>;
  positional: string[];
  start: number;
  end: number;
}

/** A tag with no partner has no `closing`. */
export interface Shortcode {
  tag: Tag;
  closing?: Tag;
  inner: Shortcode[];
}

const MAX_DEPTH = 20;
/** Each unfinished tag is scanned from its start, so the length of a scan must be limited. */
const MAX_TAG_LENGTH = 10_000;
const MAX_ARGUMENTS = 100;
const NAME = /^\s*(\/?)\s*([\p{L}\p{N}_][\p{L}\p{N}_.-]*(?:\/[\p{L}\p{N}_.-]+)*)?/u;
const TAG_END = /\s*(\/?)\s*[>%]\}\}/y;
const ARGUMENT = /\s*(?:([\w-]+)\s*=\s*)?(?:"((?:\\"|[^"])*)"|`([^`]*)`|((?:(?!\/?[>%]\}\}|\{\{)[^\s"`])+))/y;

/** The page's shortcodes, with each closing tag paired to the nearest opening tag of its name. */
export function shortcodesIn(text: string): Shortcode[] {
  const all: Shortcode[] = [];
  const openByName = new Map<string, Shortcode[]>();
  for (const tag of tagsIn(text)) {
    const shortcode: Shortcode = { tag, inner: [] };
    const name = tag.name || all.at(-1)?.tag.name || '';
    const open = openByName.get(name) ?? [];
    openByName.set(name, open);
    if (tag.kind === 'open') open.push(shortcode);
    const opening = tag.kind === 'close' ? open.pop() : undefined;
    if (opening) opening.closing = tag;
    else all.push(shortcode);
  }
  return nested(all);
}

function nested(all: Shortcode[]): Shortcode[] {
  const top: Shortcode[] = [];
  const open: Shortcode[] = [];
  const strays = new Map<number, Shortcode>();
  const endOf = (shortcode: Shortcode | undefined) => shortcode?.closing?.start ?? Infinity;
  for (const shortcode of all) {
    while (endOf(open.at(-1)) < shortcode.tag.start) open.pop();
    const { closing } = shortcode;
    if (!closing) continue;
    if (open.length < MAX_DEPTH && closing.start < endOf(open.at(-1))) open.push(shortcode);
    else {
      // It crosses the end of another, or lies too deep.
      strays.set(closing.start, { tag: closing, inner: [] });
      shortcode.closing = undefined;
    }
  }
  open.length = 0;
  for (const shortcode of [...all, ...strays.values()].sort((a, b) => a.tag.start - b.tag.start)) {
    while (endOf(open.at(-1)) < shortcode.tag.start) open.pop();
    (open.at(-1)?.inner ?? top).push(shortcode);
    if (shortcode.closing) open.push(shortcode);
  }
  return top;
}

function* tagsIn(text: string): Generator<Tag> {
  let end = 0;
  for (const { index } of text.matchAll(/\{\{[<%]/g)) {
    const tag = index < end ? undefined : tagAt(text, index);
    if (!tag) continue;
    end = tag.end;
    yield tag;
  }
}

export function tagAt(text: string, start: number): Tag | undefined {
  const inside = text.slice(start + 3, start + MAX_TAG_LENGTH);
  const tag: Tag = { kind: 'escaped', name: '', named: {}, positional: [], start, end: start };
  if (/^\s*\/\*/.test(inside)) {
    const end = /\*\/ *[>%]\}\}|(\{\{[<%]\/\*)/.exec(inside);
    return end && !end[1] ? { ...tag, end: start + 3 + end.index + end[0].length } : undefined;
  }
  const [head = '', slash, name = ''] = NAME.exec(inside) ?? [];
  if (!name && !slash) return undefined;
  for (let at = head.length, count = 0; ; at = ARGUMENT.lastIndex) {
    while (/\s/.test(inside[at] ?? '')) at++;
    TAG_END.lastIndex = at;
    const end = TAG_END.exec(inside);
    if (end) {
      const opening = end[1] ? 'alone' : 'open';
      return { ...tag, kind: slash ? 'close' : opening, name, end: start + 3 + TAG_END.lastIndex };
    }
    ARGUMENT.lastIndex = at;
    const [whole, key, quoted, raw, bare = ''] = ARGUMENT.exec(inside) ?? [];
    if (!whole || ++count > MAX_ARGUMENTS) return undefined;
    const value = quoted?.replaceAll('\\"', '"') ?? raw ?? bare;
    if (key) tag.named[key] = value;
    else tag.positional.push(value);
  }
}

/** The first argument that is given: by one of these names, or at one of these positions. */
export function argumentOf({ named, positional }: Tag, ...keys: (string | number)[]): string | undefined {
  return keys.map((key) => (typeof key === 'number' ? positional[key] : named[key])).find(Boolean);
}

/** What an escaped tag shows. */
export function unescaped(typed: string): string {
  return typed.replace('/*', '').replace(/\*\/( *[>%]\}\})$/, '$1');
}
