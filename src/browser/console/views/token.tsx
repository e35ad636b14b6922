import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AppAccess, AppSummary } from '../../../../types/admin';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { usePolling } from '../load-hooks';
import { Copyable } from '../widgets/basics';
import { Dialog, DialogButton } from '../widgets/dialog';
import { Autocomplete, type Fields, Form } from '../widgets/form';

const PERMISSIONS: AppAccess['permissions'] = ['LOW_LEVEL_API', 'SAFE_DRIVE_ACCESS'];

function TokenDialog(): VNode {
  const { status, showDialog, setToken } = useConsole();
  const close = (): void => showDialog(undefined);
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  const [token, setMade] = useState<string>();

  async function make({ account, id, ...ticked }: Fields): Promise<void> {
    const alike = apps.filter(({ app }) => app.id === id);
    const { app = { id, name: id }, site } = alike.find((known) => known.account === account) ?? alike[0] ?? {};
    const permissions = PERMISSIONS.filter((permission) => permission in ticked);
    const made = (await (await send('POST', 'tokens', { account, app, site, permissions })).json()) as {
      token: string;
    };
    setMade(made.token);
    setToken(made.token);
  }

  return (
    <Dialog title="Make a token">
      {token === undefined ? (
        <Form action="Make the token" onSubmit={make} onCancel={close}>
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
          <div class="controls end">
            <button class="primary" onClick={close}>
              Done
            </button>
          </div>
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
