import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AppAccess, AppSummary, SessionInfo } from '../../../../types/admin';
import { read, sendForJson } from '../admin-client';
import { useConsole } from '../console-context';
import { usePolling } from '../load-hooks';
import { Copyable } from '../widgets/basics';
import { Dialog, DialogButton, DoneButton, useClose } from '../widgets/dialog';
import { type Fields, Form } from '../widgets/form';
import { Autocomplete } from '../widgets/inputs';

const PERMISSIONS: AppAccess['permissions'] = ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'];

/** Returns the token that the user made most recently, until a reset, a revocation or its expiry ends it. */
export function useLiveToken(): string {
  const { madeToken } = useConsole();
  const { data: sessions } = usePolling<SessionInfo[]>('sessions');
  return madeToken && sessions?.some(({ id }) => id === madeToken.sessionId) ? madeToken.token : '';
}

function TokenDialog(): VNode {
  const { status, setMadeToken } = useConsole();
  const close = useClose();
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  const [token, setMade] = useState<string>();

  async function make({ account, id, ...ticked }: Fields): Promise<void> {
    const alike = apps.filter(({ app }) => app.id === id);
    const { app = { id, name: id }, site } = alike.find((known) => known.account === account) ?? alike[0] ?? {};
    const permissions = PERMISSIONS.filter((permission) => permission in ticked);
    const earlier = new Set((await read<SessionInfo[]>('sessions')).map((session) => session.id));
    const { token } = await sendForJson<{ token: string }>('POST', 'tokens', { account, app, site, permissions });
    // A session's id is a hash of its token, but a page on plain HTTP cannot hash. So this looks for the new session.
    const session = (await read<SessionInfo[]>('sessions')).find(
      (each) => !earlier.has(each.id) && each.account === account && each.app.id === id,
    );
    setMade(token);
    setMadeToken({ token, sessionId: session?.id });
  }

  return (
    <Dialog title="Make a token">
      {token === undefined ? (
        <Form action="Make the token" guardsText onSubmit={make} onCancel={close}>
          <Autocomplete
            label="Account"
            name="account"
            initial={status.currentAccount}
            known={apps.map(({ account }) => account)}
          />
          <Autocomplete label="App id" name="id" initial="test-app" known={apps.map(({ app }) => app.id)} />
          <small class="whole">
            A new name makes a new account or app. A known id is that same app, with its keys.
          </small>
          {PERMISSIONS.map((permission) => (
            <label key={permission} class="inline">
              <input type="checkbox" name={permission} defaultChecked /> {permission}
            </label>
          ))}
        </Form>
      ) : (
        <>
          <Copyable label="the token" text={token} />
          <p>This lists what the app has stored:</p>
          <Copyable
            label="the curl line"
            text={`curl -H 'Authorization: Bearer ${token}' ${location.origin}/v1/structured-data`}
          />
          <DoneButton />
        </>
      )}
    </Dialog>
  );
}

export const TokenButton = (): VNode => (
  <DialogButton label="Make a token…">
    <TokenDialog />
  </DialogButton>
);
