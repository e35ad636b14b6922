import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { addressOf } from '../../src';
import { nameOf, refused, startLauncher } from '../support/launcher';
import { partyOf, startWithParties } from '../support/parties';

const NOTE = '/v1/structured-data/note';

test('GET /v1/identity gives one main key to an account, and its own keys to each app', async () => {
  const network = await startLauncher();
  const notes = await partyOf(network, 'alice', { app: { id: 'notes' }, permissions: [] });
  const mail = await partyOf(network, 'alice', { app: { id: 'mail' } });
  expect(notes).toMatchObject({ account: 'alice', appId: 'notes', signKey: mail.signKey });
  expect(new Set([notes.signKey, notes.appSignKey, notes.encryptKey, mail.appSignKey, mail.encryptKey]).size).toBe(5);
  await network.anonymous.get('/v1/identity').expect(refused(401, 400));
});

test("one app's users meet at a name, and another app does not collide with them", async () => {
  const { as, anonymous } = await startLauncher();
  const notes = { app: { id: 'notes' } };
  const mail = { app: { id: 'mail' } };
  await (await as('alice', notes)).put(NOTE).send('a note').expect(201).expect('Namespace', 'notes');
  await (await as('alice', mail)).put(NOTE).send('a letter').expect(201);
  await (await as('bob', notes)).get(NOTE).expect(200, Buffer.from('a note'));
  await anonymous.get(NOTE).expect(refused(404, -18)).expect('Namespace', 'GLOBAL');
  await anonymous.get(NOTE).set('Namespace', 'notes').expect(200, Buffer.from('a note'));
  await anonymous.get(`${NOTE}?namespace=mail`).expect(200, Buffer.from('a letter'));
});

test('an address is the hash of the documented joining, so no two pairs share one', async () => {
  const { alice } = await startWithParties();
  const { body } = await alice.put('/v1/structured-data/c?namespace=ab').expect(201);
  const joined = Buffer.from('ff' + '00000002' + '6162' + '00000001' + '63', 'hex');
  expect(body.address).toBe(createHash('sha256').update(joined).digest('base64url'));
  await alice.put('/v1/structured-data/bc?namespace=a').expect(201);
});

test('GLOBAL hashes the name alone, and RAW takes the address in either spelling', async () => {
  const { alice, anonymous } = await startWithParties();
  const address = Buffer.from(nameOf('note'), 'base64');
  await alice
    .put(NOTE)
    .set('Namespace', 'GLOBAL')
    .send('one')
    .expect(201)
    .expect('Address', address.toString('base64url'));
  await anonymous.get(NOTE).expect(200, Buffer.from('one'));
  for (const name of [address.toString('base64url'), address.toString('hex'), address.toString('hex').toUpperCase()]) {
    await anonymous.get(`/v1/structured-data/${name}?namespace=RAW`).expect(200, Buffer.from('one'));
  }
  await anonymous.get(`${NOTE}?namespace=RAW`).expect(refused(400, 400, /'name'/));
});

test.each(['Case', 'a/b', '100%', '%2F', 'a b+c', 'què? #1', '日本語 🙂', 'record', 'line\r\nbreak', 'x'.repeat(2000)])(
  'any text is a name and a namespace, and Location leads anyone back to it: %#',
  async (text) => {
    const { alice, anonymous } = await startWithParties();
    const url = `/v1/structured-data/${encodeURIComponent(text)}`;
    const created = await alice.put(url).query({ namespace: text, typeTag: 501 }).send('one').expect(201);
    const address = addressOf(text, text).toString('base64url');
    expect(created.body).toEqual({ name: text, namespace: text, typeTag: 501, address, version: 0 });
    await anonymous.get(created.get('Location')!).expect(200, Buffer.from('one'));

    const echoed = Object.entries(created.headers).filter(([name]) => name.startsWith('namespace'));
    await anonymous.get(url).set(Object.fromEntries(echoed)).set('Tag-Type', '501').expect(200);
  },
);

test('a type tag past 2^53 - 1 travels as a decimal string', async () => {
  const { alice } = await startWithParties();
  const { body } = await alice.put(NOTE).set('Tag-Type', '18446744073709551615').expect(201);
  expect(body.typeTag).toBe('18446744073709551615');
  await alice
    .put(NOTE)
    .set('Tag-Type', '18446744073709551616')
    .expect(refused(400, 400, /'Tag-Type'/));
});

test('a header and a query that disagree are refused, as is a broken escape', async () => {
  const { alice } = await startWithParties();
  await alice
    .put(`${NOTE}?namespace=a`)
    .set('Namespace', 'b')
    .expect(refused(400, 400, /'Namespace'/));
  await alice
    .put(`${NOTE}?typeTag=500`)
    .set('Tag-Type', '501')
    .expect(refused(400, 400, /'Tag-Type'/));
  await alice.put('/v1/structured-data/100%').expect(refused(400, 400, /'name'/));
  await alice.put(`${NOTE}?namespace=a&typeTag=501`).set({ Namespace: 'a', 'Tag-Type': '501' }).expect(201);
});

test.each([
  ['get', 'structured-data/note', -18],
  ['put', 'structured-data/note', -22],
  ['delete', 'structured-data/note', -22],
  ['get', 'structured-data/note/record', -18],
  ['get', 'appendable-data/note', -18],
  ['post', 'appendable-data/note', -22],
  ['get', 'appendable-data/note/0', -18],
  ['delete', 'appendable-data/note/0', -22],
  ['get', 'mutable-data/note', -18],
  ['get', 'mutable-data/note/entries/a', -18],
  ['put', 'mutable-data/note/entries/a', -22],
  ['delete', 'mutable-data/note/entries/a', -22],
  ['put', 'mutable-data/note/permissions/anyone', -22],
  ['delete', 'mutable-data/note/permissions/anyone', -22],
] as const)('%s /v1/%s says where it looked for a missing record', async (method, path, code) => {
  const alice = await (await startLauncher()).as('alice');
  const { body, headers } = await alice[method](`/v1/${path}`)
    .send({ allow: [] })
    .set({ Namespace: 'elsewhere', 'Tag-Type': '15001', 'If-Match': '*' })
    .expect(refused(404, code));
  expect(body.detail).toContain('"note" in the namespace "elsewhere"');
  expect(body.detail.includes('15001')).toBe(!path.startsWith('appendable'));
  expect(headers).toMatchObject({
    namespace: 'elsewhere',
    address: addressOf('elsewhere', 'note').toString('base64url'),
  });
  expect(headers.vary!.split(', ')).toEqual(expect.arrayContaining(['Namespace', 'Tag-Type', 'Authorization']));
});

test.each([
  ['post', 'structured-data'],
  ['put', 'structured-data/note'],
  ['delete', 'structured-data/note'],
  ['put', 'structured-data/note/record'],
  ['put', 'appendable-data/note'],
  ['post', 'appendable-data/note'],
  ['delete', 'appendable-data/note/0'],
  ['put', 'mutable-data/note'],
  ['put', 'mutable-data/note/entries/a'],
  ['delete', 'mutable-data/note/entries/a'],
  ['patch', 'mutable-data/note/entries'],
  ['put', 'mutable-data/note/permissions/anyone'],
  ['delete', 'mutable-data/note/permissions/anyone'],
] as const)('%s /v1/%s needs the low-level permission', async (method, path) => {
  const { anonymous, as } = await startLauncher();
  await anonymous[method](`/v1/${path}`).expect(refused(401, 400));
  await (await as('alice', { permissions: [] }))[method](`/v1/${path}`).expect(refused(403, 400));
});
