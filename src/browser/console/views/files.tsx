import type { VNode } from 'preact';
import type { AccountSummary, AppSummary } from '../../../../types/admin';
import { usePolling } from '../load-hooks';
import { href, type PageAddress } from '../page-address';
import { Card, Loaded } from '../widgets/basics';
import { Table } from '../widgets/table';
import { appLabel } from './actor';
import { Directory } from './directory';
import { Sites } from './sites';

function Drives({ apps }: { apps: readonly AppSummary[] }): VNode {
  const byAccount = Map.groupBy(apps, ({ account }) => account);
  return (
    <Card title="Files">
      <Loaded from={usePolling<AccountSummary[]>('accounts')}>
        {(accounts) => (
          <Table
            rows={accounts}
            keyOf={({ name }) => name}
            empty="There is no account yet. Each has a drive, and a folder for each of its apps."
            columns={{
              Account: ({ name }) => <strong>{name}</strong>,
              Drive: ({ name }) => (
                <a class="directory" href={href('files', { account: name })}>
                  Drive of <bdi>{name}</bdi>
                </a>
              ),
              'App folders': ({ name }) =>
                byAccount.get(name)?.map((app, _index, all) => (
                  <a key={app.identity} class="directory" href={href('files', { account: name, app: app.identity })}>
                    {appLabel(app, all)}
                  </a>
                )),
            }}
          />
        )}
      </Loaded>
    </Card>
  );
}

export function Files({ query }: PageAddress): VNode {
  const { data: apps = [] } = usePolling<AppSummary[]>('apps');
  const { account, app, path = '' } = query;
  if (account === undefined) {
    return (
      <>
        <Drives apps={apps} />
        <Sites />
      </>
    );
  }
  const known = apps.find(({ identity }) => identity === app);
  const rootLabel = app === undefined ? 'Drive' : known ? appLabel(known, apps) : app;
  return (
    <Directory
      key={JSON.stringify([account, app, path])}
      rootLabel={rootLabel}
      locator={{ account, app, path }}
      query={query}
    />
  );
}
