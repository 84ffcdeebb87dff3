import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type EntryListing, type Saved, STATUSES } from '../../core/edit/protocol.ts';
import { get, send } from '../api.ts';
import { StatusBadge } from '../entry/form.tsx';
import { languageName } from '../entry/translations.tsx';
import { labelOf } from '../fields/control.ts';
import { Dialog } from '../parts/dialog.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { PAGE_SIZE, Pager, Table } from '../parts/table.tsx';
import { type EditorRoute, goTo, linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import { useAction, useLoaded } from '../work.ts';

const SORTS = { '': 'The site’s order', '-date': 'Newest first', title: 'By title' };

export function CollectionScreen({ name = '' }: EditorRoute['query']): VNode {
  const { schema, can } = useSession();
  const [view, setView] = useState({ search: '', status: '', locale: '', sort: '', offset: 0 });
  const [isGenerating, setGenerating] = useState(false);
  const { value, problems } = useLoaded(
    () =>
      get<{ documents: EntryListing[]; total: number }>(`api/content/${encodeURIComponent(name)}`, {
        ...view,
        limit: PAGE_SIZE,
      }),
    [view],
    150,
  );
  const collection = schema.collections[name];
  const isMultilingual = schema.locales.supported.length > 1;
  const mayAdd = can('write') && !collection?.data && !(collection?.singleton && value?.total);
  const choice = (key: keyof typeof view, label: string, options: [string, string][]) => (
    <select
      aria-label={label}
      value={view[key]}
      onChange={(event) => setView({ ...view, [key]: event.currentTarget.value, offset: 0 })}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
  return (
    <>
      <div class="heading sticky">
        <h1>{labelOf({ name, label: collection?.label })}</h1>
        <span class="gap" />
        {mayAdd && <a href={linkTo('import', { name })}>Import</a>}
        {mayAdd && can('ai') && (
          <button type="button" onClick={() => setGenerating(true)}>
            Draft with a model
          </button>
        )}
        {mayAdd && (
          <a class="button primary" href={linkTo('entry', { collection: name })}>
            New entry
          </a>
        )}
      </div>
      {collection?.description && <p class="help">{collection.description}</p>}
      <search class="row">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={view.search}
          onInput={(event) => setView({ ...view, search: event.currentTarget.value, offset: 0 })}
        />
        {choice('status', 'Status', [
          ['', 'Any status'],
          ...STATUSES.map((status): [string, string] => [status, labelOf({ name: status })]),
        ])}
        {isMultilingual &&
          choice('locale', 'Language', [
            ['', 'Any language'],
            ...schema.locales.supported.map((locale): [string, string] => [locale, languageName(locale)]),
          ])}
        {choice('sort', 'Order', Object.entries(SORTS))}
      </search>
      <Problems of={problems} />
      <Table
        label="Entries"
        items={value?.documents}
        empty="No entries."
        columns={{
          Title: ({ file, title }) => <a href={linkTo('entry', { file })}>{title}</a>,
          Status: (entry) => <StatusBadge {...entry} />,
          ...(isMultilingual && { Language: ({ locale }: EntryListing) => languageName(locale) }),
          Date: ({ date }) =>
            date &&
            new Date(date).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: schema.site.timeZone }),
        }}
      />
      <Pager offset={view.offset} total={value?.total} onMove={(offset) => setView({ ...view, offset })} />
      {isGenerating && <Generate collection={name} onClose={() => setGenerating(false)} />}
    </>
  );
}

function Generate({ collection, onClose }: { collection: string; onClose(): void }): VNode {
  const [prompt, setPrompt] = useState('');
  const action = useAction();
  const generate = () =>
    action.run(async () => {
      goTo('entry', { file: (await send<Saved>('POST', 'api/ai/generate', { body: { collection, prompt } })).file });
      return undefined;
    });
  return (
    <Dialog title="Draft with a model" onClose={onClose}>
      <div class="fields">
        <label class="field">
          What is it to write?
          <textarea rows={4} value={prompt} onInput={(event) => setPrompt(event.currentTarget.value)} />
        </label>
        <Outcome of={action} />
        <p>
          <button type="button" class="primary" disabled={!prompt.trim() || action.isBusy} onClick={generate}>
            Write a draft
          </button>
        </p>
      </div>
    </Dialog>
  );
}
