import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isJsonObject, type JsonObject } from '../../core/foundation/json/json.ts';
import { get, send } from '../api.ts';
import { labelOf } from '../fields/control.ts';
import { Fields } from '../fields/field.tsx';
import { JsonControl } from '../fields/simple.tsx';
import { Clashes } from '../parts/diff.tsx';
import { Outcome, Problems } from '../parts/outcome.tsx';
import { type EditorRoute, goTo, linkTo } from '../route.ts';
import { useSession } from '../session.ts';
import { useEditing } from '../use-editing.ts';
import { useAction, useLoaded } from '../work.ts';
import { settingsFields } from './settings-fields.ts';

type Section = { etag?: string; values: JsonObject };

/** Collections, agents or workflows, as edgefold.yaml has them. */
export function SettingsScreen({ section = 'collections', name }: EditorRoute['query']): VNode {
  const { value, problems } = useLoaded(() => get<Section>(`api/config/${encodeURIComponent(section)}`), [section]);
  const [typed, setTyped] = useState('');
  const onSubmit = (event: Event) => {
    event.preventDefault();
    goTo('settings', { section, name: typed.trim() });
  };
  return (
    <>
      <div class="heading sticky">
        <h1>
          {labelOf({ name: section })}
          {name && `: ${name}`}
        </h1>
      </div>
      <Problems of={problems} />
      <div class="history">
        <div class="fields">
          <nav class="choices" aria-label={`All ${section}`}>
            {Object.keys(value?.values ?? {}).map((each) => (
              <a
                key={each}
                href={linkTo('settings', { section, name: each })}
                aria-current={each === name ? 'page' : undefined}
              >
                {each}
              </a>
            ))}
          </nav>
          <form class="row" onSubmit={onSubmit}>
            <input
              aria-label="Name of a new one"
              placeholder="A new name"
              required
              value={typed}
              onInput={(event) => setTyped(event.currentTarget.value)}
            />
            <button type="submit">Add</button>
          </form>
        </div>
        {value && name && <Setting section={section} name={name} loaded={value} />}
      </div>
    </>
  );
}

function Setting({ section, name, loaded }: { section: string; name: string; loaded: Section }): VNode {
  const { schema, reloadSchema } = useSession();
  const settingIn = ({ values }: Section) => (isJsonObject(values[name]) ? values[name] : {});
  const [current, setCurrent] = useState(loaded);
  const editing = useEditing(`${section} ${name}`, settingIn(loaded));
  const [asJson, setAsJson] = useState(false);
  const action = useAction();
  const path = `api/config/${encodeURIComponent(section)}`;
  const setAll = (next: JsonObject) => {
    for (const key of Object.keys({ ...editing.values, ...next })) editing.set(key, next[key]);
  };
  const adopt = (next: Section, sent?: JsonObject) => {
    setCurrent(next);
    editing.moveTo(settingIn(next), sent);
    reloadSchema();
  };
  const change = (body: JsonObject | undefined) =>
    action.run(async () => {
      const saved = await send<Section>(body ? 'PUT' : 'DELETE', `${path}/${encodeURIComponent(name)}`, {
        body,
        etag: current.etag,
      }).catch(async (error) => {
        // So that the next try is made against the file as it is now.
        await get<Section>(path).then(adopt, () => undefined);
        throw error;
      });
      adopt(saved, editing.values);
      if (!body) goTo('settings', { section });
      return 'Saved in edgefold.yaml.';
    });
  return (
    <div class="fields narrow settings">
      <label class="check">
        <input type="checkbox" checked={asJson} onChange={() => setAsJson(!asJson)} /> Edit as JSON
      </label>
      <Clashes editing={editing} />
      {asJson ? (
        <JsonControl
          value={editing.values}
          input={{ 'aria-label': 'JSON' }}
          onChange={(next) => setAll(isJsonObject(next) ? next : {})}
        />
      ) : (
        <Fields fields={settingsFields(section, schema)} values={editing.values} onChange={setAll} />
      )}
      <Outcome of={action} />
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={action.isBusy || editing.clashes.length > 0}
          onClick={() => change(editing.values)}
        >
          Save
        </button>
        {name in current.values && (
          <button
            type="button"
            class="danger"
            onClick={() => {
              if (confirm(`Remove ${name} from edgefold.yaml?`)) void change(undefined);
            }}
          >
            Remove
          </button>
        )}
      </div>
    </div>
  );
}
