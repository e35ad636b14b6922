import { describe, expect, test } from 'vitest';
import type { RecordSummary } from '../../src';
import { base64, type Client, refused, startLauncher } from '../support/launcher';

const NOWHERE = 'A'.repeat(43);

const plain = (text: string) => ({ state: 'plain', size: text.length, head: base64(text) });
const identityOf = async (client: Client) => (await client.get('/v1/identity')).body;

async function start() {
  const network = await startLauncher();
  const alice = await network.as('alice');
  /** The detail of the one stored record, on which the route and the method must agree. */
  async function detail(dataVersion?: number) {
    const { kind, address, typeTag } = (await network.launcher.records()).records[0]!;
    const { body } = await network.anonymous
      .get(`/_admin/records/${kind}/${address}`)
      .query({ typeTag: typeTag ?? undefined, dataVersion })
      .expect(200);
    expect(await network.launcher.record({ kind, address, typeTag, dataVersion })).toEqual(body);
    return body;
  }
  return { ...network, alice, detail };
}

describe('the list of records', () => {
  test('has every kind, with its owners, size and signature check', async () => {
    const { launcher, anonymous, alice } = await start();
    const { address } = (await alice.put('/v1/structured-data/a?typeTag=18446744073709551615').send('one')).body;
    await alice.put('/v1/appendable-data/a').send({}).expect(201);
    await alice.put('/v1/appendable-data/a').send({ isPrivate: true }).expect(201);
    await alice.put('/v1/mutable-data/a').expect(201);
    const { body } = await anonymous.get('/_admin/records').expect(200);
    const common = {
      address,
      version: 0,
      state: 'live',
      name: 'a',
      namespace: 'test-app',
      owners: [(await identityOf(alice)).signKey],
      ownerAccounts: ['alice'],
      createdBy: { account: 'alice', app: 'test-app' },
      modifiedAt: expect.any(String),
      size: expect.any(Number),
      signaturesValid: true,
    };
    expect(body.records.toSorted((a: RecordSummary, b: RecordSummary) => a.kind.localeCompare(b.kind))).toEqual([
      { ...common, kind: 'mutable', typeTag: 500, maxSize: 1_048_576, signatureCount: 0 },
      { ...common, kind: 'private-appendable', typeTag: null, maxSize: 102_400, signatureCount: 1 },
      { ...common, kind: 'public-appendable', typeTag: null, maxSize: 102_400, signatureCount: 1 },
      { ...common, kind: 'structured', typeTag: '18446744073709551615', maxSize: 102_400, signatureCount: 1 },
    ]);
    expect(await launcher.records()).toEqual({ records: body.records, next: null });
  });

  test('comes in pages that hold each record once', async () => {
    const { launcher, anonymous, alice } = await start();
    for (const name of 'abcd') await alice.put(`/v1/structured-data/${name}`).expect(201);
    const first = (await anonymous.get('/_admin/records?limit=2')).body;
    const second = (await anonymous.get(`/_admin/records?limit=2&after=${first.next}`)).body;
    expect([...first.records, ...second.records]).toEqual((await launcher.records()).records);
    expect([first.records.length, second.records.length, second.next]).toEqual([2, 2, null]);
    expect(await launcher.records({ limit: 2, after: first.next })).toEqual(second);
  });

  test.each([
    ['limit=0', /limit/],
    ['limit=1001', /limit/],
    ['limit=many', /limit/],
    ['after=nonsense', /after/],
    [`after=Aw${'A'.repeat(42)}`, /after/],
  ])('refuses the query ?%s', async (query, description) => {
    const { anonymous } = await startLauncher();
    await anonymous.get(`/_admin/records?${query}`).expect(refused(400, 400, description));
  });
});

