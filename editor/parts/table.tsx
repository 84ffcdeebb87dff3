import type { ComponentChildren, VNode } from 'preact';

export const PAGE_SIZE = 25;

interface TableProps<Item> {
  label: string;
  items: Item[] | undefined;
  /** Each column's cell, by its heading. */
  columns: Record<string, (item: Item) => ComponentChildren>;
  empty: string;
}

export function Table<Item>({ label, items, columns, empty }: TableProps<Item>): VNode {
  if (!items?.length) return <p class="empty">{items ? empty : 'Loading…'}</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table scrolls, and the keyboard must reach it
    <section class="table" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={JSON.stringify(item)}>
              {Object.entries(columns).map(([heading, cell]) => (
                <td key={heading}>{cell(item)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Pager({
  offset,
  total = 0,
  onMove,
}: {
  offset: number;
  total?: number;
  onMove(offset: number): void;
}): VNode | null {
  if (total <= PAGE_SIZE && offset === 0) return null;
  return (
    <div class="row pager">
      <button type="button" disabled={offset === 0} onClick={() => onMove(Math.max(0, offset - PAGE_SIZE))}>
        Previous
      </button>
      <span>
        {offset + 1}–{Math.min(total, offset + PAGE_SIZE)} of {total.toLocaleString()}
      </span>
      <button type="button" disabled={offset + PAGE_SIZE >= total} onClick={() => onMove(offset + PAGE_SIZE)}>
        Next
      </button>
    </div>
  );
}

export function When({ at }: { at: string }): VNode {
  return (
    <time dateTime={at}>{new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}</time>
  );
}
