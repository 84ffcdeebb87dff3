const HOLDS_BLOCKS =
  'article|aside|blockquote|center|dd|details|div|fieldset|figcaption|figure|footer|form|header|li|main|nav|section|td';
const HOLDS_SPANS = 'address|caption|dt|h[1-6]|legend|p|summary|th';
const HOLDS_HTML =
  'audio|dl|iframe|noscript|object|ol|picture|pre|script|style|svg|table|tbody|textarea|tfoot|thead|tr|ul|video';
const TAG = new RegExp(`<(/?)(${HOLDS_BLOCKS}|${HOLDS_SPANS}|${HOLDS_HTML})(?=[\\s>])[^<>]*>`, 'g');
export const IS_BLOCK_HOLDER = new RegExp(`^(?:${HOLDS_BLOCKS})$`);
export const IS_SPAN_HOLDER = new RegExp(`^(?:${HOLDS_SPANS})$`);
const MAX_DEPTH = 40;

export interface Element {
  name: string;
  tag: string;
  start: number;
  /** Where the closing tag starts. */
  close: number;
  children: Element[];
}

/** The elements that are closed, each with those within it. */
export function elementsIn(text: string, isCode: (offset: number) => boolean): Element[] {
  const top: Element[] = [];
  const open: Element[] = [];
  const endUnclosed = (depth: number) => {
    for (const { children } of open.splice(depth))
      for (const child of children) (open.at(-1)?.children ?? top).push(child);
  };
  for (const { 0: tag, 1: slash, 2: name = '', index } of text.matchAll(TAG)) {
    if (isCode(index) || tag.endsWith('/>')) continue;
    if (!slash) {
      if (open.length < MAX_DEPTH) open.push({ name, tag, start: index, close: index, children: [] });
      continue;
    }
    const depth = open.findLastIndex((each) => each.name === name);
    if (depth === -1) continue;
    endUnclosed(depth + 1);
    const element = open.pop();
    if (!element) continue;
    const children = /^(?:pre|script|style|textarea)$/.test(name) ? [] : element.children;
    (open.at(-1)?.children ?? top).push({ ...element, close: index, children });
  }
  endUnclosed(0);
  return top;
}
