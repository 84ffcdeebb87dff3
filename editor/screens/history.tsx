import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Revision } from '../../core/edit/protocol.ts';
import { entryPath, get, request, send } from '../api.ts';
import { Diff } from '../parts/diff.tsx';
import { FileTabs } from '../parts/file-tabs.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { When } from '../parts/table.tsx';
import type { EditorRoute } from '../route.ts';
import { useSession } from '../session.ts';
import { useAction, useLoaded } from '../work.ts';
import { loadSource } from './source.tsx';

export function HistoryScreen({ file = '' }: EditorRoute['query']): VNode {
  const { can } = useSession();
  const path = `${entryPath(file)}/revisions`;
  const loaded = useLoaded(() => Promise.all([get<{ revisions: Revision[] }>(path), loadSource(file)]), [file]);
  const [{ revisions = [] } = {}, source] = loaded.value ?? [];
  const [chosenId, choose] = useState<number>();
  const index = Math.max(
    0,
    revisions.findIndex(({ id }) => id === chosenId),
  );
  const chosen = revisions[index];
  const textOf = async (revision?: Revision) =>
    revision?.hash ? (await request('GET', `${path}/${revision.id}`)).text() : '';
  const texts = useLoaded(() => Promise.all([textOf(revisions[index + 1]), textOf(chosen)]), [chosen?.id]);
  const [before = '', after = ''] = texts.value ?? [];
  const action = useAction();
  const restore = () =>
    action.run(async () => {
      const asDraft = source?.isEntry && !can('publish') ? '?draft=1' : '';
      await send('POST', `${path}/${chosen?.id}/restore${asDraft}`, { etag: source?.etag }).finally(loaded.reload);
      choose(undefined);
      return asDraft ? 'Restored as a draft.' : 'Restored.';
    });
  return (
    <>
      <div class="heading sticky">
        <h1>{file}</h1>
      </div>
      <div class="heading">
        <FileTabs file={file} current="history" isEntry={source?.isEntry} />
      </div>
      <Outcome of={action} />
      <Problems of={[...loaded.problems, ...texts.problems]} />
      {loaded.value && !chosen && (
        <p class="empty">It has not been saved here yet. Its history is in your repository.</p>
      )}
      <div class="history">
        <ol class="choices">
          {revisions.map(({ id, at, by, note }) => (
            <li key={id}>
              <button type="button" aria-pressed={id === chosen?.id} onClick={() => choose(id)}>
                <strong>{by === 'files' ? 'From the files' : `${by} ${note}`}</strong>{' '}
                {by !== 'files' && <When at={at} />}
              </button>
            </li>
          ))}
        </ol>
        {chosen && (
          <section aria-label="What this revision changed">
            {can('write') && chosen.hash && (
              <p>
                <button type="button" onClick={restore}>
                  Restore this revision
                </button>
              </p>
            )}
            {/[\0\uFFFD]/.test(before + after) ? (
              <p class="empty">This file is not text.</p>
            ) : (
              <Diff before={before} after={after} />
            )}
          </section>
        )}
      </div>
    </>
  );
}
