import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { LauncherStatus } from '../../../types/admin';

/** The state and actions that the console provides to every view. */
export interface ConsoleState {
  readonly status: LauncherStatus;
  /** Runs a user's action, displays its error if it fails, and then refreshes the page's data. */
  readonly runAction: (action: () => Promise<unknown>) => void;
  /** Opens a dialog, or closes it if given `undefined`. It renders outside the view, so polling never resets it. */
  readonly showDialog: (dialog: VNode | undefined) => void;
  /** The token that the user created most recently. */
  readonly token: string;
  readonly setToken: (token: string) => void;
}

export const ConsoleContext = createContext<ConsoleState | undefined>(undefined);

export function useConsole(): ConsoleState {
  const state = useContext(ConsoleContext);
  if (!state) throw new Error('A view needs the page around it');
  return state;
}
