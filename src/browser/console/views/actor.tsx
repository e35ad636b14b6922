import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Actor, AppSummary } from '../../../../types/admin';
import { useConsole } from '../console-context';
import { usePolling } from '../load-hooks';
import { href } from '../page-address';
import { Select } from '../widgets/form';

/** Returns an app's id, and adds its site or vendor if another app of the account has the same id. */
export function appLabel({ account, app, site }: AppSummary, all: readonly AppSummary[]): string {
  const isAmbiguous = all.filter((other) => other.account === account && other.app.id === app.id).length > 1;
  return isAmbiguous ? `${app.id} (${site ?? app.vendor})` : app.id;
}

/** The form fields `account` and `app`, which choose the app that a change is made as. */
export function ActorFields({ initial }: { initial?: Partial<Actor> | null | undefined }): VNode {
  const { currentAccount } = useConsole().status;
  const { data: apps } = usePolling<AppSummary[]>('apps');
  const [chosen, choose] = useState<Partial<Actor>>(initial ?? {});
  const accounts = [...new Set(apps?.map(({ account }) => account))];
  const account = [chosen.account, currentAccount, accounts[0]].find((name) => accounts.includes(name ?? ''));
  const accountApps = apps?.filter((each) => each.account === account) ?? [];
  const app = accountApps.find(({ identity, app }) => [identity, app.id].includes(chosen.app ?? '')) ?? accountApps[0];
  if (apps?.length === 0) {
    return (
      <p class="whole">
        A record is written by an app, and there is none yet. Make a token under <a href={href('sessions')}>Sessions</a>
        .
      </p>
    );
  }
  return (
    <>
      <Select
        label="As account"
        name="account"
        options={accounts}
        value={account}
        onChange={(name) => choose({ account: name, app: app?.app.id })}
      />
      <Select
        label="As app"
        name="app"
        options={accountApps.map((each) => [each.identity, appLabel(each, accountApps)] as const)}
        value={app?.identity}
        onChange={(identity) => choose({ account, app: identity })}
      />
    </>
  );
}
