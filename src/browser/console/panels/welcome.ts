import { region } from '../dom';
import type { Panel } from '../panel';
import { patch } from '../patch';

const ASKING = {
  app: { name: 'Hello', id: 'hello', vendor: 'Me', version: '1' },
  permissions: ['LOW_LEVEL_API'],
};

/** Tells a newcomer what to try, until an app has used its token or the store turns out to hold earlier work. */
export const welcomePanel: Panel = () => {
  const { origin } = location;
  patch(region('try-auth'), `curl ${origin}/auth -d '${JSON.stringify(ASKING)}'`);
  patch(
    region('try-record'),
    `curl -X PUT ${origin}/v1/structured-data/greeting -H 'Authorization: Bearer TOKEN' -d 'Hello, world'`,
  );
  return ({ accounts, authRequests, requests }) => {
    const isUsed = requests.some(({ app }) => app !== null) || (accounts.length > 0 && requests.length === 0);
    region('welcome').hidden = isUsed || authRequests.length > 0;
  };
};
