import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Actor, Schema } from '../core/edit/protocol.ts';
import { get, SIGNED_OUT, send } from './api.ts';
import { Problems } from './parts/outcome.tsx';
import { SignIn } from './screens/sign-in.tsx';
import { SessionContext } from './session.ts';
import { Shell } from './shell.tsx';
import { forgetAllWork, hasUnsavedWork, onSignOutElsewhere } from './unsaved.ts';
import { useLoaded } from './work.ts';

const DROP_UNSAVED = 'Signing out drops the changes that are not saved, in every tab. Sign out?';

function Editor(): VNode | null {
  // Undefined until it is known whether the cookie is good.
  const [actor, setActor] = useState<Actor | null>();
  useEffect(() => {
    // A session that has expired leaves the unsaved work, for when its writer has signed in again.
    addEventListener(SIGNED_OUT, () => setActor(null));
    onSignOutElsewhere(() => setActor(null));
    get<Actor>('session').then(setActor, () => setActor(null));
  }, []);
  const {
    value: schema,
    problems,
    reload,
  } = useLoaded(async () => (actor ? get<Schema>('api/schema') : undefined), [actor]);
  const signOut = async () => {
    if ((await hasUnsavedWork()) && !confirm(DROP_UNSAVED)) return;
    // The text must leave this browser even if the site cannot be reached, or the session has ended already.
    await send('DELETE', 'session').catch(() => undefined);
    forgetAllWork();
    setActor(null);
  };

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
