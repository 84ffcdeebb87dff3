import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Document } from '../../core/edit/protocol.ts';
import type { Field } from '../../core/foundation/fields/field.ts';
import { entryPath, get } from '../api.ts';
import { labelOf } from '../fields/control.ts';
import { FaultsContext, FieldRow } from '../fields/field.tsx';
import { Clashes } from '../parts/diff.tsx';
import { FileTabs } from '../parts/file-tabs.tsx';
import { FilesBadge } from '../parts/files-badge.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { When } from '../parts/table.tsx';
import { useSession } from '../session.ts';
import { useLoaded } from '../work.ts';
import { Assistant, Provenance } from './assistant.tsx';
import { changeOf, formFields, newBodyField, STATE_PREFIX } from './entry-fields.ts';
import { Preview } from './preview.tsx';
import { languageName, TranslationBar } from './translations.tsx';
import { type EntryState, type NewEntryQuery, useEntry } from './use-entry.ts';

export function StatusBadge({ status, live }: Pick<Document, 'status' | 'live'>): VNode {
  const word = status === 'published' && !live ? 'scheduled' : status;
  return <span class={`badge ${word}`}>{word}</span>;
}

export function EntryForm({ loaded, where }: { loaded: Document | undefined; where: NewEntryQuery }): VNode {
  const { schema, can } = useSession();
  const entry = useEntry(loaded, where);
  const { document, editing, action, save } = entry;
  const collection = schema.collections[document?.collection ?? where.collection ?? ''];
  const originalFile = document?.translations.find(
    ({ locale, file }) => locale === schema.locales.default && file !== document.file,
  )?.file;
  const [beside, setBeside] = useState(originalFile ? 'original' : 'preview');
  const original = useLoaded(
    async () => (originalFile ? get<Document>(entryPath(originalFile)) : undefined),
    [originalFile],
  ).value;
  const fields = formFields(
    collection,
    { ...editing.values, ...editing.base },
    document ? document.bodyField : newBodyField(collection),
  );
  const canEdit = can('write') && !document?.readOnly;
  const isSaveBlocked = action.isBusy || editing.clashes.length > 0 || entry.draftClashes.clashes.length > 0;
  const metas = (document?.draft ?? document)?._fieldMeta ?? {};

  let layout = 'narrow';
  if (beside === 'original') layout = '';
  else if (beside === 'preview' && canEdit) layout = 'split';

  const row = (field: Field) => {
    const onLock = (locked: boolean) =>
      entry.change(
        'PATCH',
        document?.draft || !can('publish') ? '?draft=1' : '',
        { locks: { [field.name]: locked } },
        locked ? 'Locked.' : 'Unlocked.',
      );
    const aside = document && (schema.ai || metas[field.name]) && (
      <Provenance field={field} meta={metas[field.name]} onLock={onLock} />
    );
    const editable = (
      <FieldRow
        key={field.name}
        field={field}
        value={editing.values[field.name]}
        aside={aside}
        onChange={(value) => {
          editing.set(field.name, value);
          action.clearProblemsOf(field.name);
        }}
      />
    );
    if (beside !== 'original' || !original) return editable;
    const originalField = {
      ...field,
      required: false,
      description: undefined,
      label: `${labelOf(field)} (${languageName(original.locale)})`,
    };
    return (
      <div key={field.name} class="pair">
        <fieldset disabled class="original" aria-label={`The original’s ${labelOf(field)}`}>
          <FieldRow field={originalField} path="" value={original.data[field.name]} onChange={() => undefined} />
        </fieldset>
        {editable}
      </div>
    );
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (canEdit && !isSaveBlocked) void save('draft');
  };

  return (
    <FaultsContext.Provider
      value={action.problems.map((problem) => ({
        ...problem,
        field: problem.field?.replace(/^(slug|publishAt|unpublishAt)$/, `${STATE_PREFIX}$1`),
      }))}
    >
      <div class="heading sticky">
        <h1>{document?.title ?? 'New entry'}</h1>
        {document && <StatusBadge {...document} />}
        {document && !document.readOnly && !document.draft && <FilesBadge file={document.file} etag={document.etag} />}
        {editing.isDirty && <span class="badge stale">not saved</span>}
        <span class="gap" />
        {document?.live && document.url && (
          <a href={document.url} target="_blank" rel="noreferrer">
            View
          </a>
        )}
        {canEdit && (
          <button type="button" disabled={isSaveBlocked} onClick={() => save('draft')}>
            Save draft
          </button>
        )}
        {canEdit && can('publish') && (
          <button type="button" class="primary" disabled={isSaveBlocked} onClick={() => save('publish')}>
            Publish
          </button>
        )}
      </div>
      <div class="heading">
        {document && <FileTabs file={document.file} current="entry" />}
        {document && <TranslationBar document={document} action={action} />}
        <span class="gap" />
        <label class="check">
          Beside it
          <select value={beside} onChange={(event) => setBeside(event.currentTarget.value)}>
            <option value="preview">Preview</option>
            {originalFile && <option value="original">Original</option>}
            <option value="">Nothing</option>
          </select>
        </label>
      </div>
      <Outcome of={action} />
      <Problems of={entry.warnings} level="warning" />
      <Clashes editing={editing} />
      {canEdit && <Clashes editing={entry.draftClashes} />}
      <Notices entry={entry} />
      <div class={layout}>
        <form class="fields" onKeyDown={onKeyDown} onSubmit={(event) => event.preventDefault()}>
          <fieldset class="fields" disabled={!canEdit} aria-label="Fields">
            {fields.map(row)}
            <Publishing entry={entry} />
          </fieldset>
          {document && canEdit && can('ai') && (
            <Assistant document={document} action={action} isDirty={editing.isDirty} onSaved={entry.adopt} />
          )}
        </form>
        {beside === 'preview' && canEdit && (
          <Preview
            subject={{
              ...changeOf(editing.changes),
              ...(document ? { file: document.file, version: document.etag } : where),
            }}
          />
        )}
      </div>
    </FaultsContext.Provider>
  );
}

