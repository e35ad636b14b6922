import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Actor, AppSummary } from '../../../../types/admin';
import { useShell } from '../console-context';
import { useLive } from '../load-hooks';
import { href } from '../page-address';
import { Select } from '../widgets/form';

/** An app's id, and what tells it from any other of that id. */
export function appLabel({ account, app, site }: AppSummary, all: readonly AppSummary[]): string {
  const isAmbiguous = all.filter((other) => other.account === account && other.app.id === app.id).length > 1;
  return isAmbiguous ? `${app.id} (${site ?? app.vendor})` : app.id;
}

/** The fields `account` and `app` of a form: whom to act as. */
export function ActorFields({ initial }: { initial?: Partial<Actor> | null | undefined }): VNode {
  const { currentAccount } = useShell().status;
  const { data: apps } = useLive<AppSummary[]>('apps');
  const [chosen, choose] = useState<Partial<Actor>>(initial ?? {});
  const accounts = [...new Set(apps?.map(({ account }) => account))];
  const account = [chosen.account, currentAccount, accounts[0]].find((name) => accounts.includes(name ?? ''));
  const its = apps?.filter((each) => each.account === account) ?? [];
  const app = its.find(({ identity, app }) => [identity, app.id].includes(chosen.app ?? '')) ?? its[0];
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
        options={its.map((each) => [each.identity, appLabel(each, its)] as const)}
        value={app?.identity}
        onChange={(identity) => choose({ account, app: identity })}
      />
    </>
  );
}
