import { describe, expect, test } from 'vitest';
import { base64, type Client, refused, startPair } from '../support/launcher';
import { savedStructured } from '../support/low-level';
import { NO_OWNER, outsideKey, partyOf, startWithParties } from '../support/parties';

const CARD = '/v1/structured-data/card';
const LIST = '/v1/appendable-data/list';
const INBOX = '/v1/appendable-data/inbox?private=true';
const ANY = { 'If-Match': '*' };

const ownersOf = (url: string) => url.replace(/\?|$/, '/owners$&');
const give = (client: Client, url: string, ...owners: string[]) => client.put(ownersOf(url)).set(ANY).send({ owners });
const textAt = async (client: Client, url: string) => String((await client.get(url).expect(200)).body);
const newKey = async (client: Client, purpose = 'sign'): Promise<string> =>
  (await client.post('/v1/keys').send({ purpose }).expect(201)).body.publicKey;
const listed = async (client: Client, family = 'structured'): Promise<string[]> =>
  (await client.get(`/v1/${family}-data`).expect(200)).body.records.map(({ name }: { name: string }) => name);

describe.each([CARD, LIST])('a transfer of %s', (url) => {
  test('takes one request, and only the new owner can write afterwards', async () => {
    const { alice, bob } = await startWithParties();
    await alice.put(url).expect(201);
    const { body, headers } = await give(alice, url, bob.signKey).expect(200);
    expect([body.version, headers.etag]).toEqual([1, '"1"']);
    await give(alice, url, alice.signKey).expect(refused(403, -25));
    await give(bob, url, alice.signKey, bob.signKey).expect(200);
  });

  test('is refused without the version, the owners or a majority, and then changes nothing', async () => {
    const { alice, bob, anonymous } = await startWithParties();
    await give(alice, url, bob.signKey).expect(refused(404, -22));
    await alice.put(url).expect(201);
    const owners = [bob.signKey];
    await alice.put(ownersOf(url)).send({ owners }).expect(refused(428, 400));
    await alice.put(ownersOf(url)).set('If-Match', '"7"').send({ owners }).expect(refused(412, -25));
    await alice.put(ownersOf(url)).set(ANY).send({ owner: owners }).expect(400);
    await give(alice, url).expect(400);
    await give(alice, url, bob.signKey, bob.signKey).expect(400);
    await give(alice, url, NO_OWNER).expect(refused(403, -25));
    await give(anonymous, url, bob.signKey).expect(401);
    await alice.get(url).expect('ETag', '"0"');
    await give(alice, url, alice.signKey, bob.signKey).expect(200);
    await give(alice, url, alice.signKey).expect(refused(403, -25));
  });
});

describe('Encrypt-To on a transfer', () => {
  test.each([
    ['small', 500, Buffer.from('secret')],
    ['chunked', 500, Buffer.alloc(1_500_000, 'secret')],
    ['versioned', 501, Buffer.from('secret')],
  ])('hands over %s content in the same version', async (_sort, typeTag, content) => {
    const { alice, bob } = await startWithParties();
    const url = `${CARD}?typeTag=${typeTag}`;
    await alice.put(url).set('Encryption', 'SYMMETRIC').send(content).expect(201);
    await give(alice, url, bob.signKey).set('Encrypt-To', bob.encryptKey).expect(200);
    const { body } = await bob.get(url).expect(200).expect('ETag', '"1"');
    expect(content.equals(body)).toBe(true);
    await alice.get(url).expect(refused(403, -4));
  });

  test('is refused if the giver cannot read the content, which stays as it is without the header', async () => {
    const { alice, bob, carol } = await startWithParties();
    await alice.put(CARD).set('Encrypt-To', carol.encryptKey).send('secret').expect(201);
    await give(alice, CARD, bob.signKey).set('Encrypt-To', bob.encryptKey).expect(refused(403, -4));
    await give(alice, CARD, bob.signKey).expect(200).expect('ETag', '"1"');
    expect(await textAt(carol, CARD)).toBe('secret');
  });

  test("seals a private list's later items to the receiver", async () => {
    const { alice, bob, carol } = await startWithParties();
    await alice.put(INBOX).expect(201);
    await carol.post(INBOX).send('before').expect(201);
    await give(alice, INBOX, bob.signKey).set('Encrypt-To', NO_OWNER).expect(400);
    await give(alice, INBOX, bob.signKey).set('Encryption', 'SYMMETRIC').expect(400);
    await give(alice, INBOX, bob.signKey).set('Encrypt-To', bob.encryptKey).expect(200).expect('ETag', '"1"');
    await carol.post(INBOX).send('after').expect(201);
    const item = (index: number) => INBOX.replace('?', `/${index}?`);
    expect([await textAt(alice, item(0)), await textAt(bob, item(1))]).toEqual(['before', 'after']);
    await bob.get(item(0)).expect(403);
    await alice.get(item(1)).expect(403);
  });

  test('is refused for a public list', async () => {
    const { alice, bob } = await startWithParties();
    await alice.put(LIST).expect(201);
    await give(alice, LIST, bob.signKey).set('Encrypt-To', bob.encryptKey).expect(refused(400, -1525));
  });
});

