import { Tag, toValueSync } from 'liquidjs';
import { positionAt, type SourcePosition } from './runtime/position.ts';
import type { Part, Template } from './runtime/template.ts';
import { LayoutTag } from './tags/layout.ts';
import { PartialTag } from './tags/partial.ts';

export interface PartialUse extends SourcePosition {
  name: string;
  /** False when every render of the template reaches it. A cycle of such uses can never end. */
  conditional: boolean;
}

const ALWAYS_RUN = new Set(['capture', 'liquid', 'layout']);

/**
 * The partials that `template` names in `render`, `include` and `layout`. Names computed at render time are left out.
 */
export function partialsOf(template: Template): PartialUse[] {
  return usesIn(template.parts, false);
}

function usesIn(parts: Part[], conditional: boolean): PartialUse[] {
  return parts.flatMap((part) => {
    const children = part.children ? toValueSync(part.children(false, true)) : [];
    const inner = usesIn(children, conditional || !(part instanceof Tag && ALWAYS_RUN.has(part.name)));
    const name = part instanceof PartialTag || part instanceof LayoutTag ? part.partial?.literal : undefined;
    if (name === undefined) return inner;
    const loops = part instanceof PartialTag && part.loops;
    return [{ name, ...positionAt(part.token.input, part.token.begin), conditional: conditional || loops }, ...inner];
  });
}
