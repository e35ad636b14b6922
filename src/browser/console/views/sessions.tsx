import type { VNode } from 'preact';
import type { SessionInfo } from '../../../../types/admin';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { formatApp, timeLeft } from '../format';
import { usePolling } from '../load-hooks';
import { Badge, Card, Loaded, Muted } from '../widgets/basics';
import { Table } from '../widgets/table';
import { TokenButton } from './token';

/** Sorts by fields that never change, so that a row does not move under the pointer when its session is used. */
const inOrder = (a: SessionInfo, b: SessionInfo): number =>
  a.app.id.localeCompare(b.app.id) || a.account.localeCompare(b.account) || a.id.localeCompare(b.id);

function handlesOf({ handles }: SessionInfo): VNode | VNode[] {
  const open = Object.entries(handles);
  return open.length > 0 ? open.map(([kind, count]) => <Badge>{`${count} ${kind}`}</Badge>) : <Muted>None</Muted>;
}

export function Sessions(): VNode {
  const { runAction, status } = useConsole();
  return (
    <Card title="Sessions" tools={<TokenButton />}>
      <Loaded from={usePolling<SessionInfo[]>('sessions')}>
        {(sessions) => (
          <Table
            rows={sessions.toSorted(inOrder)}
            keyOf={({ id }) => id}
            empty="No app has a token."
            initialRows={10}
            columns={{
              App: ({ app, site, permissions }) => (
                <>
                  <strong title={permissions.join(', ') || 'No permissions'}>{formatApp(app.id, site)}</strong>
                  <small>
                    <bdi>{app.name}</bdi>, by <bdi>{app.vendor}</bdi>
                  </small>
                </>
              ),
              Account: ({ account }) => account,
              'Open handles': handlesOf,
              'Expires in': ({ expiresAt }) =>
                expiresAt.startsWith('9999-12-31') ? 'Never' : timeLeft(expiresAt, status.now),
              Actions: ({ id }) => (
                <button class="danger" onClick={() => runAction(() => send('DELETE', `sessions/${id}`))}>
                  Revoke
                </button>
              ),
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}
