import type { Config } from '../config/config.ts';
import { parentOf, resolveName } from '../files/names.ts';
import { pathHandle } from '../release/lists.ts';
import type { Card } from '../release/rows.ts';
import type { FrontMatter } from './front-matter.ts';
import { nodesNamedBy } from './names.ts';
import type { PagePlace } from './page-place.ts';

export function translationHandles(front: FrontMatter, place: PagePlace, card: Card, config: Config): string[] {
  const handles = [pathHandle(card.node)];
  if (!card.fixed) handles.push(pathHandle(card.path.slice(1)));
  const [group, id, original] = [
    front.text('translationGroup') ?? front.text('pair'),
    front.text('id'),
    front.text('translationOf'),
  ];
  if (group) handles.push(`group:${group}`);
  if (id) handles.push(`id:${id}`);
  if (original) {
    const isRelative = !original.includes('/') || /^\.\.?\//.test(original);
    const name = resolveName(isRelative ? parentOf(place.stem) : '', original);
    if (name !== undefined) handles.push(pathHandle(nodesNamedBy(name, config).nodes.at(-1) ?? name));
    if (!original.includes('/')) handles.push(`id:${original}`);
  }
  return [...new Set(handles.map((handle) => handle.replace(/\p{Cc}/gu, ' ')))];
}
