import { expect, test } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { refused, startLauncher } from '../support/launcher';
import { postWatch, watch } from '../support/watch';

const RECORD = '/v1/structured-data/note';

async function start() {
  const network = await startLauncher();
  const alice = await network.as('alice', { app: NOTES_APP });
  const bob = await network.as('bob', { app: NOTES_APP });
  await alice.put(RECORD).send('one').expect(201);
  return { ...network, alice, bob };
}

test.each([
  [{ account: 'bob' }, [200, 503, 503, 200]],
  [{ app: 'notes' }, [503, 503, 200, 200]],
  [{ account: 'bob', app: 'notes' }, [200, 503, 200, 200]],
  [{ app: 'Notes' }, [200, 200, 200, 200]],
])('the rule %j meets only its callers, with a token or asking for one', async (who, statuses) => {
  const { launcher, anonymous, alice, bob, as } = await start();
  const callers = [alice, bob, await as('bob'), anonymous];
  launcher.addFault({ ...who, status: 503 });
  launcher.addFault({ delayMs: 1 });
  expect(await Promise.all(callers.map(async (each) => (await each.get('/health')).status))).toEqual(statuses);

  const ask = async (account: string, id: string) => {
    const body = { app: { ...NOTES_APP, id }, permissions: [] };
    return (await anonymous.post('/auth').set('Safe-Account', account).send(body)).status;
  };
  const asked = [ask('alice', 'notes'), ask('bob', 'notes'), ask('bob', 'other'), ask('carol', 'other')];
  expect(await Promise.all(asked)).toEqual(statuses);
});

test('an identity chooses one of several apps that have the same id', async () => {
  const { launcher, as, alice } = await start();
  const onSite = await as('alice', { app: NOTES_APP, site: 'notes.safenet' });
  launcher.addFault({ app: (await launcher.apps()).find(({ site }) => site)!.identity, status: 502 });
  await onSite.get('/auth').expect(502);
  await alice.get('/auth').expect(200);
});

test.each([
  [{ status: 401 }, 401, 400, 'Unauthorised access'],
  [{ status: 412 }, 412, -25, /InvalidSuccessor/],
  [{ status: 429 }, 429, 400, 'Too many requests'],
  [{ status: 502 }, 502, 400, 'Bad Gateway'],
  [{ status: 599 }, 599, 400, 'Error'],
  [{ status: 409, errorCode: -25 }, 409, -25, /InvalidSuccessor/],
  [{ errorCode: -25 }, 412, -25, /InvalidSuccessor/],
  [{ errorCode: -23 }, 409, -23, /DataExists/],
])('under %j an update gets %i, and changes nothing', async (rule, status, errorCode, description) => {
  const { launcher, alice } = await start();
  launcher.addFault({ ...rule, times: 1 });
  await alice
    .put(RECORD)
    .set('If-Match', '"0"')
    .send('two')
    .expect(refused(status, errorCode, description));
  await alice.get(RECORD).expect('ETag', '"0"');
});

test('-25 is a 412 only where the route compares an If-Match that was sent', async () => {
  const { launcher, alice } = await start();
  launcher.addFault({ errorCode: -25 });
  await alice.put(`${RECORD}?ifMatch=0`).expect(refused(412, -25));
  await alice.put(RECORD).expect(refused(403, -25));
  await alice.post('/structured-data/1').set('If-Match', '"0"').expect(refused(400, -25));
});

test('a drop cuts the open watches that it matches, and no other rule does', async () => {
  const { launcher, url, alice, bob } = await start();
  const open = await watch(url, `${RECORD}?namespace=notes`);
  const [ofAlice, ofBob] = await Promise.all([alice, bob].map(({ token }) => postWatch(url, token, [RECORD])));
  launcher.addFault({ path: '/v1/watch', status: 503 });
  launcher.addFault({ path: '/nfs', drop: 'before' });
  launcher.addFault({ account: 'bob', drop: 'before', times: 1 });

  await expect.poll(() => ofBob!.response.destroyed).toBe(true);
  expect(launcher.faults().at(-1)).toMatchObject({ times: 1 });
  await ofAlice!.after(() => alice.put(RECORD).set('If-Match', '*').expect(200));
  await open.reaches({ version: 1 });
});

test('one rule is removed alone, even after its times have counted down', async () => {
  const { launcher, anonymous } = await startLauncher();
  const counted = launcher.addFault({ method: 'get', status: 502, times: 5 });
  const offline = launcher.addFault({ account: 'bob', drop: 'before' });
  const once = launcher.addFault({ ...offline, times: 1 });
  await anonymous.get('/health').expect(502);

  await anonymous.delete('/_admin/faults/rule').query(once).expect(200);
  launcher.removeFault(counted);
  expect(launcher.faults()).toEqual([offline]);
  await anonymous.delete('/_admin/faults/rule?account=bob').expect(refused(404, 400));
  await anonymous.delete('/_admin/faults?account=alice').expect(400);
  expect(launcher.faults()).toEqual([offline]);
});
