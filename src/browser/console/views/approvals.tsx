import type { VNode } from 'preact';
import type { AccountSummary, AuthRequest } from '../../../../types/admin';
import { send } from '../admin-client';
import { useShell } from '../console-context';
import { timeLeft } from '../format';
import { useLive } from '../load-hooks';
import { Badge, Card, Facts, Quiet } from '../widgets/basics';
import { Form, Select, Suggesting } from '../widgets/form';

const MODES = { auto: 'Automatic', manual: 'Ask me', deny: 'Refuse all' };

const ABOUT_MODE = {
  auto: 'Apps on trusted origins get a token at once. Choose “Ask me” to decide on each.',
  manual: 'An app that asks for a token waits for you, at the top of every view.',
  deny: 'Every app that asks for a token is refused.',
};

function Request({ id, app, origin, account, permissions, expiresAt }: AuthRequest): VNode {
  const { act, status } = useShell();
  const decide = (approve: boolean) => () => act(() => send('POST', `auth-requests/${id}`, { approve }));
  return (
    <article class="stack" aria-labelledby={`asking-${id}`}>
      <h3 id={`asking-${id}`}>
        <bdi>{app.name}</bdi> <bdi class="quiet">{app.version}</bdi>
      </h3>
      <Facts
        of={{
          Vendor: app.vendor,
          'App id': app.id,
          Origin: origin ?? <Quiet>Not a web page</Quiet>,
          Account: account,
          Permissions:
            permissions.length > 0 ? (
              permissions.map((name) => <Badge>{name}</Badge>)
            ) : (
              <Quiet>Only its own files</Quiet>
            ),
        }}
      />
      <div class="controls">
        <button class="primary" onClick={decide(true)}>
          Allow
        </button>
        <button onClick={decide(false)}>Deny</button>
        <Quiet>{timeLeft(expiresAt, status.now)} left</Quiet>
      </div>
    </article>
  );
}

export const Asking = ({ requests }: { requests: readonly AuthRequest[] }): VNode => (
  <Card title="Waiting for approval" class="asking">
    {requests.map((request) => (
      <Request key={request.id} {...request} />
    ))}
  </Card>
);

export function Approvals(): VNode {
  const { act, status } = useShell();
  const { data: accounts = [] } = useLive<AccountSummary[]>('accounts');
  const setMode = (mode: string): void => act(() => send('PUT', 'approval', { mode }));
  return (
    <Card
      title="Approvals"
      tools={
        <Select isInline label="Mode" options={Object.entries(MODES)} value={status.approval} onChange={setMode} />
      }
    >
      <p class="quiet">{ABOUT_MODE[status.approval]}</p>
      <p>
        Current account <strong>{status.currentAccount}</strong>
      </p>
      <Form action="Switch" onSubmit={(fields) => send('PUT', 'current-account', fields)}>
        <Suggesting label="Account to switch to" name="name" known={accounts.map(({ name }) => name)} />
      </Form>
    </Card>
  );
}
