import { describe, expect, test } from 'vitest';
import { type AppendableRecord, deserialise } from '../../src';
import { type Client, refused } from '../support/launcher';
import { base64Of, COIN_TAG, coinsOwnedBy, openHandles, startWallets, withKeysOf } from './network';

const inboxOf = (address: string) => `/v1/appendable-data/${address}?namespace=RAW&private=true`;
const recordOf = (coin: string) => `/v1/structured-data/${coin}/record?namespace=RAW&typeTag=${COIN_TAG}`;

const post = (client: Client, address: string, message: object | string) => client.post(inboxOf(address)).send(message);

/** alice has one coin, and bob has asked for a payment. */
async function startPayment() {
  const network = await startWallets();
  const coin = (await network.alice.mint()).coins[0]!;
  return { ...network, coin, address: (await network.bob.requestPayment()).address };
}

describe('a payment', () => {
  test('moves the coin to the key of the request, which is then closed', async () => {
    const { alice, bob, coin, address, anonymous, launcher } = await startPayment();
    expect(await bob.refresh()).toMatchObject({ coins: [], requests: [address] });

    expect(await alice.pay(address)).toMatchObject({ coins: [], payments: [{ coin, state: 'paid' }] });

    expect(await bob.refresh()).toMatchObject({ coins: [coin], requests: [], received: [{ coin, to: address }] });
    expect((await anonymous.get(recordOf(coin))).body).toMatchObject({ version: 1, owners: [base64Of(address)] });
    expect(await openHandles(launcher)).toEqual([]);
  });

  test.each([false, true])('can go to the same wallet (with a receipt: %s)', async (wantsReceipt) => {
    const { alice, coin } = await startPayment();
    await alice.pay((await alice.requestPayment()).address, { wantsReceipt });
    await alice.refresh();
    expect(await alice.refresh()).toMatchObject({ coins: [coin], payments: [{ state: 'paid' }] });
  });

  test('to an address that was paid before is still counted', async () => {
    const { alice, bob, address } = await startPayment();
    await alice.pay(address);
    await bob.refresh();
    await alice.mint();
    await alice.pay(address);
    expect((await bob.refresh()).coins).toHaveLength(2);
  });

  test.each([
    ['something that is no address', 'Bob!', /no such address.*64 hex digits/],
    ['a name that no one published', 'nobody', /no such address.*No one has published/],
    ['an address with no inbox', 'ab'.repeat(32), /no such address.*no inbox/],
  ])('to %s fails, and the coin stays', async (_name, payee, reason) => {
    const { alice, coin } = await startPayment();
    await expect(alice.pay(payee)).rejects.toThrow(reason);
    expect((await alice.refresh()).coins).toEqual([coin]);
  });

  test('from an empty wallet says to mint first', async () => {
    const { bob, address } = await startPayment();
    await expect(bob.pay(address)).rejects.toThrow('mint one first');
  });

  test('goes through after the session has expired', async () => {
    const { alice, bob, coin, address, launcher } = await startPayment();
    await launcher.advanceClock(7200);
    await alice.pay(address);
    expect((await bob.refresh()).coins).toEqual([coin]);
  });

  test('whose reply was lost keeps its receipt, though the receiver has passed the coin on', async () => {
    const { alice, bob, open, coin, address, launcher } = await startPayment();
    await alice.pay(address, { wantsReceipt: true });
    await bob.refresh();
    launcher.addFault({ method: 'PUT', path: `/v1/structured-data/${coin}`, drop: 'after' });
    await expect(alice.refresh()).rejects.toThrow('did not answer');
    launcher.clearFaults();
    await bob.refresh();
    await bob.pay((await open('carol').requestPayment()).address);

    expect(await alice.refresh()).toMatchObject({ coins: [], payments: [{ state: 'paid', receipt: { version: 1 } }] });
  });
});

