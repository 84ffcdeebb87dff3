import type { Problem } from '../../../core/foundation/problems/problem.ts';

export interface ShownProblem extends Problem {
  /** The lines around it. */
  excerpt: { line: number; text: string }[];
  /** Set if it concerns only the page at this path. */
  path?: string;
}

/** What `dev` tells a browser. */
export interface DevState {
  /** Changes whenever pages have to be loaded again. */
  pages: string;
  /** Changes when only style sheets have. */
  styles: string;
  problems: ShownProblem[];
}
