import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EditList } from '../../core/edit/protocol.ts';
import type { Problem } from '../../core/foundation/problems/problem.ts';
import type { Purged, ReleaseList, Switched } from '../../core/foundation/release/protocol.ts';
import { get, send } from '../api.ts';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { Table, When } from '../parts/table.tsx';
import { linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import { useAction, useLoaded } from '../work.ts';

export function ReleasesScreen(): VNode {
  const { can, reloadSchema } = useSession();
  const { value, problems, reload } = useLoaded(
    () => Promise.all([get<ReleaseList>('releases'), get<EditList>('api/edits')]),
    [],
  );
  const [query, setQuery] = useState('');
  const [notices, setNotices] = useState<Problem[]>([]);
  const refusedDeploy = value?.[0].refusedDeploy;
  const action = useAction();
  const rollBack = (id: string) =>
    action.run(async () => {
      const switched = await send<Switched>('POST', 'rollback', { body: { id } });
      setNotices(switched.notices.map((notice) => ({ ...notice, message: `${notice.file}: ${notice.message}` })));
      reload();
      reloadSchema();
      return `${id.slice(0, 12)} is live, with the edits below.`;
    });
  const purge = (body: object) =>
    action.run(async () => {
      const { clearedAll, invalidatedCount } = await send<Purged>('POST', 'purge', { body });
      return clearedAll ? 'Purged everything.' : `Purged ${invalidatedCount} pages.`;
    });
  return (
    <>
      <div class="heading sticky">
        <h1>Releases</h1>
      </div>
      <Outcome of={action} />
      <Problems of={notices} level="warning" />
      <Problems of={problems} />
      {refusedDeploy && (
        <p class="notice error">
          The content of the last deploy is not live. {refusedDeploy.file && `${refusedDeploy.file}: `}
          {refusedDeploy.message}. {refusedDeploy.remedy}
        </p>
      )}
      <Table
        label="Releases"
        items={value?.[0].releases}
        empty="Nothing is published yet."
        columns={{
          Release: ({ id }) => <code>{id.slice(0, 12)}</code>,
          Published: ({ publishedAt }) => <When at={publishedAt} />,
          Pages: ({ pages }) => pages.toLocaleString(),
          State: ({ id, live }) =>
            live ? (
              <span class="badge published">live</span>
            ) : (
              can('publish') && (
                <button
                  type="button"
                  onClick={() => {
                    if (confirm('Switch the site to this release?')) void rollBack(id);
                  }}
                >
                  Make live
                </button>
              )
            ),
        }}
      />
      <h2>Edits that are not in the files yet</h2>
      <p class="help">
        They stay live through every publish and rollback, until <code>edgefold sync</code> has committed and published
        them. {value?.[1].sync.automatic && 'Each save starts that by itself.'}
      </p>
      {value?.[1].sync.error && (
        <p class="notice error">The sync could not be started, and will be tried again. {value[1].sync.error}.</p>
      )}
      <Table
        label="Edits"
        items={value?.[1].edits}
        empty="The files have every edit."
        columns={{
          File: ({ file, hash }) => (
            <a href={linkTo('history', { file })}>
              {file}
              {hash === null && ' (deleted)'}
            </a>
          ),
          By: ({ by }) => by,
          Saved: ({ at }) => <When at={at} />,
          Conflict: ({ conflict }) => conflict && <span class="fault">{conflict}</span>,
        }}
      />
      {can('purge') && (
        <>
          <h2>Purge</h2>
          <p class="help">Saves purge what they change. This is for what comes from elsewhere, such as live data.</p>
          <div class="row narrow">
            <input
              aria-label="What to purge"
              placeholder="tag:blog path:/docs/"
              value={query}
              onInput={(event) => setQuery(event.currentTarget.value)}
            />
            <button type="button" disabled={!query.trim()} onClick={() => purge({ query })}>
              Purge
            </button>
            <button type="button" onClick={() => purge({ all: true })}>
              Purge everything
            </button>
          </div>
        </>
      )}
    </>
  );
}
