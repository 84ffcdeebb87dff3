import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Document, Review, Saved } from '../../core/edit/protocol.ts';
import { entryPath, get, send } from '../api.ts';
import { formFields, newBodyField } from '../entry/entry-fields.ts';
import { labelOf } from '../fields/control.ts';
import { Fields } from '../fields/field.tsx';
import { asText, Diff } from '../parts/diff.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { When } from '../parts/table.tsx';
import { useSession } from '../session.ts';
import { useEditing } from '../use-editing.ts';
import { type Action, useAction, useLoaded } from '../work.ts';

export function ReviewsScreen(): VNode {
  const { value, problems, reload } = useLoaded(() => get<{ reviews: Review[] }>('api/reviews'), []);
  const action = useAction();
  return (
    <>
      <div class="heading sticky">
        <h1>Review queue</h1>
      </div>
      <Outcome of={action} />
      <Problems of={problems} />
      {value?.reviews.length === 0 && <p class="empty">Nothing waits for review.</p>}
      {value?.reviews.map((review) => (
        <Item key={review.id} review={review} action={action} onDecided={reload} />
      ))}
    </>
  );
}

function Item({ review, action, onDecided }: { review: Review; action: Action; onDecided(): void }): VNode {
  const { schema, can } = useSession();
  const { id, file, model, workflow, cost, at } = review;
  const current = useLoaded(async () => (file ? get<Document>(entryPath(file)) : undefined), [file]).value;
  const editing = useEditing(`review ${id}`, review.data);
  const [isEditing, setEditing] = useState(editing.isDirty);
  const [feedback, setFeedback] = useState('');
  const collection = schema.collections[current?.collection ?? review.collection ?? ''];
  const all = formFields(collection, review.data, current ? current.bodyField : newBodyField(collection));
  const fields = all.filter(({ name }) => name in review.data || (isEditing && !file));
  const setAll = (next: Review['data']) => {
    for (const { name } of fields) editing.set(name, next[name]);
  };
  const decide = (verb: 'approve' | 'reject', body: object) =>
    action.run(async () => {
      const saved = await send<Saved | undefined>('POST', `api/reviews/${id}/${verb}`, { body });
      editing.forget();
      onDecided();
      return saved ? `Approved, and saved in ${saved.file}.` : 'Rejected.';
    });
  return (
    <article class="panel narrow fields">
      <h2>{asText(review.data.title) || current?.title || `Item ${id}`}</h2>
      <p class="help">
        {file ? `A change to ${file}` : `New in ${review.collection}`}, by {workflow ? `${workflow} (${model})` : model}
        , <When at={at} />. Cost: {cost.toFixed(4)}
      </p>
      {isEditing ? (
        <Fields fields={fields} values={editing.values} onChange={setAll} />
      ) : (
        fields.map((field) => (
          <div key={field.name}>
            <h3>{labelOf(field)}</h3>
            <Diff before={asText(current?.data[field.name])} after={asText(editing.values[field.name])} />
          </div>
        ))
      )}
      {can('publish') && (
        <div class="row">
          <button type="button" class="primary" onClick={() => decide('approve', { data: editing.changes })}>
            Approve
          </button>
          <button type="button" onClick={() => decide('approve', { data: editing.changes, draft: true })}>
            Keep as a draft
          </button>
          <button type="button" aria-pressed={isEditing} onClick={() => setEditing(!isEditing)}>
            Edit
          </button>
        </div>
      )}
      {can('write') && (
        <div class="row">
          <input
            aria-label="Feedback"
            placeholder="Why not? Later runs are told."
            value={feedback}
            onInput={(event) => setFeedback(event.currentTarget.value)}
          />
          <button type="button" class="danger" onClick={() => decide('reject', { feedback })}>
            Reject
          </button>
        </div>
      )}
    </article>
  );
}
