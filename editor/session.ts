import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { type Actor, may, type Schema, type Scope } from '../core/edit/protocol.ts';

export interface Session {
  actor: Actor;
  schema: Schema;
  reloadSchema(): void;
}

export const SessionContext = createContext<Session>(undefined as never);

export function useSession(): Session & { can(scope: Scope): boolean } {
  const session = useContext(SessionContext);
  return { ...session, can: (scope) => may(session.actor, scope) };
}
