import type { Review } from '../../core/edit/protocol.ts';
import { conflict, notFound } from '../http/refusals.ts';
import type { EditingContext } from './context.ts';

type Row = { id: number; record: string };

/** Puts a model's words in the queue, where they stay until a person decides. Gives the item's id. */
export function addReview(item: Omit<Review, 'id' | 'status' | 'at'>, { storage }: EditingContext): number {
  const record = JSON.stringify({ ...item, status: 'pending', at: new Date().toISOString() });
  return storage.sql.exec<Row>('INSERT INTO reviews VALUES (NULL, ?) RETURNING id', record).one().id;
}

/** Newest first. */
export function listReviews(
  status: Review['status'],
  limit: number,
  offset: number,
  { storage }: EditingContext,
): Review[] {
  const query = "SELECT * FROM reviews WHERE record ->> 'status' = ? ORDER BY id DESC LIMIT ? OFFSET ?";
  return storage.sql.exec<Row>(query, status, limit, offset).toArray().map(reviewOf);
}

export function pendingReview(id: number, { storage }: EditingContext): Review {
  const [review] = storage.sql.exec<Row>('SELECT * FROM reviews WHERE id = ?', id).toArray().map(reviewOf);
  if (!review) throw notFound(`item ${id} in the review queue`);
  if (review.status !== 'pending') throw conflict(`This item is ${review.status} already`, 'Load the queue again.');
  return review;
}

export function decide(
  id: number,
  decision: Pick<Review, 'status' | 'file' | 'feedback'>,
  context: EditingContext,
): void {
  context.storage.sql.exec(
    'UPDATE reviews SET record = ? WHERE id = ?',
    JSON.stringify({ ...pendingReview(id, context), ...decision }),
    id,
  );
}

function reviewOf({ id, record }: Row): Review {
  return { ...JSON.parse(record), id };
}
