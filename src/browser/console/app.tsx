import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AuthRequest, LauncherStatus } from '../../../types/admin';
import { adminToken, ApiError } from './admin-client';
import { ConsoleContext } from './console-context';
import { asError, refresh, usePolling } from './load-hooks';
import { Navigation, sectionOf } from './navigation';
import { type PageAddress, useAddress } from './page-address';
import { PendingApprovals } from './views/approvals';
import { Badge, Card, EmptyState } from './widgets/basics';
import { Form } from './widgets/form';

function SignIn(): VNode {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  return (
    <Card title="This launcher is locked" class="sign-in">
      <p>
        It listens beyond loopback. Its admin token is the value of <code>--admin-token</code>, or else the one that it
        printed when it started.
      </p>
      <Form action="Unlock" onSubmit={({ token = '' }) => adminToken.set(token.trim())}>
        <label class="grow">
          Admin token
          <input ref={field} name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="off" />
        </label>
      </Form>
      <p class="cause" role="alert">
        {adminToken.get() !== null && 'That is not the admin token.'}
      </p>
    </Card>
  );
}

function Views({ address, status }: { address: PageAddress; status: LauncherStatus }): VNode {
  const [problem, setProblem] = useState<string>();
  const [dialog, showDialog] = useState<VNode>();
  const [token, setToken] = useState('');
  const { data: waiting = [] } = usePolling<AuthRequest[]>('auth-requests');
  const section = sectionOf(address);
  useEffect(() => {
    const count = waiting.length > 0 ? `(${waiting.length}) ` : '';
    document.title = `${count}${section?.title ?? 'Not found'} · SAFE Launcher console`;
  });
  useEffect(() => {
    setProblem(undefined);
    showDialog(undefined);
  }, [address]);

  function runAction(action: () => Promise<unknown>): void {
    setProblem(undefined);
    void action()
      .catch((cause: unknown) => setProblem(asError(cause).message))
      .finally(refresh);
  }

  return (
    <ConsoleContext.Provider value={{ status, runAction, showDialog, token, setToken }}>
      {waiting.length > 0 && <PendingApprovals requests={waiting} />}
      {section ? (
        <section.View key={address.path} {...address} />
      ) : (
        <EmptyState>The console has no such view.</EmptyState>
      )}
      {dialog}
      {problem !== undefined && (
        <div class="problem">
          <span role="alert">{problem}</span>
          <button onClick={() => setProblem(undefined)}>Dismiss</button>
        </div>
      )}
    </ConsoleContext.Provider>
  );
}

export function App(): VNode {
  const address = useAddress();
  const { data, error } = usePolling<LauncherStatus>('status');
  // Keep the last status while the launcher restarts, so that the views and their typed input stay mounted.
  const lastStatus = useRef(data);
  const status = (lastStatus.current = data ?? lastStatus.current);
  const isLocked = error instanceof ApiError && error.status === 401;
  const errorText = error && (error instanceof ApiError ? error.message : 'The launcher does not answer');
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [address.path]);
  // Move the focus to the view if the link that was followed is no longer in the page.
  useEffect(() => {
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [address]);
  return (
    <div class="page">
      <header class="sidebar">
        <h1>
          SAFE Launcher <span class="quiet">console</span>
        </h1>
        {!isLocked && <Navigation address={address} />}
        <div role="status" class="connection">
          {isLocked ? <Badge>Locked</Badge> : errorText && <Badge tone="bad">{errorText}</Badge>}
          {data && <Badge tone="good">Live · {data.store}</Badge>}
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        {isLocked ? <SignIn /> : status && <Views address={address} status={status} />}
      </main>
    </div>
  );
}
