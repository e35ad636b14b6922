import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { LauncherStatus } from '../../../types/admin';

/** What every view is given by the page around it. */
export interface Shell {
  readonly status: LauncherStatus;
  /** Runs what the user asked for, shows why if it fails, and then refreshes the page. */
  readonly act: (action: () => Promise<unknown>) => void;
  /** Shows a dialog or, given none, closes it. It lies outside the view, so no live update takes away what is typed. */
  readonly show: (dialog: VNode | undefined) => void;
  /** The token that the user last made. */
  readonly token: string;
  readonly setToken: (token: string) => void;
}

export const ShellContext = createContext<Shell | undefined>(undefined);

export function useShell(): Shell {
  const shell = useContext(ShellContext);
  if (!shell) throw new Error('A view needs the page around it');
  return shell;
}
