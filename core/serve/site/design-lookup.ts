import { designTag } from '../../shared/cache/tags.ts';
import type { DesignLookup } from '../../shared/cascade/cascade.ts';
import type { Design } from '../../shared/cascade/design.ts';

/** Folders times partials, and locales times strings. Past this it starts anew. */
const MAX_REMEMBERED = 20_000;

interface Memory {
  size: number;
  scopes: Map<string, Map<string, { value: unknown; tags: string[] }>>;
}

const memories = new WeakMap<Design, Memory>();

/** Looks in a design, and notes the tag of each key. Every page asks the same few questions, so answers are kept. */
export function recordingLookup(design: Design, note: (tag: string) => void): DesignLookup {
  const memory: Memory = memories.get(design) ?? { size: 0, scopes: new Map() };
  memories.set(design, memory);
  let recorded: string[] | undefined;
  const lookup: DesignLookup = (key) => {
    const tag = designTag(key);
    note(tag);
    recorded?.push(tag);
    return design.get(key);
  };
  lookup.remember = <Value>(scope: string, name: string, work: () => Value): Value => {
    const known = memory.scopes.get(scope)?.get(name);
    if (known) {
      for (const tag of known.tags) note(tag);
      return known.value as Value;
    }
    const tags: string[] = [];
    recorded = tags;
    const value = work();
    recorded = undefined;
    if (++memory.size > MAX_REMEMBERED) Object.assign(memory, { size: 0, scopes: new Map() });
    memory.scopes.set(scope, (memory.scopes.get(scope) ?? new Map()).set(name, { value, tags }));
    return value;
  };
  return lookup;
}
