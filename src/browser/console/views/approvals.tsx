import type { VNode } from 'preact';
import type { AccountSummary, AuthRequest } from '../../../../types/admin';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { formatApp, formatCount, timeLeft } from '../format';
import { usePolling } from '../load-hooks';
import { Badge, Card, Facts, Muted } from '../widgets/basics';
import { Form } from '../widgets/form';
import { Autocomplete, Select } from '../widgets/inputs';

const MODES = { auto: 'Automatic', manual: 'Ask me', deny: 'Refuse all' };

const ABOUT_MODE = {
  auto: 'Apps on trusted origins get a token at once. Choose “Ask me” to decide on each.',
  manual: 'An app that asks for a token waits for you, at the top of every view.',
  deny: 'Every app that asks for a token is refused.',
};

function Request({ id, app, site, origin, account, permissions, expiresAt }: AuthRequest): VNode {
  const { runAction, status } = useConsole();
  const decide = (approve: boolean) => () => runAction(() => send('POST', `auth-requests/${id}`, { approve }));
  return (
    <article class="stack" aria-labelledby={`asking-${id}`}>
      <div class="controls">
        <h3 id={`asking-${id}`} class="grow">
          <bdi>{formatApp(app.id, site)}</bdi>
        </h3>
        <div class="controls">
          <Muted>{timeLeft(expiresAt, status.now)} left</Muted>
          <button class="primary" onClick={decide(true)}>
            Allow
          </button>
          <button onClick={decide(false)}>Deny</button>
        </div>
      </div>
      <Facts
        of={{
          Name: [<bdi>{app.name}</bdi>, ' ', <bdi class="quiet">{app.version}</bdi>],
          Vendor: app.vendor,
          Origin: origin ?? <Muted>Not a web page</Muted>,
          Account: account,
          Permissions:
            permissions.length > 0 ? (
              permissions.map((name) => <Badge>{name}</Badge>)
            ) : (
              <Muted>Only its own files</Muted>
            ),
        }}
      />
    </article>
  );
}

export const PendingApprovals = ({ requests }: { requests: readonly AuthRequest[] }): VNode => (
  <Card title="Waiting for approval" class="asking" tools={<Muted>{formatCount(requests.length, 'app')}</Muted>}>
    {requests.map((request) => (
      <Request key={request.id} {...request} />
    ))}
  </Card>
);

export function Approvals(): VNode {
  const { runAction, status } = useConsole();
  const { data: accounts = [] } = usePolling<AccountSummary[]>('accounts');
  const setMode = (mode: string): void => runAction(() => send('PUT', 'approval', { mode }));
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
        <Autocomplete label="Account to switch to" name="name" known={accounts.map(({ name }) => name)} />
      </Form>
    </Card>
  );
}
