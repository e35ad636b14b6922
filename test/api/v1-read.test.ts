import { describe, expect, test } from 'vitest';
import { base64, type Client, refused, startLauncher } from '../support/launcher';
import { partyOf, startWithParties } from '../support/parties';
import { watch } from '../support/watch';

const KiB = 1024;
const ANY = { 'If-Match': '*' };
const CARD = '/v1/structured-data/card';
const LIST = '/v1/appendable-data/list';
const INBOX = '/v1/appendable-data/inbox?private=true';
const BOARD = '/v1/mutable-data/board';

const read = async (client: Client, ...urls: string[]) =>
  (await client.post('/v1/read').set('Namespace', 'test-app').send({ urls }).expect(200)).body.records;

const errorWith = (errorCode: number) => ({ errorCode, description: expect.any(String), detail: expect.any(String) });
const STAMPED = { revision: expect.any(String), modifiedAt: expect.stringMatching(/^20.*Z$/) };

describe('POST /v1/read', () => {
  test('gives each kind of record with its content, in the order asked, to anyone', async () => {
    const { alice, bob, anonymous } = await startWithParties();
    await alice.put(CARD).send('Plan').expect(201);
    await alice.put(LIST).expect(201);
    const { dataId } = (await bob.post(LIST).send('Nice').expect(201)).body;
    await alice.put(BOARD).expect(201);
    await alice.put(`${BOARD}/entries/a`).send('one').expect(201);
    const { permissions, entries } = (await alice.get(BOARD)).body;

    const live = { state: 'live', version: 0, ...STAMPED };
    const card = { url: CARD, ...live, owners: [alice.signKey], size: 4, content: base64('Plan') };
    expect(await read(anonymous, BOARD, CARD, LIST, CARD)).toEqual([
      { url: BOARD, ...live, owner: alice.signKey, permissions, entries },
      card,
      {
        url: LIST,
        ...live,
        owners: [alice.signKey],
        filterType: 'BlackList',
        filterKeys: [],
        items: [{ index: 0, signKey: bob.signKey, dataId, content: base64('Nice') }],
      },
      card,
    ]);
  });

  test('shows an absent, a deleted and an empty record as such', async () => {
    const { alice } = await startWithParties();
    await alice.put(CARD).expect(201);
    await alice.put(`${CARD}2`).expect(201);
    await alice.delete(CARD).set(ANY).expect(200);
    const absent = { state: 'absent', version: null, revision: null, modifiedAt: null };
    expect(await read(alice, CARD, LIST, BOARD, `${CARD}2`)).toEqual([
      { url: CARD, state: 'deleted', version: 1, ...STAMPED, owners: [] },
      { url: LIST, ...absent, owners: [] },
      { url: BOARD, ...absent, owner: null },
      expect.objectContaining({ size: 0, content: '' }),
    ]);
    expect(await read(alice)).toEqual([]);
  });

  test('has the revision that a watch reports', async () => {
    const { url, alice } = await startWithParties();
    await alice.put(CARD).expect(201);
    const { events } = await watch(url, `${CARD}?namespace=test-app`);
    expect((await read(alice, CARD))[0].revision).toBe(events[0]!.revision);
  });

  test('decrypts with a token, and what the caller cannot read fails nothing else', async () => {
    const { alice, bob, anonymous } = await startWithParties();
    await alice.put(CARD).set('Encryption', 'SYMMETRIC').send('secret').expect(201);
    await alice.put(INBOX).expect(201);
    await bob.post(INBOX).send('psst').expect(201);
    await alice.put(LIST).expect(201);
    await bob.post(LIST).set('Encryption', 'SYMMETRIC').send('mine').expect(201);
    await bob.post(LIST).send('open').expect(201);
    const open = { content: base64('open') };

    expect(await read(alice, CARD, INBOX, LIST)).toMatchObject([
      { size: 6, content: base64('secret') },
      { items: [{ signKey: bob.signKey, content: base64('psst') }] },
      { items: [{ signKey: bob.signKey, error: errorWith(-4) }, open] },
    ]);
    const [card, inbox] = await read(bob, CARD, INBOX);
    expect(card).toMatchObject({ state: 'live', owners: [alice.signKey], error: (await bob.get(CARD)).body });
    expect(card).not.toHaveProperty('content');
    expect(inbox.items).toEqual([{ index: 0, error: errorWith(-11) }]);
    expect(await read(anonymous, CARD, INBOX, LIST)).toMatchObject([
      { error: errorWith(-1520) },
      { items: [{ error: errorWith(-1520) }] },
      { items: [{ error: errorWith(-1520) }, open] },
    ]);
  });

  test('leaves out content over 64 KiB, and gives its size', async () => {
    const { alice } = await startWithParties();
    const fits = Buffer.alloc(64 * KiB, 'a');
    const large = Buffer.alloc(64 * KiB + 1, 'b');
    await alice.put(CARD).set('Encryption', 'SYMMETRIC').send(fits).expect(201);
    await alice.put(`${CARD}2`).set('Encryption', 'SYMMETRIC').send(large).expect(201);
    await alice.put(LIST).expect(201);
    await alice.post(LIST).send(large).expect(201);
    await alice.put(BOARD).expect(201);
    await alice.put(`${BOARD}/entries/a`).send(large).expect(201);
    const [small, card, list, board] = await read(alice, CARD, `${CARD}2`, LIST, BOARD);
    expect(small.content).toBe(base64(fits));
    for (const part of [card, list.items[0], board.entries[0]])
      expect([part.size, part.content, part.error]).toEqual([large.length, undefined, undefined]);
  });

  test('holds 4 MiB of content, and gives the size of the rest', async () => {
    const { alice } = await startWithParties();
    await alice.put(CARD).send(Buffer.alloc(64 * KiB));
    const records: { size: number; content?: string }[] = await read(alice, ...Array<string>(1000).fill(CARD));
    expect(records.map(({ content }) => content !== undefined)).toEqual(records.map((_, index) => index < 64));
    expect(new Set(records.map(({ size }) => size))).toEqual(new Set([64 * KiB]));
  });

  test('holds 4 MiB of lists, and gives the size of the rest', async () => {
    const { alice } = await startWithParties();
    const filterKeys = Array.from({ length: 3000 }, (_, n) => base64(String(n).padEnd(32)));
    await alice.put(LIST).send({ filterKeys }).expect(201);
    const records: { size?: number; items?: [] }[] = await read(alice, ...Array<string>(50).fill(LIST));
    const fitting = Math.floor((4 * KiB * KiB) / records.at(-1)!.size!);
    expect(records.map(({ items }) => items !== undefined)).toEqual(records.map((_, index) => index < fitting));
  });

  test.each([
    [{}, /urls is required/],
    [{ urls: CARD }, /an array/],
    [{ urls: Array<string>(1001).fill(CARD) }, /at most 1000/],
    [{ urls: [CARD, '/v1/structured-data'] }, /At index 1: .* a whole record/],
    [{ urls: [`${LIST}?limit=1`] }, /has limit/],
    [{ urls: [`${CARD}?dataVersion=0`] }, /has dataVersion/],
    [{ urls: [CARD], include: 'content' }, /no option "include"/],
  ])('refuses a bad body, and says why (%#)', async (body, detail) => {
    const { anonymous } = await startLauncher();
    expect((await anonymous.post('/v1/read').send(body).expect(refused(400, 400))).body.detail).toMatch(detail);
  });
});

