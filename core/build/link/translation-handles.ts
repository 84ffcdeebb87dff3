import { indexRankOf, nodesNamedBy } from '../../foundation/collections/content-nodes.ts';
import type { Config } from '../../foundation/config/config.ts';
import { pageFormatOf } from '../../foundation/files/category.ts';
import { extensionOf, parentOf, resolveName } from '../../foundation/files/names.ts';
import { idHandle, pathHandle } from '../../foundation/release/lists.ts';
import type { PageSummary } from '../../foundation/release/rows.ts';
import type { FieldReader } from './field-reader.ts';

/**
 * The keys that connect a page to its translations. Those from front matter come first, so that they outrank a page
 * that only has the same path.
 */
export function translationHandles(front: FieldReader, name: string, summary: PageSummary, config: Config): string[] {
  const group = front.text('translationGroup') ?? front.text('pair');
  const id = front.text('id');
  const original = front.text('translationOf')?.normalize('NFC');
  const handles: string[] = [];
  if (group) handles.push(`group:${group}`);
  if (id) handles.push(idHandle('has', id));
  if (original) {
    if (!original.includes('/')) handles.push(idHandle('names', original));
    const named = resolveName(startOf(original, name, summary), original);
    if (named !== undefined) handles.push(pathHandle(nodesNamedBy(named, config).nodes.at(-1) ?? named));
  }
  handles.push(pathHandle(summary.node), pathHandle(summary.path.slice(1)));
  return [...new Set(handles.map((handle) => handle.replace(/\p{Cc}/gu, ' ')))];
}

/** A file name is relative to the page's file. A slug names a sibling, which for an index is another folder. */
function startOf(original: string, name: string, summary: PageSummary): string {
  if (original.includes('/')) return /^\.\.?\//.test(original) ? parentOf(name) : '';
  const isFileName = pageFormatOf(extensionOf(original)) !== undefined || indexRankOf(original) >= 0;
  return parentOf(isFileName ? name : summary.node);
}
