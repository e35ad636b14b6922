import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { AuthRequest, LauncherStatus } from '../../../types/admin';
import { ConsoleContext, type MadeToken } from './console-context';
import { asError } from './errors';
import type { HistoryEntry } from './history';
import { refresh, usePolling } from './load-hooks';
import { sectionOf } from './navigation';
import { hasTypedText } from './typed-text';
import { PendingApprovals } from './views/approvals';
import { EmptyState } from './widgets/basics';
import { useDialogs } from './widgets/dialog';
import { useTransfers } from './widgets/progress';

interface WorkspaceProps {
  readonly entry: HistoryEntry;
  readonly status: LauncherStatus;
  /** Whether the launcher has stopped answering, so that the views show what it last said. */
  readonly isStale: boolean;
}

/** Has the browser ask before a reload or a closed tab loses typed text or cuts a transfer. */
function useUnloadGuard(isTransferring: boolean): void {
  useLayoutEffect(() => {
    function guard(event: Event): void {
      if (isTransferring || hasTypedText(document)) event.preventDefault();
    }
    addEventListener('beforeunload', guard);
    return () => removeEventListener('beforeunload', guard);
  }, [isTransferring]);
}

/** The current view, with all that outlasts a view: waiting approvals, dialogs, transfers and messages. */
export function Workspace({ entry: { index, address }, status, isStale }: WorkspaceProps): VNode {
  const [message, setMessage] = useState<{ text: ComponentChildren; isProblem: boolean }>();
  const [madeToken, setMadeToken] = useState<MadeToken>();
  const [showDialog, dialogs] = useDialogs(index);
  const [runTransfer, progressBars] = useTransfers();
  const isTransferring = progressBars.length > 0;
  const { data = [] } = usePolling<AuthRequest[]>('auth-requests');
  const waiting = isStale ? [] : data;
  const section = sectionOf(address);
  useUnloadGuard(isTransferring);
  useLayoutEffect(() => setMessage(undefined), [index]);
  useEffect(() => {
    const count = waiting.length > 0 ? `(${waiting.length}) ` : '';
    document.title = `${count}${section?.title ?? 'Not found'} · SAFE Launcher console`;
  });

  const notify = (text: ComponentChildren): void => setMessage({ text, isProblem: false });
  const showProblem = (text: string): void => setMessage({ text, isProblem: true });

  function runAction(action: () => Promise<unknown>): void {
    setMessage(undefined);
    void action()
      .catch((cause: unknown) => showProblem(asError(cause).message))
      .finally(refresh);
  }

  return (
    <ConsoleContext.Provider
      value={{
        status,
        runAction,
        notify,
        showProblem,
        showDialog,
        runTransfer,
        isTransferring,
        madeToken,
        setMadeToken,
      }}
    >
      {waiting.length > 0 && <PendingApprovals requests={waiting} />}
      {section ? (
        <section.View key={address.path} {...address} />
      ) : (
        <EmptyState>The console has no such view.</EmptyState>
      )}
      {dialogs}
      <div class="messages" aria-live="polite">
        {isStale && <p class="message bad">There is no connection, so this page may be out of date.</p>}
        {progressBars}
        {message && (
          <div class={message.isProblem ? 'message bad' : 'message'}>
            <span role={message.isProblem ? 'alert' : 'status'}>{message.text}</span>
            <button onClick={() => setMessage(undefined)}>Dismiss</button>
          </div>
        )}
      </div>
    </ConsoleContext.Provider>
  );
}
