import type { Actor, Saved } from '../../core/edit/protocol.ts';
import { isSameJson, type JsonObject } from '../../core/foundation/json/json.ts';
import type { EditingContext } from '../editing/context.ts';
import { createEntry } from '../editing/create.ts';
import { decide, pendingReview } from '../editing/reviews.ts';
import { updateEntry } from '../editing/update.ts';

/**
 * Saves a queued item, with the reviewer's `data` over the model's. A new entry is published, and a change takes effect
 * in its entry as that stands; with `asDraft`, visitors see neither yet.
 */
export function approve(
  id: number,
  edited: JsonObject,
  asDraft: boolean,
  reviewer: Actor,
  context: EditingContext,
): Promise<Saved> {
  const { file, collection = '', data, model } = pendingReview(id, context);
  const write = {
    actor: { ...reviewer, model },
    change: { data: { ...data, ...edited } },
    approvedWith: Object.keys(edited).filter((key) => !isSameJson(edited[key], data[key])),
    inTransaction: (saved = file) => decide(id, { status: 'approved', file: saved }, context),
  };
  if (file !== undefined) return updateEntry(file, { ...write, ifMatch: '*', as: asDraft ? 'draft' : 'live' }, context);
  return createEntry(
    { collection },
    { ...write, change: { ...write.change, status: asDraft ? 'draft' : 'published' }, anySlug: true },
    context,
  );
}