function Notices({ entry: { document, change, save, editing } }: { entry: EntryState }): VNode {
  const isStale = document?.translations.some(({ file, stale }) => stale && file === document.file);
  return (
    <>
      {document?.readOnly && (
        <p class="notice">This entry is made from a data file or by a plugin, and is edited there.</p>
      )}
      {document?.draft && (
        <p class="notice row">
          <span>
            Visitors do not see this draft yet. {document.draft.by} saved it <When at={document.draft.at} />.
          </span>
          <button
            type="button"
            onClick={() => {
              if (confirm('Discard the draft? It stays in the history.'))
                void change('DELETE', '/draft', undefined, 'The draft is discarded.');
            }}
          >
            Discard draft
          </button>
        </p>
      )}
      {isStale && (
        <p class="notice warning row">
          <span>The original has changed since this was translated.</span>
          <button
            type="button"
            disabled={editing.clashes.length > 0}
            onClick={() => save('draft', { translated: true })}
          >
            Save as up to date
          </button>
        </p>
      )}
    </>
  );
}

function Publishing({ entry: { document, editing, change } }: { entry: EntryState }): VNode {
  const { schema, can } = useSession();
  const zone = `In ${schema.site.timeZone}.`;
  const fields: Field[] = [
    {
      name: `${STATE_PREFIX}slug`,
      type: 'string',
      label: 'Slug',
      description: document ? 'If it changes, the old address leads to the new.' : 'By default, from the title.',
    },
    {
      name: `${STATE_PREFIX}publishAt`,
      type: 'date',
      time: true,
      label: 'Show from',
      description: `${zone} It takes effect once you publish.`,
    },
    { name: `${STATE_PREFIX}unpublishAt`, type: 'date', time: true, label: 'Hide from', description: zone },
  ];
  const mayMove = document && (can('publish') || document.status !== 'published');
  return (
    <details class="panel" open={Boolean(document?.publishAt || document?.unpublishAt)}>
      <summary>Address, schedule and status</summary>
      <div class="fields">
        {fields.map((field) => (
          <FieldRow
            key={field.name}
            field={field}
            value={editing.values[field.name]}
            onChange={(value) => editing.set(field.name, value)}
          />
        ))}
        <div class="row">
          {mayMove && document.status !== 'draft' && (
            <button type="button" onClick={() => change('PATCH', '', { status: 'draft' }, 'It is a draft now.')}>
              Make it a draft
            </button>
          )}
          {mayMove && document.status !== 'archived' && (
            <button type="button" onClick={() => change('PATCH', '', { status: 'archived' }, 'Archived.')}>
              Archive
            </button>
          )}
          {mayMove && (
            <button
              type="button"
              class="danger"
              onClick={() => {
                if (confirm(`Delete ${document.file}?`)) void change('DELETE', '', undefined, 'Deleted.');
              }}
            >
              Delete
            </button>
          )}
          {editing.isDirty && (
            <button
              type="button"
              onClick={() => {
                if (confirm('Drop the changes that are not saved?')) editing.forget();
              }}
            >
              Undo unsaved changes
            </button>
          )}
        </div>
      </div>
    </details>
  );
}
