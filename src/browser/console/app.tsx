import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { LauncherStatus } from '../../../types/admin';
import { adminToken } from './admin-client';
import { ApiError, hasStatus } from './errors';
import { useHistoryEntry } from './history';
import { usePolling } from './load-hooks';
import { Navigation } from './navigation';
import { Badge } from './widgets/basics';
import { Dialog } from './widgets/dialog';
import { Form } from './widgets/form';
import { Workspace } from './workspace';

/** It opens above the page, so that a restart with a new token loses nothing that was typed. */
function SignIn(): VNode {
  return (
    <Dialog title="This launcher is locked">
      <p>
        It listens beyond loopback. Its admin token is the value of <code>--admin-token</code>, or else the one that it
        printed when it started.
      </p>
      <Form action="Unlock" onSubmit={({ token = '' }) => adminToken.set(token.trim())}>
        <label class="grow">
          Admin token
          <input name="token" type="password" required pattern="\s*[!-~]+\s*" autocomplete="off" />
        </label>
      </Form>
      <p class="cause" role="alert">
        {adminToken.get() !== null && 'That is not the admin token.'}
      </p>
    </Dialog>
  );
}

export function App(): VNode {
  const entry = useHistoryEntry();
  const { address } = entry;
  const { data, error } = usePolling<LauncherStatus>('status');
  // Keep the last status while the launcher restarts, so that the views and their typed input stay mounted.
  const lastStatus = useRef(data);
  const status = (lastStatus.current = data ?? lastStatus.current);
  const isLocked = hasStatus(error, 401);
  const errorText = error && (error instanceof ApiError ? error.message : 'The launcher does not answer');
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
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
          {data && !error && <Badge tone="good">Live · {data.store}</Badge>}
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        {status && <Workspace entry={entry} status={status} isStale={Boolean(error)} />}
        {isLocked && <SignIn />}
      </main>
    </div>
  );
}
