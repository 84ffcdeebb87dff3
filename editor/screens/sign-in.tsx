import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Actor } from '../../core/edit/protocol.ts';
import { send } from '../api.ts';
import { Problems } from '../parts/outcome.tsx';
import { useAction } from '../work.ts';

export function SignIn({ onSignedIn }: { onSignedIn(actor: Actor): void }): VNode {
  const [key, setKey] = useState('');
  const action = useAction();
  const onSubmit = (event: Event) => {
    event.preventDefault();
    void action.run(async () => {
      onSignedIn(await send<Actor>('POST', 'session', { body: { key } }));
      return undefined;
    });
  };
  const problems = action.problems.map((each) =>
    each.code === 'UNAUTHORIZED'
      ? { ...each, message: 'That key does not work', remedy: 'It may have been revoked.' }
      : each,
  );
  return (
    <main class="sign-in">
      <form class="panel fields" onSubmit={onSubmit}>
        <h1>Sign in</h1>
        <label class="field">
          Key
          <input
            type="password"
            autocomplete="current-password"
            required
            value={key}
            onInput={(event) => setKey(event.currentTarget.value)}
          />
        </label>
        <p class="help">Your own key, or the site’s admin token.</p>
        <Problems of={problems} />
        <button type="submit" class="primary">
          Sign in
        </button>
      </form>
    </main>
  );
}
