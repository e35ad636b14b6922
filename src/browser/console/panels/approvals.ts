import type { AuthRequest } from '../../../services/control/admin-types';
import { send } from '../admin-client';
import { byId, h, onSubmit, region } from '../dom';
import { timeLeft } from '../format';
import type { Page, Panel } from '../panel';
import { patch } from '../patch';
import { badge, button, facts, nothing, option, quiet } from '../widgets';

const WHILE_NONE_WAITS = {
  auto: 'Apps on trusted origins get a token at once. Choose “Ask me” to decide on each.',
  manual: 'No app is waiting. The next one to ask for a token appears here.',
  deny: 'Every app that asks for a token is refused.',
};

function card({ id, app, origin, account, permissions, expiresAt }: AuthRequest, now: string, page: Page): HTMLElement {
  const decide = (approve: boolean) => () => page.act(() => send('POST', `auth-requests/${id}`, { approve }));
  return h(
    'article',
    { class: 'asking', 'data-key': id, 'aria-labelledby': `asking-${id}` },
    h('h3', { id: `asking-${id}` }, h('bdi', {}, app.name), ' ', quiet(h('bdi', {}, app.version))),
    facts({
      Vendor: app.vendor,
      'App id': app.id,
      Origin: origin ?? quiet('Not a web page'),
      Account: account,
      Permissions: permissions.length > 0 ? permissions.map((name) => badge(name)) : quiet('Only its own files'),
    }),
    h(
      'div',
      { class: 'controls' },
      button('Allow', decide(true), 'primary'),
      button('Deny', decide(false)),
      quiet(`${timeLeft(expiresAt, now)} left`),
    ),
  );
}

export const approvalsPanel: Panel = (page) => {
  const [mode, accountName] = [byId('approval-mode', HTMLSelectElement), byId('account-name', HTMLInputElement)];
  const { title } = document;
  let shownMode: string | undefined;

  mode.addEventListener('change', () =>
    page.act(() => send('PUT', 'approval', { mode: mode.value }).finally(() => (shownMode = undefined))),
  );
  onSubmit('account-form', (field) =>
    page.act(async () => {
      await send('PUT', 'current-account', { name: field('name') });
      accountName.value = '';
    }),
  );

  return ({ status, accounts, authRequests }) => {
    // Only a change at the launcher moves the control, which the user may have open.
    if (status.approval !== shownMode) mode.value = shownMode = status.approval;
    document.title = authRequests.length > 0 ? `(${authRequests.length}) ${title}` : title;
    patch(region('current-account'), status.currentAccount);
    patch(
      region('account-names'),
      accounts.map(({ name }) => option(name, name)),
    );
    patch(
      region('auth-requests'),
      authRequests.map((request) => card(request, status.now, page)),
      authRequests.length === 0 && nothing(WHILE_NONE_WAITS[status.approval]),
    );
  };
};
