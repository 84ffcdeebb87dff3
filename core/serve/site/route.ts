import type { FileRoute } from '../../foundation/release/rows.ts';
import type { TextBody } from '../answer/answer.ts';
import type { View } from './view.ts';

/** A view as one URL shows it. */
export interface Visit {
  view: View;
  /** The visitor's locale. It differs from the view's when the original is shown in place of a missing translation. */
  locale: string;
  pageNumber: number;
}

export type Route =
  | ({ kind: 'view' } & Visit)
  | { kind: 'file'; file: FileRoute }
  | { kind: 'asset'; text: string; type: string }
  | TextBody
  | Redirect
  | Negotiation;

/** The request's query is added to `location` when the response is sent. */
export interface Redirect {
  kind: 'redirect';
  location: string;
  status: number;
}

/** A redirect that depends on the visitor: URLs by locale, the default first. */
export interface Negotiation {
  kind: 'negotiate';
  choices: Record<string, string>;
}

export function redirectTo(location: string, status = 301): Redirect {
  return { kind: 'redirect', location, status };
}
