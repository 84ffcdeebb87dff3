import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { PERIODS, type Run, type Spend } from '../../core/edit/protocol.ts';
import { get, send } from '../api.ts';
import { labelOf } from '../fields/control.ts';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { Table, When } from '../parts/table.tsx';
import { linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import { useAction, useLoaded } from '../work.ts';

const POLL_MS = 1500;

export function WorkflowsScreen(): VNode {
  const { schema, can } = useSession();
  const { value, problems, reload } = useLoaded(
    () => Promise.all([get<{ runs: Run[] }>('api/runs'), get<{ spend: Spend[] }>('api/spend')]),
    [],
  );
  const [prompts, setPrompts] = useState<Record<string, string>>({});
  const action = useAction();
  useEffect(() => {
    const timer = value?.[0].runs.some(({ status }) => status === 'running') ? setTimeout(reload, POLL_MS) : undefined;
    return () => clearTimeout(timer);
  }, [value]);
  const start = (name: string) =>
    action.run(() =>
      send('POST', `api/workflows/${encodeURIComponent(name)}/run`, { body: { prompt: prompts[name] || undefined } })
        .then(reload)
        .then(() => `Started ${name}.`),
    );
  const spent = (period: (typeof PERIODS)[number]) => (spend: Spend) => {
    const budget = schema.agents[spend.agent]?.budget[period];
    return `${spend[period].toFixed(4)}${budget === undefined ? '' : ` of ${budget}`}`;
  };
  return (
    <>
      <div class="heading sticky">
        <h1>Workflows</h1>
        <span class="gap" />
        {can('admin') && (
          <a class="button" href={linkTo('settings', { section: 'agents' })}>
            Edit agents
          </a>
        )}
        {can('admin') && (
          <a class="button" href={linkTo('settings', { section: 'workflows' })}>
            Edit workflows
          </a>
        )}
      </div>
      <Outcome of={action} />
      <Problems of={problems} />
      {Object.keys(schema.workflows).length === 0 && <p class="empty">There are no workflows yet.</p>}
      {Object.entries(schema.workflows).map(([name, { agents, collection, schedule, prompt }]) => (
        <article key={name} class="panel narrow fields">
          <h2>{name}</h2>
          <p class="help">
            {agents.join(' → ')}, into {collection}; {schedule}
          </p>
          {can('ai') && (
            <div class="row">
              <input
                aria-label={`Prompt for ${name}`}
                placeholder={prompt}
                value={prompts[name] ?? ''}
                onInput={(event) => setPrompts({ ...prompts, [name]: event.currentTarget.value })}
              />
              <button type="button" class="primary" onClick={() => start(name)}>
                Run now
              </button>
            </div>
          )}
        </article>
      ))}
      <h2>Runs</h2>
      <Table
        label="Runs"
        items={value?.[0].runs}
        empty="Nothing has run yet."
        columns={{
          Workflow: ({ workflow }) => workflow,
          Started: ({ startedAt }) => <When at={startedAt} />,
          Status: ({ status, error }) => (
            <>
              <span class={`badge ${status}`}>{status}</span> {error}
            </>
          ),
          'Steps done': ({ steps }) => steps.map(({ agent }) => agent).join(', '),
          Cost: ({ cost }) => cost.toFixed(4),
        }}
      />
      <h2>Spend</h2>
      <Table
        label="Spend"
        items={value?.[1].spend}
        empty=""
        columns={{
          Agent: ({ agent }) => agent,
          ...Object.fromEntries(PERIODS.map((period) => [labelOf({ name: period }), spent(period)])),
        }}
      />
    </>
  );
}
