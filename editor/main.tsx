import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Actor, Schema } from '../core/editing/protocol.ts';
import { get, SIGNED_OUT, send } from './api.ts';
import { Problems } from './parts/outcome.tsx';
import { SignIn } from './screens/sign-in.tsx';
import { SessionContext } from './session.ts';
import { Shell } from './shell.tsx';
import { useLoaded } from './work.ts';

function Editor(): VNode | null {
  // Undefined until it is known whether the cookie is good.
  const [actor, setActor] = useState<Actor | null>();
  useEffect(() => {
    addEventListener(SIGNED_OUT, () => setActor(null));
    get<Actor>('session').then(setActor, () => setActor(null));
  }, []);
  const {
    value: schema,
    problems,
    reload,
  } = useLoaded(async () => (actor ? get<Schema>('api/schema') : undefined), [actor]);
  const signOut = () => send('DELETE', 'session').finally(() => setActor(null));

  if (actor === null) return <SignIn onSignedIn={setActor} />;
  if (actor && schema) {
    return (
      <SessionContext.Provider value={{ actor, schema, reloadSchema: reload }}>
        <Shell onSignOut={signOut} />
      </SessionContext.Provider>
    );
  }
  if (problems.length === 0) return null;
  return (
    <main class="sign-in">
      <div class="panel fields">
        <h1>The editor cannot open</h1>
        <Problems of={problems} />
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      </div>
    </main>
  );
}

render(<Editor />, document.body.appendChild(document.createElement('div')));
