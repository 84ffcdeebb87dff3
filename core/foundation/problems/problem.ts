/** Something wrong in a site's files: where, what, and what to do about it. */
export interface Problem {
  /** Stable and machine-readable, such as `FRONT_MATTER_SYNTAX`. Warnings are grouped by it. */
  code: string;
  message: string;
  remedy: string;
  /** Relative to the site folder, with forward slashes. */
  file?: string;
  /** Counted from 1, like `column`. */
  line?: number;
  column?: number;
  /** The path of the entry's field that is at fault, such as `links[0].url`. */
  field?: string;
}

/** A failure that the user can put right. `problems` lists every problem found; the getters describe the first. */
export class EdgefoldError extends Error {
  override readonly name = 'EdgefoldError';
  readonly problems: readonly [Problem, ...Problem[]];

  constructor(first: Problem, ...more: Problem[]) {
    const location = [first.file, first.line].filter((part) => part !== undefined).join(':');
    super(location ? `${location}: ${first.message}` : first.message);
    this.problems = [first, ...more];
  }

  get code(): string {
    return this.problems[0].code;
  }

  get remedy(): string {
    return this.problems[0].remedy;
  }

  get file(): string | undefined {
    return this.problems[0].file;
  }

  get line(): number | undefined {
    return this.problems[0].line;
  }

  get column(): number | undefined {
    return this.problems[0].column;
  }
}

export function throwIfAny(problems: readonly Problem[]): void {
  const [first, ...more] = problems;
  if (first) throw new EdgefoldError(first, ...more);
}

/**
 * The problems of an `EdgefoldError`, with `file` set on those that name none. Any other error is a bug and is
 * rethrown.
 */
export function problemsOf(error: unknown, file?: string): Problem[] {
  if (!(error instanceof EdgefoldError)) throw error;
  return error.problems.map((problem) => ({ file, ...problem }));
}

/** Runs `work`, and sets `file` on any problems that it throws without one. */
export function inFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throwIfAny(problemsOf(error, file));
    throw error;
  }
}
