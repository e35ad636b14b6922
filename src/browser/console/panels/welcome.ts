import { region } from '../dom';
import type { Panel } from '../panel';
import { patch } from '../patch';

const ASKING = {
  app: { name: 'Hello', id: 'hello', vendor: 'Me', version: '1' },
  permissions: ['LOW_LEVEL_API'],
};

/** Tells a newcomer what to try: from when the launcher is seen to be empty, until an app uses its token. */
export const welcomePanel: Panel = () => {
  const { origin } = location;
  patch(region('try-auth'), `curl ${origin}/auth -d '${JSON.stringify(ASKING)}'`);
  patch(
    region('try-record'),
    `curl -X PUT ${origin}/v1/structured-data/greeting -H 'Authorization: Bearer TOKEN' -d 'Hello, world'`,
  );
  let isNew = false;
  return ({ accounts, authRequests, requests }) => {
    if (accounts.length === 0) isNew = true;
    // Accounts that no request made came from a snapshot, or from the library.
    else if (requests.length === 0 || requests.some(({ app }) => app !== null)) isNew = false;
    region('welcome').hidden = !isNew || authRequests.length > 0;
  };
};
