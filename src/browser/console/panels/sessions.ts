import type { SessionInfo } from '../../../services/control/admin-types';
import { send } from '../admin-client';
import { type Child, h, region } from '../dom';
import { timeLeft } from '../format';
import type { Panel } from '../panel';
import { patch } from '../patch';
import { badge, button, Fold, nothing, quiet, table } from '../widgets';

/** By what never changes in a session, so that no row moves from under the pointer when it is used. */
const inOrder = (a: SessionInfo, b: SessionInfo): number =>
  a.app.name.localeCompare(b.app.name) || a.account.localeCompare(b.account) || a.id.localeCompare(b.id);

function handlesOf({ handles }: SessionInfo): Child {
  const open = Object.entries(handles);
  return open.length > 0 ? open.map(([kind, count]) => badge(`${count} ${kind}`)) : quiet('None');
}

export const sessionsPanel: Panel = (page) => {
  const fold = new Fold(50, page.refresh);
  const sessionTable = (sessions: SessionInfo[], now: string): HTMLElement =>
    table(sessions, ({ id }) => id, {
      App: ({ app, permissions }) => [
        h('strong', { title: `${app.id}: ${permissions.join(', ') || 'no permissions'}` }, app.name),
        h('small', {}, app.vendor),
      ],
      Account: ({ account }) => account,
      'Open handles': handlesOf,
      'Expires in': ({ expiresAt }) => timeLeft(expiresAt, now),
      Action: ({ id }) => button('Revoke', () => page.act(() => send('DELETE', `sessions/${id}`)), 'danger'),
    });

  return ({ sessions, status }) =>
    patch(
      region('session-list'),
      sessions.length > 0
        ? fold.view(sessions.toSorted(inOrder), (some) => sessionTable(some, status.now))
        : nothing('No app has a token.'),
    );
};
