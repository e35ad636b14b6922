import { expect, test } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { startLauncher } from '../support/launcher';
import { watch } from '../support/watch';

const RECORD = '/v1/structured-data/note';

async function start() {
  const network = await startLauncher({ journalBodies: true });
  const latest = () => network.launcher.requests({ detailed: true }).at(-1)!;
  return { ...network, alice: await network.as('alice'), latest };
}

test('a detailed entry has the headers and bodies of both sides, and a plain one does not', async () => {
  const { launcher, anonymous, alice, latest } = await start();
  const { text } = await alice.put(RECORD).type('text/plain').send('café').expect(201);
  expect(latest()).toMatchObject({
    request: { headers: { 'content-type': 'text/plain' }, body: 'café', encoding: 'utf8', size: 5 },
    reply: { headers: { etag: '"0"', 'content-length': String(text.length) }, body: text },
  });
  await anonymous.get('/_admin/requests?detailed=true').expect(200, [latest()]);
  expect(launcher.requests()[0]).not.toHaveProperty('request');
});

test('without the option no body is kept', async () => {
  const { launcher, as } = await startLauncher();
  await (await as('alice')).put(RECORD).send('private').expect(201);
  expect(JSON.stringify(launcher.requests({ detailed: true }))).not.toMatch(/private|"request"|"reply"/);
});

test.each([
  ['text that is cut inside a character', Buffer.from(`a${'é'.repeat(1 << 20)}`), `a${'é'.repeat(2047)}`, 'utf8'],
  ['bytes', Buffer.alloc(3 << 20, 255), Buffer.alloc(4096, 255).toString('base64'), 'base64'],
])('of streamed %s, the first 4 KiB are kept, and the file is whole', async (_what, content, body, encoding) => {
  const { alice, latest } = await start();
  await alice.post('/nfs/file/app/a.bin').send(content).expect(200);
  expect(latest().request).toMatchObject({ body, encoding, size: content.length });
  expect((await alice.get('/nfs/file/app/a.bin').expect(200)).body.equals(content)).toBe(true);
  expect(latest().reply).toMatchObject({ body, encoding, size: content.length });
});

test('a body that the route never read is kept too', async () => {
  const { launcher, anonymous, alice, latest } = await start();
  await anonymous.put(RECORD).send('refused').expect(401);
  await expect.poll(() => latest().request?.body).toBe('refused');
  launcher.addFault({ drop: 'before' });
  await expect(alice.put(RECORD).send('dropped')).rejects.toThrow();
  expect(latest()).toMatchObject({ status: 0, request: { body: 'dropped' }, reply: { body: '' } });
});

test('a very short token does not garble the rest', async () => {
  const { anonymous, latest } = await start();
  const { text } = await anonymous.get('/auth').auth('e', { type: 'bearer' }).expect(401);
  expect(latest().reply?.body).toBe(text);
});

test('an event stream shows its events so far', async () => {
  const { url, latest } = await start();
  await watch(url, RECORD);
  expect(latest().reply).toMatchObject({ body: expect.stringContaining('"state":"absent"') });
});

test('no token or secret key is kept, wherever it is sent', async () => {
  const { launcher, anonymous, alice } = await start();
  const { token } = (await anonymous.post('/auth').send({ app: NOTES_APP, permissions: [] }).expect(200)).body;
  await alice.put(RECORD).set('Referer', `http://localhost/#${token}`).send(`${alice.token} ${token}`).expect(201);
  await alice.get(RECORD).set({ Cookie: 'id=hidden1', 'X-Api-Key': 'hidden2' }).expect(200);
  await alice
    .put(`${RECORD}2`)
    .send(`${' '.repeat(4096 - 30)}${token}`)
    .expect(201);
  await alice
    .put(`${RECORD}3`)
    .send(Buffer.concat([Buffer.from([255]), Buffer.from(token)]))
    .expect(201);
  await alice.post('/v1/keys').send({ secretKey: 'hidden3', privateKey: { type: 'Buffer', data: [77_777] } });
  await anonymous.get(`/auth/${token}?t=${token}`).set('X-Auth', `Bearer%20${token}`).expect(404);
  await alice.post('/v1/keys').send({ text: `a\n${token}`, secret: { a: { b: 1 }, c: 'hidden6' } });
  await anonymous.get(`${RECORD}?access_token=hidden4`).expect(400);
  await anonymous.post('/auth').auth('hidden5', { type: 'bearer' }).send('hidden5').expect(401);
  await alice.delete('/auth').set('X-Old', alice.token!).expect(200);
  await launcher.advanceClock(7200);

  const entries = launcher.requests({ detailed: true });
  const binary = entries.map(({ request }) => Buffer.from(request!.body, request!.encoding).toString('latin1'));
  const kept = JSON.stringify([entries, binary]);
  for (const secret of [token.slice(0, 20), alice.token, 'hidden', '77777']) expect(kept).not.toContain(secret);
  expect(JSON.parse(entries[0]!.reply!.body)).toEqual({ token: '*'.repeat(token.length), permissions: [] });
});