describe('the list that a record is in', () => {
  test("becomes the receiver's when the receiver writes it, at any launcher", async () => {
    const { here, there } = await startPair();
    const alice = await partyOf(here, 'alice');
    const bob = await partyOf(there, 'bob');
    await alice.put(CARD).expect(201);
    await give(alice, CARD, bob.signKey).expect(200);
    expect([await listed(alice), await listed(bob)]).toEqual([['card'], []]);
    await bob.put(CARD).set(ANY).send('mine').expect(200);
    expect([await listed(alice), await listed(bob)]).toEqual([[], ['card']]);
    expect((await here.anonymous.get('/_admin/records')).body.records[0].createdBy.account).toBe('alice');

    await give(bob, CARD, alice.signKey).expect(200);
    await alice.put(CARD).set(ANY).send('mine again').expect(200);
    expect([await listed(alice), await listed(bob)]).toEqual([['card'], []]);
  });

  test('follows an owner who appends, passes the record on, or deletes it', async () => {
    const { alice, bob, carol } = await startWithParties();
    for (const url of [CARD, LIST]) {
      await alice.put(url).expect(201);
      await give(alice, url, bob.signKey).expect(200);
    }
    await carol.post(LIST).send('a stranger').expect(201);
    expect(await listed(alice, 'appendable')).toEqual(['list']);
    await bob.post(LIST).send('the owner').expect(201);
    expect([await listed(alice, 'appendable'), await listed(bob, 'appendable')]).toEqual([[], ['list']]);

    await give(bob, CARD, carol.signKey).expect(200);
    expect([await listed(alice), await listed(bob)]).toEqual([[], ['card']]);
    await carol.delete(CARD).set(ANY).expect(200);
    expect([await listed(bob), await listed(carol)]).toEqual([[], []]);
  });

  test("stays the maker's while the maker holds an owner's key, even a kept one", async () => {
    const { alice, bob, as } = await startWithParties();
    await alice.put(CARD).expect(201);
    const otherApp = await as('alice', { app: { id: 'other' } });
    await otherApp.put(`${CARD}?namespace=test-app`).set(ANY).expect(200);
    await give(alice, CARD, await newKey(alice), bob.signKey, bob.appSignKey).expect(200);
    await bob.put(CARD).set(ANY).expect(200);
    expect([await listed(alice), await listed(bob)]).toEqual([['card'], []]);
  });

  test('does not become that of a stranger who passes on a signed version', async () => {
    const { alice, bob, carol } = await startWithParties();
    await alice.put(CARD).expect(201);
    await give(alice, CARD, bob.signKey).expect(200);
    const { body } = await bob.post(`${CARD}/signatures`).send({ content: '' }).expect(200);
    await carol.put(`${CARD}/record`).send(body).expect(200);
    expect([await listed(alice), await listed(carol)]).toEqual([['card'], []]);
  });

  test("becomes the receiver's even if the record was made through handles", async () => {
    const { alice, bob } = await startWithParties();
    await savedStructured(alice, 'made by handle');
    const { address, typeTag } = (await alice.get('/_admin/records').unset('Authorization')).body.records[0];
    const query = `?namespace=RAW&typeTag=${typeTag}`;
    await give(alice, `/v1/structured-data/${address}${query}`, bob.signKey).expect(200);
    await bob.put(`/v1/structured-data/${address}${query}`).set(ANY).expect(200);
    expect((await bob.get(`/v1/structured-data${query}`)).body.records).toHaveLength(1);
  });
});

