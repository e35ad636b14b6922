import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AppSummary } from '../../../../types/admin';
import { send } from '../admin-client';
import { useConsole } from '../console-context';
import { formatApp } from '../format';
import { usePolling } from '../load-hooks';
import type { Fields } from '../widgets/form';
import { Autocomplete, Select } from '../widgets/inputs';

/** What is known of the app to act as. The form starts with the account's app that matches this best. */
export interface ActorHint {
  readonly account?: string | undefined;
  /** The app's id. */
  readonly app?: string | undefined;
  readonly site?: string | null | undefined;
  readonly identity?: string | null | undefined;
}

/** Returns an app's id and site, and adds its vendor if another app of the account has the same ones. */
export function appLabel({ account, app, site }: AppSummary, all: readonly AppSummary[]): string {
  const alike = all.filter((other) => other.account === account && other.app.id === app.id && other.site === site);
  return formatApp(app.id, site) + (alike.length > 1 ? ` (${app.vendor})` : '');
}

function bestFit(apps: readonly AppSummary[], hint: ActorHint): AppSummary | undefined {
  const sameId = apps.filter(({ app }) => app.id === hint.app);
  const sameSite = sameId.filter(({ site }) => site === (hint.site ?? null));
  return sameSite.find(({ identity }) => identity === hint.identity) ?? sameSite[0] ?? sameId[0] ?? apps[0];
}

const hintOf = (known: AppSummary | undefined): ActorHint => ({ ...known, app: known?.app.id });

/** Returns a form's fields for the admin API. If `ActorFields` had to ask for a new app, this first creates that app. */
export async function withActor({ newApp, ...fields }: Fields): Promise<Fields> {
  if (newApp === undefined) return fields;
  await send('POST', 'tokens', { account: fields.account, app: { id: newApp, name: newApp } });
  return { ...fields, app: newApp };
}

/** The form fields that choose the app that a change is made as. */
export function ActorFields({ hint }: { hint: ActorHint }): VNode {
  const { currentAccount } = useConsole().status;
  const { data: apps } = usePolling<AppSummary[]>('apps');
  const [chosen, choose] = useState(hint);
  const accounts = [...new Set(apps?.map(({ account }) => account))];
  const account = [chosen.account, currentAccount, accounts[0]].find((name) => accounts.includes(name ?? ''));
  const accountApps = apps?.filter((each) => each.account === account) ?? [];
  const app = bestFit(accountApps, chosen);
  if (apps?.length === 0) {
    return (
      <>
        <Autocomplete label="As account" name="account" initial={currentAccount} known={[]} />
        <Autocomplete label="As app" name="newApp" initial="test-app" known={[]} />
        <small class="whole">A record is written by an app, and there is none yet, so this one will be made.</small>
      </>
    );
  }
  return (
    <>
      <Select
        label="As account"
        name="account"
        isRequired
        options={accounts}
        value={account}
        onChange={(name) => choose({ ...hintOf(app), account: name })}
      />
      <Select
        label="As app"
        name="app"
        isRequired
        options={accountApps.map((each) => [each.identity, appLabel(each, accountApps)] as const)}
        value={app?.identity}
        onChange={(identity) => choose(hintOf(accountApps.find((each) => each.identity === identity)))}
      />
    </>
  );
}
