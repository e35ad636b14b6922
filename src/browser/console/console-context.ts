import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { LauncherStatus } from '../../../types/admin';
import type { RunTransfer } from './widgets/progress';

/** A token that the user has made, and the session that lasts as long as the token works. */
export interface MadeToken {
  readonly token: string;
  readonly sessionId: string | undefined;
}

/** The state and actions that the console provides to every view. */
export interface ConsoleState {
  readonly status: LauncherStatus;
  /** Runs a user's action, displays its error if it fails, and then refreshes the page's data. */
  readonly runAction: (action: () => Promise<unknown>) => void;
  /** Displays the outcome of an action at the foot of the page. */
  readonly notify: (message: ComponentChildren) => void;
  /** Displays an error in the same place. */
  readonly showProblem: (text: string) => void;
  /** Opens a dialog above any that is open. It renders outside the view, so polling never resets it. */
  readonly showDialog: (dialog: VNode) => void;
  readonly runTransfer: RunTransfer;
  readonly isTransferring: boolean;
  readonly madeToken: MadeToken | undefined;
  readonly setMadeToken: (made: MadeToken) => void;
}

export const ConsoleContext = createContext<ConsoleState | undefined>(undefined);

export function useConsole(): ConsoleState {
  const state = useContext(ConsoleContext);
  if (!state) throw new Error('A view needs the page around it');
  return state;
}