describe('a kept key', () => {
  test('owns, signs and decrypts for its own app alone', async () => {
    const { alice, as } = await startWithParties();
    const signKey = await newKey(alice);
    const encryptKey = await newKey(alice, 'encrypt');
    await alice.put(CARD).set({ Owners: signKey, 'Encrypt-To': encryptKey }).send('secret').expect(201);
    expect(await textAt(alice, CARD)).toBe('secret');
    const otherApp = await as('alice', { app: { id: 'other' } });
    await otherApp.get(`${CARD}?namespace=test-app`).expect(403);
    await otherApp.delete(`${CARD}?namespace=test-app`).set(ANY).expect(403);
    await alice.delete(CARD).set(ANY).expect(200);
  });

  test('is a signing key unless another purpose is named', async () => {
    const { alice } = await startWithParties();
    const { publicKey } = (await alice.post('/v1/keys').expect(201)).body;
    await alice.put(LIST).expect(201);
    await alice.post(LIST).set('Sign-Key', publicKey).expect(201);
    await alice.post('/v1/keys').send({ purpose: 'box' }).expect(400);
  });
});

describe('signing a proposal', () => {
  const sign = (client: Client, proposal: object) => client.post(`${CARD}/signatures`).send(proposal);

  test('collects a majority without saving, and anyone can then save the result', async () => {
    const { alice, bob, carol } = await startWithParties();
    await alice.put(CARD).set('Owners', [alice.signKey, bob.signKey, carol.signKey].join()).send('old').expect(201);
    const { body: once } = await sign(alice, { content: base64('new') }).expect(200);
    expect(once).toMatchObject({ version: 1, action: 'save', signaturesRequired: 1 });
    await carol.put(`${CARD}/record`).send(once).expect(refused(403, -25));
    const { body: twice } = await sign(bob, once).expect(200);
    expect(twice.signaturesRequired).toBe(0);
    expect(await textAt(carol, CARD)).toBe('old');
    await carol.put(`${CARD}/record`).send(twice).expect(200);
    expect(await textAt(carol, CARD)).toBe('new');
    await sign(carol, twice).expect(refused(409, -25));
  });

  test('keeps every data version under type tag 501', async () => {
    const { alice, bob } = await startWithParties();
    const at = (below: string, query = '') => `${CARD}${below}?typeTag=501${query}`;
    const large = 'one'.repeat(30_000);
    await alice.put(at('')).set('Owners', [alice.signKey, bob.signKey].join()).send(large).expect(201);
    for (const change of [{ content: base64('two') }, {}, { content: base64('three') }]) {
      const once = await alice.post(at('/signatures')).send(change).expect(200);
      const twice = await bob.post(at('/signatures')).send(once.body).expect(200);
      await bob.put(at('/record')).send(twice.body).expect(200);
    }
    const versions = await Promise.all([0, 1, 2].map((index) => textAt(bob, at('', `&dataVersion=${index}`))));
    expect(versions).toEqual([large, 'two', 'three']);
    await bob.get(at('', '&dataVersion=3')).expect(404);
  });

  test('uses the named key and no other that the app holds', async () => {
    const { alice } = await startWithParties();
    const receiver = await newKey(alice);
    await alice.put(CARD).send('coin').expect(201);
    const { body } = await sign(alice, { owners: [receiver] })
      .set('Sign-Key', receiver)
      .expect(200);
    expect(body).toMatchObject({ previousOwners: [alice.signKey], signatures: [{ publicKey: receiver }] });
    expect(body.signaturesRequired).toBe(1);
    await alice
      .put(`${CARD}/record`)
      .send((await sign(alice, body)).body)
      .expect(200);
    await alice.get(CARD).expect('ETag', '"1"');
  });

  test.each(['delete', 'unclaim'])('can %s', async (action) => {
    const { alice, bob } = await startWithParties();
    await alice.put(CARD).set('Owners', `${alice.signKey},${bob.signKey}`).send('old').expect(201);
    const { body } = await sign(bob, (await sign(alice, { action })).body).expect(200);
    await bob.put(`${CARD}/record`).send(body).expect(200);
    await sign(bob, {}).expect(refused(410, -18));
  });

  test('refuses a forged signature, a key that may not sign, and a proposal that could never be saved', async () => {
    const { alice, bob } = await startWithParties();
    await sign(alice, {}).expect(refused(404, -18));
    await alice.put(CARD).set('Encryption', 'SYMMETRIC').send('secret').expect(201);
    const stranger = outsideKey(1);
    const forged = { owners: [stranger.publicKey], signatures: [stranger.sign(Buffer.from('something else'))] };
    await sign(alice, forged).expect(refused(403, -25));
    await sign(bob, {}).expect(refused(403, -25));
    await sign(bob, {}).set('Sign-Key', alice.signKey).expect(refused(403, -1520));
    await sign(alice, {}).set('If-Match', '"1"').expect(refused(412, -25));
    await sign(alice, { typeTag: 501 }).expect(refused(403, -25));
    await sign(alice, { action: 'delete', owners: [bob.signKey] }).expect(refused(403, -25));
    await sign(alice, { content: base64('plain') }).expect(refused(400, 400, /cipher/));
  });
});

