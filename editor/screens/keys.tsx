import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type KeyRecord, SCOPES } from '../../core/edit/protocol.ts';
import type { Field } from '../../core/foundation/fields/field.ts';
import type { JsonObject } from '../../core/foundation/json/json.ts';
import { get, send } from '../api.ts';
import { Fields } from '../fields/field.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { Table, When } from '../parts/table.tsx';
import { useAction, useLoaded } from '../work.ts';

const FIELDS: Field[] = [
  { name: 'name', type: 'string', required: true, description: 'Revisions and the log show it.' },
  { name: 'scopes', type: 'select', multiple: true, options: SCOPES.map((value) => ({ value })) },
];
const BLANK = { scopes: ['read', 'write'] };

type Line = { at: string; by: string; action: string };

export function KeysScreen(): VNode {
  const { value, problems, reload } = useLoaded(
    () => Promise.all([get<{ keys: KeyRecord[] }>('api/keys'), get<{ lines: Line[] }>('api/audit')]),
    [],
  );
  const [values, setValues] = useState<JsonObject>(BLANK);
  const action = useAction();
  const create = () =>
    action.run(async () => {
      const { key } = await send<{ key: string }>('POST', 'api/keys', { body: values });
      setValues(BLANK);
      reload();
      return `Copy the key now, since it is not shown again: ${key}`;
    });
  const revoke = (name: string) =>
    action.run(() =>
      send('DELETE', `api/keys/${encodeURIComponent(name)}`)
        .then(reload)
        .then(() => `Revoked ${name}.`),
    );
  return (
    <>
      <div class="heading sticky">
        <h1>Keys</h1>
      </div>
      <Outcome of={action} />
      <Problems of={problems} />
      <Table
        label="Keys"
        items={value?.[0].keys}
        empty="There are no keys besides the admin token."
        columns={{
          Name: ({ name }) => name,
          Scopes: ({ scopes }) => scopes.join(', '),
          Created: ({ createdAt }) => <When at={createdAt} />,
          Action: ({ name }) => (
            <button
              type="button"
              class="danger"
              onClick={() => {
                if (confirm(`Revoke ${name}?`)) void revoke(name);
              }}
            >
              Revoke
            </button>
          ),
        }}
      />
      <div class="panel narrow fields">
        <Fields fields={FIELDS} values={values} onChange={setValues} />
        <p>
          <button type="button" class="primary" disabled={!values.name} onClick={create}>
            Create a key
          </button>
        </p>
      </div>
      <h2>Audit log</h2>
      <Table
        label="Audit log"
        items={value?.[1].lines}
        empty="Nothing yet."
        columns={{ When: ({ at }) => <When at={at} />, Who: ({ by }) => by, What: (line) => line.action }}
      />
    </>
  );
}
