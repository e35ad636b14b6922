import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AuthRequest, LauncherStatus } from '../../../types/admin';
import { adminToken, Refusal } from './admin-client';
import { ShellContext } from './console-context';
import { asError, refresh, useLive } from './load-hooks';
import { Navigation, sectionOf } from './navigation';
import { type PageAddress, usePlace } from './page-address';
import { Asking } from './views/approvals';
import { Badge, Card, Nothing } from './widgets/basics';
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

function Views({ place, status }: { place: PageAddress; status: LauncherStatus }): VNode {
  const [problem, setProblem] = useState<string>();
  const [dialog, show] = useState<VNode>();
  const [token, setToken] = useState('');
  const { data: waiting = [] } = useLive<AuthRequest[]>('auth-requests');
  const section = sectionOf(place);
  useEffect(() => {
    const count = waiting.length > 0 ? `(${waiting.length}) ` : '';
    document.title = `${count}${section?.title ?? 'Not found'} · SAFE Launcher console`;
  });
  useEffect(() => {
    setProblem(undefined);
    show(undefined);
  }, [place]);

  function act(action: () => Promise<unknown>): void {
    setProblem(undefined);
    void action()
      .catch((cause: unknown) => setProblem(asError(cause).message))
      .finally(refresh);
  }

  return (
    <ShellContext.Provider value={{ status, act, show, token, setToken }}>
      {waiting.length > 0 && <Asking requests={waiting} />}
      {section ? <section.View key={place.path} {...place} /> : <Nothing>The console has no such view.</Nothing>}
      {dialog}
      {problem !== undefined && (
        <div class="problem">
          <span role="alert">{problem}</span>
          <button onClick={() => setProblem(undefined)}>Dismiss</button>
        </div>
      )}
    </ShellContext.Provider>
  );
}

export function App(): VNode {
  const place = usePlace();
  const { data, error } = useLive<LauncherStatus>('status');
  // The views stay, with what is typed in them, while the launcher restarts.
  const known = useRef(data);
  const status = (known.current = data ?? known.current);
  const isLocked = error instanceof Refusal && error.status === 401;
  const trouble = error && (error instanceof Refusal ? error.message : 'The launcher does not answer');
  const main = useRef<HTMLElement>(null);
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place.path]);
  // The link that was followed may have gone from the page.
  useEffect(() => {
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [place]);
  return (
    <div class="page">
      <header class="sidebar">
        <h1>
          SAFE Launcher <span class="quiet">console</span>
        </h1>
        {!isLocked && <Navigation place={place} />}
        <div role="status" class="connection">
          {isLocked ? <Badge>Locked</Badge> : trouble && <Badge tone="bad">{trouble}</Badge>}
          {data && <Badge tone="good">Live · {data.store}</Badge>}
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        {isLocked ? <SignIn /> : status && <Views place={place} status={status} />}
      </main>
    </div>
  );
}
