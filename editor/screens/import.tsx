import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Imported } from '../../core/edit/protocol.ts';
import { send, withQuery } from '../api.ts';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { Table } from '../parts/table.tsx';
import type { EditorRoute } from '../route.ts';
import { useAction } from '../work.ts';

export function ImportScreen({ name = '' }: EditorRoute['query']): VNode {
  const [tried, setTried] = useState<{ file: File; result: Imported }>();
  const action = useAction();
  const run = (file: File | undefined, dryRun: boolean) =>
    action.run(async () => {
      setTried(undefined);
      if (!file) return undefined;
      const format = /\.(json|tsv)$/i.exec(file.name)?.[1]?.toLowerCase() ?? 'csv';
      const result = await send<Imported>(
        'POST',
        withQuery(`api/import/${encodeURIComponent(name)}`, { format, dryRun: Number(dryRun) }),
        { body: file },
      );
      setTried({ file, result });
      return result.saved ? `Imported ${result.records.length} records.` : 'This was a dry run: nothing is saved yet.';
    });
  const isReady = tried && !tried.result.saved && tried.result.records.every((record) => record.action !== 'refused');
  return (
    <>
      <div class="heading sticky">
        <h1>Import into {name}</h1>
        <span class="gap" />
        <button type="button" class="primary" disabled={!isReady} onClick={() => run(tried?.file, false)}>
          Import
        </button>
      </div>
      <p class="help">
        Columns are field names, and may include slug, status and locale. A record with the slug of an entry updates it,
        and the rest become drafts.
      </p>
      <label class="drop">
        A CSV or JSON file
        <input type="file" accept=".csv,.tsv,.json" onChange={(event) => run(event.currentTarget.files?.[0], true)} />
      </label>
      <Outcome of={action} />
      <Problems of={tried?.result.warnings ?? []} level="warning" />
      {tried && (
        <Table
          label="Records"
          items={tried.result.records}
          empty="The file has no records."
          columns={{
            Line: ({ line }) => line,
            Action: (record) => <span class={`badge ${record.action}`}>{record.action}</span>,
            File: ({ file }) => file,
            Faults: ({ errors }) => errors.map(({ message, remedy }) => `${message}. ${remedy}`).join(' '),
          }}
        />
      )}
    </>
  );
}