test('an unclaimed name can never be used again', async () => {
  const { alice, bob } = await startWithParties();
  await alice.put(CARD).send('content').expect(201);
  await alice.post(`${CARD}/unclaim`).expect(428);
  await bob.post(`${CARD}/unclaim`).set(ANY).expect(refused(403, -25));
  await alice.post(`${CARD}/unclaim`).set(ANY).expect(200).expect('ETag', '"1"');
  await alice.get(CARD).expect(refused(410, -18));
  await alice.put(CARD).expect(refused(409, -23));
  expect((await alice.put(CARD).set(ANY).expect(410)).body.detail).toMatch(/unclaimable: use another name/);
  expect(await listed(alice)).toEqual([]);
});

test('owners that are sent with an update are refused with the route that takes them', async () => {
  const { alice, bob } = await startWithParties();
  await alice.put(CARD).expect(201);
  await alice.put(LIST).expect(201);
  const attempts = [
    alice.put(CARD).set('Owners', bob.signKey),
    alice.post(LIST).set('Owners', bob.signKey),
    alice.patch(LIST).set('Owners', bob.signKey),
    alice.patch(LIST).send({ owners: [bob.signKey] }),
  ];
  for (const attempt of attempts) expect((await attempt.set(ANY).expect(400)).body.detail).toContain('/owners');
});

describe('moderating a list', () => {
  const moderate = (client: Client, changes: object) => client.patch(LIST).set(ANY).send(changes);
  const filterOf = async (client: Client) => {
    const { filterType, filterKeys } = (await client.get(LIST)).body;
    return [filterType, filterKeys];
  };

  test('changes the filter, and keeps the items and what is not named', async () => {
    const { alice, bob, carol } = await startWithParties();
    await alice.put(LIST).expect(201);
    await bob.post(LIST).send('spam').expect(201);
    await moderate(alice, { filterKeys: [bob.signKey, bob.signKey] }).expect('ETag', '"1"');
    await bob.post(LIST).send('spam').expect(refused(403, -25));
    await moderate(alice, { filterType: 'BlackList', forgetDeleted: true }).expect(200);
    expect(await filterOf(alice)).toEqual(['BlackList', [bob.signKey]]);
    await moderate(alice, { filterType: 'WhiteList', filterKeys: [carol.signKey] }).expect(200);
    await carol.post(LIST).send('welcome').expect(201);
    expect((await alice.get(LIST)).body.items).toHaveLength(2);
  });

  test('never turns a ban into a permission', async () => {
    const { alice, bob } = await startWithParties();
    await alice
      .put(LIST)
      .send({ filterKeys: [bob.signKey] })
      .expect(201);
    await moderate(alice, { filterType: 'WhiteList' }).expect(200);
    expect(await filterOf(alice)).toEqual(['WhiteList', []]);
  });

  test('needs an owner, the version and known keys', async () => {
    const { alice, bob } = await startWithParties();
    await moderate(alice, {}).expect(refused(404, -22));
    await alice.put(LIST).expect(201);
    await moderate(bob, {}).expect(refused(403, -25));
    await alice.patch(LIST).send({}).expect(428);
    await alice.patch(LIST).set('If-Match', '"1"').send({}).expect(412);
    await moderate(alice, { forgetDeletd: true }).expect(400);
    await moderate(alice, { forgetDeleted: 'yes' }).expect(400);
    await alice.get(LIST).expect('ETag', '"0"');
  });

  test('makes room in a full list, as its refusal says', async () => {
    const { alice, bob } = await startWithParties();
    // Filter keys take up nearly all the room, so a few items fill the list.
    const filterKeys = Array.from({ length: 3175 }, (_, n) => base64(String(n).padEnd(32)));
    await alice.put(LIST).send({ filterKeys }).expect(201);
    let last = await bob.post(LIST).send('item').expect(201);
    while (last.status === 201) last = await bob.post(LIST).send('item');
    expect([last.status, last.body.detail]).toEqual([413, expect.stringContaining('PATCH {"forgetDeleted": true}')]);
    await alice.delete(`${LIST}/0`).set(ANY).expect(200);
    await bob.post(LIST).send('item').expect(refused(413, -29));
    await moderate(alice, { forgetDeleted: true }).expect(200);
    await bob.post(LIST).send('item').expect(201);
  });
});