describe("a record's detail", () => {
  test('has the latest content, or any data version', async () => {
    const { alice, detail, launcher } = await start();
    const { address } = (await alice.put('/v1/structured-data/a?typeTag=501').send('one')).body;
    await alice.put('/v1/structured-data/a?typeTag=501').set('If-Match', '*').send('two').expect(200);
    expect(await detail()).toMatchObject({ version: 1, structured: { content: plain('two'), dataVersionLength: 2 } });
    expect((await detail(0)).structured.content).toEqual(plain('one'));
    const missing = launcher.record({ kind: 'structured', address, typeTag: 501, dataVersion: 2 });
    await expect(missing).rejects.toMatchObject({ errorCode: -1522 });
  });

  test('has only the start of large content', async () => {
    const { alice, detail } = await start();
    await alice.put('/v1/structured-data/a').send('x'.repeat(200_000)).expect(201);
    expect((await detail()).structured.content).toEqual({ ...plain('x'.repeat(65_536)), size: 200_000 });
  });

  test.each(['SYMMETRIC', 'ASYMMETRIC'])('does not open %s content', async (cipher) => {
    const { alice, detail } = await start();
    await alice.put('/v1/structured-data/a').set('Encryption', cipher).send('secret').expect(201);
    expect((await detail()).structured).toEqual({ content: { state: 'encrypted' }, dataVersionLength: null });
  });

  test('says that a record is deleted', async () => {
    const { alice, detail } = await start();
    await alice.put('/v1/structured-data/a').send('one').expect(201);
    await alice.delete('/v1/structured-data/a').set('If-Match', '*').expect(200);
    expect(await detail()).toMatchObject({
      state: 'deleted',
      version: 1,
      owners: [],
      structured: { content: { state: 'unavailable' } },
    });
  });

  test.each([false, true])('has the items of appendable data, sealed if it is private (%s)', async (isPrivate) => {
    const { alice, as, detail } = await start();
    const bob = await as('bob');
    await alice.put('/v1/appendable-data/a').send({ isPrivate }).expect(201);
    await bob.post(`/v1/appendable-data/a?private=${isPrivate}`).send('hello').expect(201);
    const item = isPrivate
      ? { signKey: null, content: { state: 'encrypted' } }
      : { signKey: (await identityOf(bob)).signKey, content: plain('hello') };
    expect((await detail()).appendable).toEqual({
      filterType: 'BlackList',
      filterKeys: [],
      dataLength: 1,
      deletedDataLength: 0,
      items: [{ index: 0, ...item }],
    });
  });

  test('has the live entries and the permissions of mutable data', async () => {
    const { alice, detail } = await start();
    await alice.put('/v1/mutable-data/a').expect(201);
    for (const key of ['kept', 'gone']) await alice.put(`/v1/mutable-data/a/entries/${key}`).send('one').expect(201);
    await alice.delete('/v1/mutable-data/a/entries/gone').set('If-Match', '*').expect(200);
    const rule = { allow: ['insert'], deny: ['delete'] };
    await alice.put('/v1/mutable-data/a/permissions/anyone').set('If-Match', '*').send(rule).expect(200);
    expect((await detail()).mutable).toEqual({
      entries: [{ key: 'kept', version: 0, signKeys: [], content: plain('one') }],
      permissions: [
        {
          user: (await identityOf(alice)).appSignKey,
          allow: ['insert', 'update', 'delete', 'managePermissions'],
          deny: [],
        },
        { user: 'anyone', ...rule },
      ],
    });
  });

  test.each([
    [`structured/${NOWHERE}`, 404, -18],
    [`immutable/${NOWHERE}`, 400, 400],
    ['mutable/short', 400, 400],
    [`mutable/${NOWHERE}?typeTag=-1`, 400, 400],
  ])('of %s is refused', async (path, status, errorCode) => {
    const { anonymous } = await startLauncher();
    await anonymous.get(`/_admin/records/${path}`).expect(refused(status, errorCode));
  });
});

describe('the transfer of mutable data', () => {
  async function startWithRecord() {
    const network = await start();
    const { address } = (await network.alice.put('/v1/mutable-data/a')).body;
    const owner = (await network.launcher.setCurrentAccount('bob')).signKey;
    return { ...network, address, owner };
  }

  test('goes there by route and back by method', async () => {
    const { launcher, anonymous, alice, address, owner } = await startWithRecord();
    const { body } = await anonymous
      .put(`/_admin/mutable-data/${address}/owner`)
      .send({ typeTag: 500, owner, version: 1 })
      .expect(200);
    expect(body).toMatchObject({ owners: [owner], version: 1 });
    const { signKey } = await identityOf(alice);
    await launcher.transferMutableData({ address, typeTag: 500, owner: signKey, version: 2 });
    expect((await alice.get('/v1/mutable-data/a')).body).toMatchObject({ owner: signKey, version: 2 });
  });

  test.each([
    [{ version: 2 }, 409, -25],
    [{ typeTag: 15_000 }, 404, -22],
    [{ owner: 'c2hvcnQ=' }, 400, 400],
    [{ version: -1 }, 400, 400],
  ])('with %j changes nothing', async (wrong, status, errorCode) => {
    const { launcher, anonymous, address, owner } = await startWithRecord();
    const before = await launcher.records();
    const transfer = { typeTag: 500, owner, version: 1, ...wrong };
    await anonymous.put(`/_admin/mutable-data/${address}/owner`).send(transfer).expect(refused(status, errorCode));
    await expect(launcher.transferMutableData({ address, ...transfer })).rejects.toMatchObject({ errorCode });
    expect(await launcher.records()).toEqual(before);
  });
});

test('the sites are listed by host name', async () => {
  const { launcher, anonymous, alice } = await start();
  const home = { longName: 'example', rootPath: 'app', serviceHomeDirPath: '/' };
  await alice
    .post('/dns')
    .send({ ...home, serviceName: 'www' })
    .expect(200);
  await alice
    .put('/dns')
    .send({ ...home, serviceName: 'blog' })
    .expect(200);
  await alice.post('/dns/unused').expect(200);
  const sites = [
    { host: 'blog.example.safenet', longName: 'example', service: 'blog', account: 'alice' },
    { host: 'example.safenet', longName: 'example', service: 'www', account: 'alice' },
  ];
  await anonymous.get('/_admin/sites').expect(200, sites);
  expect(await launcher.sites()).toEqual(sites);
});

test('a path that leaves out the kind is refused, and removes nothing', async () => {
  const { launcher, as } = await startLauncher();
  const { body } = await (await as('alice')).put('/v1/structured-data/a').expect(201);
  expect((await launcher.fetch(`/_admin/records//${body.address}`, { method: 'DELETE' })).status).toBe(400);
  expect((await launcher.records()).records).toHaveLength(1);
});

test('the route ignores the type tag of appendable data, which has none', async () => {
  const { launcher, as } = await startLauncher();
  const { body } = await (await as('alice')).put('/v1/appendable-data/a').expect(201);
  expect((await launcher.fetch(`/_admin/records/public-appendable/${body.address}?typeTag=501`)).status).toBe(200);
});
