import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { type AccessScope, type Actor, hasScope, type Schema } from '../core/edit/protocol.ts';

export interface Session {
  actor: Actor;
  schema: Schema;
  reloadSchema(): void;
}

export const SessionContext = createContext<Session>(undefined as never);

export function useSession(): Session & { can(scope: AccessScope): boolean } {
  const session = useContext(SessionContext);
  return { ...session, can: (scope) => hasScope(session.actor, scope) };
}
