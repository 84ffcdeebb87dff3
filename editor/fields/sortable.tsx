import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Json } from '../../core/foundation/json/json.ts';

interface SortableProps {
  items: Json[];
  onChange(items: Json[]): void;
  nameOf(item: Json, index: number): string;
  render(item: Json, index: number, onChange: (item: Json) => void): ComponentChildren;
}

/** A list whose items are moved by dragging their name, or with buttons that keep the focus. */
export function Sortable({ items, onChange, nameOf, render }: SortableProps): VNode {
  // Items have no identity of their own, and without one their controls would stay behind when they move.
  const ids = useRef<number[]>([]);
  ids.current = items.map((_, index) => ids.current[index] ?? Math.random());
  const [announcement, announce] = useState('');
  const dragged = useRef<number>(undefined);
  const pressed = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => {
    pressed.current?.focus();
    pressed.current = undefined;
  });

  const move = (from: number, to: number, button?: HTMLElement) => {
    if (to < 0 || to >= items.length || to === from) return;
    const moved = <Item,>(list: Item[]) => list.toSpliced(from, 1).toSpliced(to, 0, list[from] as Item);
    ids.current = moved(ids.current);
    pressed.current = button;
    announce(`Moved to place ${to + 1} of ${items.length}`);
    onChange(moved(items));
  };
  const remove = (index: number) => {
    ids.current = ids.current.toSpliced(index, 1);
    announce('Removed');
    onChange(items.toSpliced(index, 1));
  };
  return (
    <>
      <ol class="sortable">
        {items.map((item, index) => {
          const name = nameOf(item, index);
          const onDrop = () => {
            if (dragged.current !== undefined) move(dragged.current, index);
          };
          return (
            <li
              key={ids.current[index]}
              onDragOver={(event) => {
                if (dragged.current !== undefined) event.preventDefault();
              }}
              onDrop={onDrop}
            >
              <div class="heading">
                {/* biome-ignore lint/a11y/noStaticElementInteractions: the buttons beside it do the same by keyboard */}
                <span
                  class="handle"
                  draggable
                  onDragStart={() => {
                    dragged.current = index;
                  }}
                  onDragEnd={() => {
                    dragged.current = undefined;
                  }}
                >
                  {name}
                </span>
                <button
                  type="button"
                  aria-label={`Move ${name} up`}
                  aria-disabled={index === 0}
                  onClick={(event) => move(index, index - 1, event.currentTarget)}
                >
                  ↑
                </button>
                <button
                  type="button"
                  aria-label={`Move ${name} down`}
                  aria-disabled={index === items.length - 1}
                  onClick={(event) => move(index, index + 1, event.currentTarget)}
                >
                  ↓
                </button>
                <button type="button" aria-label={`Remove ${name}`} onClick={() => remove(index)}>
                  ×
                </button>
              </div>
              {render(item, index, (next) => onChange(items.with(index, next)))}
            </li>
          );
        })}
      </ol>
      <span class="unseen" aria-live="polite">
        {announcement}
      </span>
    </>
  );
}
