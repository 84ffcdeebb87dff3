import type { Json } from '../../../../core/foundation/json/json.ts';
import { decodeLeniently } from '../../../../core/foundation/urls/address.ts';

const ITEM = /^([ \t]*)(?:[-*+]|\d+\.)[ \t]+(.+)$/gm;

interface Item {
  indent: number;
  text: string;
  children: Item[];
}

/** Reads the Markdown list of the literate-nav plugin into the shape of `nav` in mkdocs.yml. */
export function literateNav(markdown: string): Json[] {
  const top: Item = { indent: -1, text: '', children: [] };
  const open = [top];
  const list = (markdown.split(/<!--\s*nav\s*-->/).at(-1) ?? '').replace(/<!--[\s\S]*?(?:-->|$)/g, '');
  for (const [, spaces = '', text = ''] of list.matchAll(ITEM)) {
    const item = { indent: spaces.replaceAll('\t', '    ').length, text: text.trim(), children: [] };
    while ((open.at(-1) ?? top).indent >= item.indent) open.pop();
    open.at(-1)?.children.push(item);
    open.push(item);
  }
  return top.children.map(asNav);
}

function asNav({ text, children }: Item): Json {
  const [, label = text, link] = /^\[(.*)\]\(<?([^<>]*?)>?\)$/.exec(text) ?? [];
  const title = label.replace(/`|\\(?=\W)/g, '');
  const target = link === undefined || link.includes(':') ? link : decodeLeniently(link);
  if (children.length > 0) return { [title]: [...(target ? [target] : []), ...children.map(asNav)] };
  return target === undefined ? title : { [title]: target };
}