describe('include=content', () => {
  test.each([CARD, LIST, BOARD])('adds to the row of %s what a read gives', async (url) => {
    const { alice } = await startWithParties();
    await alice.put(url).expect(201);
    const list = url.replace(/\/\w+$/, '');
    const [row] = (await alice.get(list)).body.records;
    const location = `${url}?namespace=test-app`;
    await alice.get(`${list}?include=content`).expect(200, {
      records: [{ ...row, ...(await read(alice, location))[0] }],
      next: null,
    });
    await alice.get(`${list}?include=everything`).expect(refused(400, 400, /include/));
  });

  test('adds the content of items, which come in pages', async () => {
    const { alice } = await startWithParties();
    await alice.put(INBOX).expect(201);
    for (const text of ['a', 'b', 'c']) await alice.post(INBOX).send(text).expect(201);
    async function page(query: string) {
      const { items, next } = (await alice.get(`${INBOX}&include=content${query}`).expect(200)).body;
      return [items.map((item: { index: number; content: string }) => `${item.index}${atob(item.content)}`), next];
    }
    expect(await page('')).toEqual([['0a', '1b', '2c'], undefined]);
    expect(await page('&limit=1')).toEqual([['0a'], 0]);
    expect(await page('&limit=1&after=0')).toEqual([['1b'], 1]);
    expect(await page('&limit=2&after=0')).toEqual([['1b', '2c'], null]);
    expect(await page('&after=9')).toEqual([[], null]);
    for (const query of ['after=-1', 'after=x', 'limit=0', 'limit=1001'])
      await alice.get(`${INBOX}&${query}`).expect(400);
  });
});

describe('two apps that differ only in their site', () => {
  test('are told so when one cannot read what the other can', async () => {
    const network = await startLauncher();
    const seeded = await partyOf(network, 'alice');
    await seeded.put(CARD).set('Encryption', 'SYMMETRIC').send('secret').expect(201);
    await seeded.put(INBOX).expect(201);
    await seeded.post(INBOX).send('psst').expect(201);
    const bob = await partyOf(network, 'bob');
    expect((await bob.get(CARD).expect(403)).body.detail).not.toMatch(/site/);

    const page = await partyOf(network, 'alice', { site: 'board.safenet' });
    expect([seeded, page]).toMatchObject([{ site: null }, { site: 'board.safenet' }]);
    const errors = [
      (await page.get(CARD).expect(refused(403, -4))).body,
      (await page.put(CARD).set(ANY).expect(refused(403, -4))).body,
      (await page.get(INBOX.replace('?', '/0?')).expect(refused(403, -11))).body,
      (await read(page, INBOX))[0].items[0].error,
    ];
    for (const { detail } of errors)
      expect(detail).toMatch(/site differs \(it has none, and this one has "board.safenet"\): give both the same site/);

    await page.put(`${CARD}3`).set('Encryption', 'SYMMETRIC').send('secret').expect(201);
    const { address } = (await page.get('/v1/structured-data')).body.records[0];
    const { structured } = await network.launcher.record({ kind: 'structured', address, decrypt: true });
    expect(structured?.content).toMatchObject({ openedAs: { account: 'alice' }, openedOnSite: 'board.safenet' });

    await bob.put(`${CARD}2`).set('Encryption', 'SYMMETRIC').send('secret').expect(201);
    expect((await page.get(`${CARD}2`).expect(403)).body.detail).not.toMatch(/site/);
  });

  test('are told if the vendor differs too', async () => {
    const { as } = await startLauncher();
    await (await as('alice')).put(CARD).set('Encryption', 'ASYMMETRIC').send('secret').expect(201);
    const page = await as('alice', { site: 'board.safenet', app: { vendor: 'me' } });
    expect((await page.get(CARD).expect(403)).body.detail).toMatch(/give both the same site and vendor/);
  });
});
