import { expect, test } from 'vitest';
import { base64, handleFrom, nameOf, refused, startLauncher } from '../support/launcher';

const RECORD = '/v1/structured-data/note';
const BROKEN = { code: 'ECONNRESET' };

test('faults are added, listed and cleared, by route and by method', async () => {
  const { launcher, anonymous } = await startLauncher();
  const rule = { method: 'PUT', path: '/v1', times: 2, errorCode: -24, delayMs: 5 };
  await anonymous
    .post('/_admin/faults')
    .send({ ...rule, method: 'put' })
    .expect(200, rule);
  expect(launcher.addFault({ drop: 'after' })).toEqual({ drop: 'after' });
  await anonymous.get('/_admin/faults').expect(200, [rule, { drop: 'after' }]);
  await anonymous.delete('/_admin/faults').expect(200, 'OK');
  expect(launcher.faults()).toEqual([]);

  launcher.addFault({ errorCode: -19 });
  launcher.clearFaults();
  await anonymous.get('/health').expect(200);
});

test.each([
  [-18, 404, /NoSuchData/],
  [-19, 503, /GetError::NetworkOther/],
  [-24, 400, /LowBalance/],
  [-28, 503, /NetworkFull/],
  [-37, 400, /RequestTimeout/],
])('the error %i replaces the operation, with the status %i', async (errorCode, status, description) => {
  const { launcher, as } = await startLauncher();
  const alice = await as('alice');
  launcher.addFault({ errorCode, times: 1 });
  await alice
    .post('/nfs/file/app/a.txt')
    .send('a')
    .expect(refused(status, errorCode, description));
  await alice.get('/nfs/file/app/a.txt').expect(refused(404, -1503));
});

test('a fault counts its times down, and then is gone', async () => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ errorCode: -19, times: 2 });
  await anonymous.get('/health').expect(refused(503, -19));
  expect(launcher.faults()).toEqual([{ errorCode: -19, times: 1 }]);
  await anonymous.get('/health').expect(refused(503, -19));
  await anonymous.get('/health').expect(200);
  expect(launcher.faults()).toEqual([]);
});

test.each([
  [{ path: '/health' }, '/0.5/health', 503],
  [{ path: '/hea' }, '/0.6/HEALTH/?x=1', 503],
  [{ path: '/0.6/health' }, '/health', 503],
  [{ method: 'GET' }, '/health', 503],
  [{ path: '/ealth' }, '/health', 200],
  [{ path: '/health/more' }, '/health', 200],
  [{ method: 'POST', path: '/health' }, '/health', 200],
  [{ path: '/' }, '/_admin/status', 200],
])('under the rule %j, GET %s gives %i', async (match, path, status) => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ ...match, errorCode: -19 });
  await anonymous.get(path).expect(status);
});

test('the oldest rule that matches applies', async () => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ errorCode: -37, times: 1 });
  launcher.addFault({ errorCode: -19 });
  await anonymous.get('/health').expect(refused(400, -37));
  await anonymous.get('/health').expect(refused(503, -19));
});

test('a delayed request succeeds late', async () => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ delayMs: 150 });
  await anonymous.get('/health').expect(200);
  expect(launcher.requests()[0]?.durationMs).toBeGreaterThan(100);
});

test('a delay holds up neither other requests nor closing', async () => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ delayMs: 600_000, times: 1 });
  const held = anonymous.get('/health').then(({ status }) => status);
  await expect.poll(() => launcher.faults(), { timeout: 20_000 }).toEqual([]);
  await anonymous.get('/pac-file').expect(200);
  expect(launcher.requests()).toMatchObject([{ path: '/pac-file' }]);
  await launcher.close();
  expect(await held).toBe(200);
});

test('a request dropped before its operation stores nothing, so the retry succeeds', async () => {
  const { launcher, as } = await startLauncher();
  const alice = await as('alice');
  launcher.addFault({ drop: 'before', times: 1 });
  await expect(alice.put(RECORD).send('one')).rejects.toMatchObject(BROKEN);
  await alice.put(RECORD).send('one').expect(201);
  expect(launcher.requests().map(({ status }) => status)).toEqual([0, 201]);
});

test('after a lost reply, the retry of a first save meets DataExists and that of an update InvalidSuccessor', async () => {
  const { launcher, as } = await startLauncher();
  const alice = await as('alice');
  const stored = () => alice.get(`${RECORD}?namespace=GLOBAL`).expect(200);
  const draft = await handleFrom(alice.post('/structured-data').send({ name: nameOf('note'), data: base64('one') }));

  launcher.addFault({ method: 'PUT', path: '/structured-data', drop: 'after', times: 1 });
  await expect(alice.put(`/structured-data/${draft}`)).rejects.toMatchObject(BROKEN);
  await alice.put(`/structured-data/${draft}`).expect(refused(400, -23));
  expect(String((await stored()).body)).toBe('one');

  const update = () => alice.put(`${RECORD}?namespace=GLOBAL`).set('If-Match', '"0"').send('two');
  launcher.addFault({ drop: 'after', times: 1 });
  await expect(update()).rejects.toMatchObject(BROKEN);
  await update().expect(refused(412, -25));
  expect(String((await stored().expect('ETag', '"1"')).body)).toBe('two');
});

test('a reply is dropped even if it is a refusal', async () => {
  const { launcher, anonymous } = await startLauncher();
  launcher.addFault({ drop: 'after' });
  await expect(anonymous.get(RECORD)).rejects.toMatchObject(BROKEN);
  expect(launcher.requests()).toMatchObject([{ status: 0, errorCode: -18 }]);
});

test.each([
  [{}, /parameters are missing/],
  [{ method: 'FETCH', drop: 'after' }, /method/],
  [{ path: 'auth', drop: 'after' }, /path/],
  [{ times: 0, drop: 'after' }, /times/],
  [{ times: 1.5, drop: 'after' }, /times/],
  [{ errorCode: -9999 }, /errorCode/],
  [{ delayMs: -1 }, /delayMs/],
  [{ delayMs: 600_001 }, /delayMs/],
  [{ drop: 'during' }, /drop/],
  [{ drop: 'after', errorCode: -19 }, /drop/],
  [{ drop: 'after', status: 500 }, /drop/],
  [{ status: 200 }, /status/],
  [{ status: 600 }, /status/],
  [{ account: '', status: 500 }, /account/],
  [{ app: '', status: 500 }, /app/],
])('the rule %j is refused', async (rule, description) => {
  const { launcher, anonymous } = await startLauncher();
  await anonymous
    .post('/_admin/faults')
    .send(rule)
    .expect(refused(400, 400, description));
  expect(() => launcher.addFault(rule as never)).toThrow(expect.objectContaining({ kind: 'BadRequest' }));
  expect(launcher.faults()).toEqual([]);
});