describe('spending a coin twice', () => {
  test('fails, and leaves it with the first receiver', async () => {
    const { alice, bob, open, coin, address } = await startPayment();
    const carol = open('carol');
    await alice.pay(address);

    await expect(alice.pay((await carol.requestPayment()).address, { coin })).rejects.toThrow('already spent');

    expect((await carol.refresh()).coins).toEqual([]);
    expect((await bob.refresh()).coins).toEqual([coin]);
  });

  test('from two tabs at once succeeds in only one', async () => {
    const { alice, bob, open, coin, address } = await startPayment();
    const other = (await bob.requestPayment()).address;

    const outcomes = await Promise.allSettled([alice.pay(address, { coin }), open('alice').pay(other, { coin })]);

    expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
      { reason: { message: expect.stringMatching(/already (being )?spent/) } },
    ]);
    expect(await bob.refresh()).toMatchObject({ coins: [coin], received: [{ coin }] });
  });

  test('is refused by the store too, for a payer who goes round the wallet', async () => {
    const network = await startPayment();
    const { alice, coin, address } = network;
    await alice.pay(address);
    const cheat = await withKeysOf(network, 'alice');
    const id = await cheat.post('/data-id/structured-data').send({ name: base64Of(coin), typeTag: COIN_TAG });
    const { handleId } = (await cheat.get(`/structured-data/handle/${id.body.handleId}`)).body;
    await cheat.put(`/structured-data/owners/${handleId}`).send([base64Of('ab'.repeat(32))]);

    await cheat.post(`/structured-data/${handleId}`).expect(refused(400, -25));

    expect(await coinsOwnedBy(network, 'bob')).toEqual([coin]);
  });
});

describe('a receiver', () => {
  test('ignores false notices, and still counts the true one after them', async () => {
    const { alice, bob, as, coin, address } = await startPayment();
    const mallory = await as('mallory');
    const notACoin = 'cd'.repeat(32);
    const imitation = { version: 0, owners: [base64Of(address)], content: btoa('A button') };
    await mallory.put(recordOf(notACoin)).send(imitation).expect(201);
    const lies = [
      ...[coin, notACoin, 'ef'.repeat(32), '../auth', '__proto__'].map((id) => ({ coin: id, version: 1 })),
      ...['', 'not JSON', 'null', '7', JSON.stringify('x'.repeat(5000))],
    ];
    for (const lie of lies) await post(mallory, address, lie).expect(201);

    expect(await bob.refresh()).toMatchObject({ coins: [], received: [], requests: [address] });
    await alice.pay(address);
    expect((await bob.refresh()).coins).toEqual([coin]);
  });

  test('counts a coin once however often it is told, and not again once it is spent', async () => {
    const { alice, bob, as, coin, address } = await startPayment();
    const mallory = await as('mallory');
    const repeat = () => post(mallory, address, { coin, version: 1 }).expect(201);
    await alice.pay(address);
    await repeat();
    await bob.refresh();
    await repeat();
    expect(await bob.refresh()).toMatchObject({ coins: [coin], received: [{ coin }] });

    await bob.pay((await alice.requestPayment()).address);
    await repeat();
    expect(await bob.refresh()).toMatchObject({ coins: [], received: [{ coin }] });
  });

  test("countersigns only for the coin's owner", async () => {
    const { bob, as, coin, address } = await startPayment();
    const mallory = await as('mallory');
    const replyTo = '12'.repeat(32);
    await mallory.put(inboxOf(replyTo)).expect(201);
    await post(mallory, address, { coin, version: 1, replyTo }).expect(201);

    await bob.refresh();

    expect((await mallory.get(inboxOf(replyTo))).body.items).toEqual([]);
  });
});

describe('an offer that asks for a receipt', () => {
  test('reserves the coin until it is cancelled, and then a countersignature moves nothing', async () => {
    const { alice, bob, coin, address } = await startPayment();
    const { coins, payments } = await alice.pay(address, { wantsReceipt: true });
    expect(coins).toEqual([]);
    await expect(alice.pay(address, { coin })).rejects.toThrow('already being spent');

    await alice.cancel(payments[0]!.id);
    await bob.refresh();

    expect(await alice.refresh()).toMatchObject({ coins: [coin], payments: [{ state: 'cancelled' }] });
    expect((await bob.refresh()).coins).toEqual([]);
  });

  test('cannot be cancelled once it is paid', async () => {
    const { alice, bob, address } = await startPayment();
    const { payments } = await alice.pay(address, { wantsReceipt: true });
    await bob.refresh();
    await alice.refresh();
    await expect(alice.cancel(payments[0]!.id)).rejects.toThrow('too late');
    expect(await alice.refresh()).toMatchObject({ coins: [], payments: [{ state: 'paid' }] });
  });

  test('is not saved on a false countersignature', async () => {
    const network = await startPayment();
    const { alice, coin, address } = network;
    const { payments } = await alice.pay(address, { wantsReceipt: true });
    const cheat = await withKeysOf(network, 'bob');
    for (const signature of [Buffer.alloc(64, 1).toString('base64'), 'short', 7]) {
      await post(cheat, payments[0]!.replyTo!, { signature }).set('Sign-Key', base64Of(address)).expect(201);
    }

    expect((await alice.refresh()).payments).toMatchObject([{ state: 'announced' }]);
    expect(await coinsOwnedBy(network, 'alice')).toEqual([coin]);
  });
});

