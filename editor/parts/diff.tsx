import { diffComm } from 'node-diff3';
import type { VNode } from 'preact';
import type { Json } from '../../core/foundation/json/json.ts';
import type { Editing } from '../use-editing.ts';

const CONTEXT = 2;

/** Runs of lines that both have, or that only the first or the second has. */
const compareLines = (first: string[], second: string[]) =>
  diffComm(first, second) as { common?: string[]; buffer1?: string[]; buffer2?: string[] }[];

export function asText(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value, undefined, 2);
}

export function Diff({ before, after }: { before: string; after: string }): VNode {
  const linesOf = (text: string) => (text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/));
  const parts = compareLines(linesOf(before), linesOf(after));
  const shortened = (lines: string[]) =>
    lines.length > 2 * CONTEXT + 1 ? [...lines.slice(0, CONTEXT), '⋯', ...lines.slice(-CONTEXT)] : lines;
  return (
    <div class="diff">
      {parts.map(({ common = [], buffer1 = [], buffer2 = [] }) => (
        <>
          {common.length > 0 && <span>{shortened(common).join('\n')}</span>}
          {buffer1.length > 0 && <del>{buffer1.join('\n')}</del>}
          {buffer2.length > 0 && <ins>{buffer2.join('\n')}</ins>}
        </>
      ))}
    </div>
  );
}

export type Choices = Pick<Editing, 'values' | 'clashes' | 'settle'>;

/** Values that somebody else has saved over, each to be settled before saving. */
export function Clashes({ editing }: { editing: Choices }): VNode | null {
  if (editing.clashes.length === 0) return null;
  return (
    <section class="notice warning" aria-label="Conflicts">
      {editing.clashes.map(({ key, theirs }) => {
        const mine = editing.values[key];
        return (
          <div key={key}>
            <p>
              <strong>Somebody else has changed {key.replace(/^\W+/, '')} too.</strong> Theirs is marked −, and yours +.
            </p>
            <Diff before={asText(theirs)} after={asText(mine)} />
            <div class="row">
              <button type="button" onClick={() => editing.settle(key, mine)}>
                Keep mine
              </button>
              <button type="button" onClick={() => editing.settle(key, theirs)}>
                Take theirs
              </button>
              {typeof mine === 'string' && typeof theirs === 'string' && (
                <button type="button" onClick={() => editing.settle(key, both(theirs, mine))}>
                  Keep both
                </button>
              )}
            </div>
          </div>
        );
      })}
    </section>
  );
}

function both(theirs: string, mine: string): string {
  const parts = compareLines(theirs.split('\n'), mine.split('\n'));
  return parts
    .flatMap(({ common = [], buffer1 = [], buffer2 = [] }) => [...common, ...buffer1, ...buffer2])
    .join(`${theirs}${mine}`.includes('\n') ? '\n' : ' ');
}
