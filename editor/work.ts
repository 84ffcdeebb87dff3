import { useEffect, useState } from 'preact/hooks';
import type { Problem } from '../core/foundation/problems/problem.ts';
import { ApiError } from './api.ts';

function problemsOf(error: unknown): Problem[] {
  return error instanceof ApiError
    ? error.problems
    : [{ code: 'FAILED', message: String(error), remedy: 'Load the page again.' }];
}

/** Loads something whenever `keys` change. The last value stays until the next has come. */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  keys: unknown[],
  delayMs = 0,
): { value?: Value; problems: Problem[]; reload(): void } {
  const [state, setState] = useState<{ value?: Value; problems: Problem[] }>({ problems: [] });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isWanted = true;
    const run = () =>
      load().then(
        (value) => {
          if (isWanted) setState({ value, problems: [] });
        },
        (error) => {
          if (isWanted) setState((last) => ({ ...last, problems: problemsOf(error) }));
        },
      );
    const timer = setTimeout(run, state.value === undefined && state.problems.length === 0 ? 0 : delayMs);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [JSON.stringify(keys), round]);
  return { ...state, reload: () => setRound((last) => last + 1) };
}

export interface Action {
  isBusy: boolean;
  problems: Problem[];
  /** What the last action said when it was done. */
  done: string;
  run(work: () => Promise<string | undefined>): Promise<void>;
  /** Drops what the last outcome said of a field that has been changed since. */
  clearProblemsOf(field: string): void;
}

/** For what a button does: one at a time, with its outcome kept to be shown. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run' | 'clearProblemsOf'>>({
    isBusy: false,
    problems: [],
    done: '',
  });
  return {
    ...state,
    clearProblemsOf: (name) =>
      setState((last) => ({ ...last, problems: last.problems.filter(({ field }) => field !== name) })),
    async run(work) {
      if (state.isBusy) return;
      setState({ isBusy: true, problems: [], done: '' });
      try {
        setState({ isBusy: false, problems: [], done: (await work()) ?? '' });
      } catch (error) {
        setState({ isBusy: false, problems: problemsOf(error), done: '' });
      }
    },
  };
}
