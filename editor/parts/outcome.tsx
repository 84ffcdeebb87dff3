import type { VNode } from 'preact';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { Action } from '../work.ts';

export function Problems({ of, level = 'error' }: { of: Problem[]; level?: 'error' | 'warning' }): VNode | null {
  if (of.length === 0) return null;
  return (
    <div class={`notice ${level}`} role={level === 'error' ? 'alert' : undefined}>
      {of.map(({ message, remedy, file, line, field }) => (
        <p key={`${file}${line}${message}`}>
          <strong>{message.replace(/\.?$/, '.')}</strong> {remedy}{' '}
          {file && line && !field && <small>({`${file}:${line}`})</small>}
        </p>
      ))}
    </div>
  );
}

/** What became of the last action. */
export function Outcome({ of }: { of: Action }): VNode {
  return (
    <>
      <Problems of={of.problems} />
      <p class={of.done ? 'notice done' : 'quiet'} role="status">
        {of.isBusy ? 'Working…' : of.done}
      </p>
    </>
  );
}