describe('privacy', () => {
  test("no coin or inbox shows an account's keys, and no two inboxes share a key", async () => {
    const network = await startPayment();
    const { alice, bob, coin, address, as, anonymous } = network;
    const { payments } = await alice.pay(address, { wantsReceipt: true });
    await bob.refresh();
    await alice.refresh();
    const stranger = await as('mallory');
    const { body: record } = await anonymous.get(recordOf(coin));
    const keys: string[] = [...record.previousOwners];
    for (const inbox of [address, payments[0]!.replyTo!, (await bob.requestPayment()).address]) {
      const id = await stranger.post('/data-id/appendable-data').send({ name: base64Of(inbox), isPrivate: true });
      const { handleId } = (await stranger.get(`/appendable-data/handle/${id.body.handleId}`)).body;
      const { owners, encryptKey } = deserialise(
        (await stranger.get(`/appendable-data/serialise/${handleId}`)).body,
      ) as AppendableRecord;
      keys.push(...[...owners, encryptKey!].map((key) => key.toString('base64')));
    }
    for (const account of ['alice', 'bob']) {
      const client = await withKeysOf(network, account);
      const { signKey, appSignKey, encryptKey } = (await client.get('/v1/identity')).body;
      keys.push(signKey, appSignKey, encryptKey);
      await client.get('/dns').expect(200, []);
    }

    expect(new Set(keys).size).toBe(13);
    // Nor does the receiver learn who paid: the notice is signed by the coin's key.
    const { items } = (await (await withKeysOf(network, 'bob')).get(inboxOf(address))).body;
    expect(items).toMatchObject([{ signKey: record.previousOwners[0] }]);
  });

  test('the index is encrypted', async () => {
    const network = await startPayment();
    const { files } = (await (await withKeysOf(network, 'alice')).get('/nfs/directory/app')).body;
    const index = `/v1/structured-data/${files[0].metadata}?namespace=example.wallet`;
    await network.anonymous.get(index).expect(refused(403, -1520));
    await (await withKeysOf(network, 'bob')).get(index).expect(refused(403, -4));
  });
});

describe('a public name', () => {
  test('takes payments, each at a fresh address, until it is withdrawn', async () => {
    const { alice, bob } = await startWallets();
    expect(await bob.publish('Bobs-Shop')).toMatchObject({ publicName: 'bobs-shop', requests: [] });
    for (let round = 0; round < 2; round++) {
      await alice.mint();
      await alice.pay('bobs-shop');
      await bob.refresh();
    }
    expect(new Set((await bob.refresh()).received.map(({ to }) => to)).size).toBe(2);

    expect((await bob.withdrawName()).publicName).toBeUndefined();
    await expect(alice.pay('bobs-shop')).rejects.toThrow('No one has published');
    expect((await bob.publish('bobs-shop')).publicName).toBe('bobs-shop');
  });

  test('cannot be taken from its holder', async () => {
    const { alice, bob } = await startWallets();
    await bob.publish('shop');
    await expect(alice.publish('shop')).rejects.toMatchObject({ errorCode: -1001 });
    expect((await alice.refresh()).publicName).toBeUndefined();
  });
});

test('two tabs that mint at once on a new account share one index', async () => {
  const { alice, open } = await startWallets();
  await Promise.all([alice.mint(), open('alice').mint()]);
  expect((await alice.refresh()).coins).toHaveLength(2);
});

test('a wallet that is denied asks only once', async () => {
  const { alice, launcher } = await startWallets();
  launcher.setApproval('deny');
  await expect(alice.mint()).rejects.toMatchObject({ status: 401 });
  expect(launcher.requests()).toMatchObject([{ path: '/auth' }]);
});
