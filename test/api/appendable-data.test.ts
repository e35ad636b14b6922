import { describe, expect, test } from 'vitest';
import { base64, type Client, handleFrom, nameOf, refused, startLauncher } from '../support/launcher';
import {
  appendableDraft,
  appendableId,
  bytesAt,
  fetchAppendable,
  invalid,
  NAME,
  passSignKey,
  savedAppendable,
  signKeyOf,
  structuredId,
} from '../support/low-level';

const AD = '/appendable-data';
const INVALID_SUCCESSOR = refused(400, -25);
const INVALID_INDEX = refused(400, -1524, 'FfiError::InvalidIndex');
const PRIVATE = { isPrivate: true };

/** Items are the data ids of records named by single letters, so a list of items reads as a word. */
const LETTERS = 'abcdef'.split('');

async function start() {
  const network = await startLauncher();
  return { ...network, alice: await network.as('alice'), bob: await network.as('bob') };
}

const itemId = (client: Client, letter: string) => structuredId(client, { name: nameOf(letter) });

async function append(client: Client, draft: number, letters: string) {
  for (const letter of letters) await client.put(`${AD}/${draft}/${await itemId(client, letter)}`).expect(200, 'OK');
}

const save = (client: Client, draft: number) => client.post(`${AD}/${draft}`).expect(200, 'OK');

const metadataOf = async (client: Client, draft: number) =>
  (await client.get(`${AD}/metadata/${draft}`).expect(200)).body;

async function wordAt(client: Client, path: string, length: number) {
  let word = '';
  for (let index = 0; index < length; index++) {
    const id = await bytesAt(client, `/data-id/${await handleFrom(client.get(`${path}/${index}`))}`);
    word += LETTERS.find((letter) => id.includes(nameOf(letter), 'base64')) ?? '?';
  }
  return word;
}

/** The items and the deleted items. */
async function listsOf(client: Client, draft: number) {
  const { dataLength, deletedDataLength } = await metadataOf(client, draft);
  return [
    await wordAt(client, `${AD}/${draft}`, dataLength),
    await wordAt(client, `${AD}/deleted-data/${draft}`, deletedDataLength),
  ];
}

const storedLists = async (client: Client, fields: object = {}) =>
  listsOf(client, await fetchAppendable(client, fields));

async function keyAt(client: Client, path: string) {
  return bytesAt(client, `/sign-key/serialise/${await handleFrom(client.get(path))}`);
}

describe('making a draft', () => {
  test.each([
    [undefined, 'BlackList'],
    ['BlackList', 'BlackList'],
    ['BLACK_LIST', 'BlackList'],
    ['WhiteList', 'WhiteList'],
    ['WHITE_LIST', 'WhiteList'],
  ])('with the filter type %s gives a %s', async (given, filterType) => {
    const { alice, anonymous } = await start();
    const draft = await savedAppendable(alice, { filterType: given, filterKeys: [await signKeyOf(alice)] });
    const summary = { version: 0, filterType, dataLength: 0, deletedDataLength: 0 };
    expect(await metadataOf(alice, draft)).toEqual({ ...summary, isOwner: true, filterLength: 1 });
    const { body } = await anonymous.get(`${AD}/handle/${await appendableId(anonymous)}`).expect(200);
    expect(body).toEqual({ ...summary, isOwner: false, handleId: expect.any(Number) });
  });

  test.each([
    [{ name: null, isPrivate: 1 }, 400, 'name field is missing'],
    [{ name: base64('short'), isPrivate: 1 }, 400, 'Invalid name field'],
    [{ isPrivate: 'true', filterType: 'GREY' }, 400, 'Invalid isPrivate field'],
    [{ filterType: 'whitelist', filterKeys: 1 }, 400, invalid('filterType')],
    [{ filterKeys: 1 }, 400, invalid('filterKeys')],
    [{ filterKeys: [1, 'undefined'] }, 400, invalid('filterKeys')],
    [{ filterKeys: [1] }, -1519, undefined],
  ])('with %j gives the first of its errors, and no handle', async (fields, code, description) => {
    const { alice, launcher } = await start();
    await alice
      .post(AD)
      .send({ name: NAME, ...fields })
      .expect(refused(400, code, description));
    expect((await launcher.sessions()).map(({ handles }) => handles)).toEqual([{}, {}]);
  });

  test('stores nothing, so there is nothing yet to update, append to or fetch', async () => {
    const { alice } = await start();
    const draft = await appendableDraft(alice);
    await alice.post(`${AD}/${draft}`).expect(refused(404, -22));
    await alice.put(`${AD}/${draft}/${await itemId(alice, 'a')}`).expect(refused(404, -22));
    await alice.get(`${AD}/handle/${await appendableId(alice)}`).expect(refused(404, -18));
    expect(await listsOf(alice, draft)).toEqual(['', '']);
  });
});

test('a name is taken once as a public record, and once as a private one', async () => {
  const { alice, bob } = await start();
  await savedAppendable(alice);
  await bob.put(`${AD}/${await appendableDraft(bob)}`).expect(refused(400, -23));
  await savedAppendable(bob, PRIVATE);
  expect(await metadataOf(bob, await fetchAppendable(bob))).toMatchObject({ isOwner: false });
});

test('a fetch refuses a data id of another kind', async () => {
  const { alice } = await start();
  await alice.get(`${AD}/handle/${await structuredId(alice)}`).expect(refused(400, -5));
});

describe.each([
  ['public', {}],
  ['private', PRIVATE],
])('a %s record', (_, kind) => {
  test('takes appends from anyone at once, in order of arrival, at the same version', async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice, kind);
    await append(bob, await fetchAppendable(bob, kind), 'ca');
    await append(alice, draft, 'b');
    expect(await listsOf(alice, draft)).toEqual(['b', '']);
    expect(await storedLists(alice, kind)).toEqual(['cab', '']);
    expect(await metadataOf(bob, await fetchAppendable(bob, kind))).toMatchObject({ version: 0, dataLength: 3 });
  });

  test('names who appended each item, live or deleted', async () => {
    const { alice, bob } = await start();
    await append(alice, await savedAppendable(alice, kind), 'a');
    await append(bob, await fetchAppendable(bob, kind), 'b');
    const draft = await fetchAppendable(alice, kind);
    await alice.delete(`${AD}/${draft}/0`).expect(200);
    expect(await keyAt(alice, `${AD}/sign-key/${draft}/0`)).toEqual(await keyAt(bob, '/sign-key'));
    expect(await keyAt(alice, `${AD}/sign-key/deleted-data/${draft}/0`)).toEqual(await keyAt(alice, '/sign-key'));
  });

  test('refuses an append from a stale handle', async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice, kind);
    const stale = await fetchAppendable(bob, kind);
    await save(alice, draft);
    await bob.put(`${AD}/${stale}/${await itemId(bob, 'a')}`).expect(INVALID_SUCCESSOR);
    expect([await storedLists(alice, kind), await listsOf(bob, stale)].flat().join('')).toBe('');
  });

  test.each([
    ['BLACK_LIST', 'a'],
    ['WHITE_LIST', 'b'],
  ])('with bob on its %s obeys it, for the owner too', async (filterType, admitted) => {
    const { alice, bob } = await start();
    await savedAppendable(alice, { ...kind, filterType, filterKeys: [await passSignKey(bob, alice)] });
    for (const [letter, client] of Object.entries({ a: alice, b: bob })) {
      const attempt = client.put(`${AD}/${await fetchAppendable(client, kind)}/${await itemId(client, letter)}`);
      await (letter === admitted ? attempt.expect(200) : attempt.expect(INVALID_SUCCESSOR));
    }
    expect(await storedLists(alice, kind)).toEqual([admitted, '']);
  });

  test("keeps an append that lands between the owner's fetch and save", async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice, kind);
    await append(alice, draft, 'ab');
    await alice.delete(`${AD}/${draft}/0`).expect(200);
    await append(bob, await fetchAppendable(bob, kind), 'c');
    await save(alice, draft);
    expect(await listsOf(alice, draft)).toEqual(['bc', 'a']);
    expect(await storedLists(alice, kind)).toEqual(['bc', 'a']);
  });

  test('is saved only by an owner, from the stored version', async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice, kind);
    const stale = await fetchAppendable(alice, kind);
    await bob.post(`${AD}/${await fetchAppendable(bob, kind)}`).expect(INVALID_SUCCESSOR);
    await save(alice, draft);
    await alice.post(`${AD}/${stale}`).expect(INVALID_SUCCESSOR);
    expect(await metadataOf(bob, await fetchAppendable(bob, kind))).toMatchObject({ version: 1 });
  });

  test('survives serialising, and leads back to the store by its data id', async () => {
    const { alice, anonymous } = await start();
    const draft = await savedAppendable(alice, kind);
    await append(alice, draft, 'ab');
    const bytes = await bytesAt(alice, `${AD}/serialise/${draft}`);
    await alice.delete(`${AD}/handle/${draft}`).expect(200, 'OK');
    await alice.get(`${AD}/metadata/${draft}`).expect(refused(400, -1515));
    await anonymous.post(`${AD}/deserialise`).send(bytes.subarray(0, -1)).expect(refused(400, -1511));

    const { handleId, ...summary } = (await anonymous.post(`${AD}/deserialise`).send(bytes).expect(200)).body;
    expect(summary).toEqual({
      isOwner: false,
      version: 0,
      filterType: 'BlackList',
      dataLength: 2,
      deletedDataLength: 0,
    });
    const id = await handleFrom(anonymous.get(`${AD}/data-id/${handleId}`));
    for (const copy of [handleId, await handleFrom(anonymous.get(`${AD}/handle/${id}`))]) {
      expect(await listsOf(alice, copy)).toEqual(['ab', '']);
    }
  });
});

describe('appending', () => {
  test('refuses an item that a public record has deleted, but not the same id from another key', async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice);
    await append(alice, draft, 'ab');
    await alice.delete(`${AD}/${draft}/1`).expect(200);
    await save(alice, draft);
    await alice.put(`${AD}/${draft}/${await itemId(alice, 'b')}`).expect(INVALID_SUCCESSOR);
    await append(bob, await fetchAppendable(bob), 'ab');
    expect(await storedLists(alice)).toEqual(['aab', 'b']);
  });

  test('again to a public record changes nothing, and each draft has the item once', async () => {
    const { alice } = await start();
    const draft = await savedAppendable(alice);
    const earlier = await fetchAppendable(alice);
    await append(alice, draft, 'aba');
    await append(alice, earlier, 'a');
    expect([await listsOf(alice, draft), await listsOf(alice, earlier)]).toEqual([
      ['ab', ''],
      ['a', ''],
    ]);
    await alice.delete(`${AD}/${draft}/0`).expect(200);
    await append(alice, draft, 'a');
    expect([await listsOf(alice, draft), await storedLists(alice)]).toEqual([
      ['b', 'a'],
      ['ab', ''],
    ]);
  });

  test('twice to a private record makes two items', async () => {
    const { alice } = await start();
    await append(alice, await savedAppendable(alice, PRIVATE), 'aa');
    expect(await storedLists(alice, PRIVATE)).toEqual(['aa', '']);
  });

  test('checks the form of both handles before it looks either up', async () => {
    const { alice } = await start();
    await alice.put(`${AD}/1/undefined`).expect(refused(400, 400, invalid('dataIdHandle')));
    await alice.put(`${AD}/${await savedAppendable(alice)}/1`).expect(refused(400, -1514));
  });

  test('at the same moment through one shared handle loses nothing', async () => {
    const { alice, bob, anonymous } = await start();
    await savedAppendable(alice);
    const draft = await fetchAppendable(anonymous);
    await Promise.all(LETTERS.map((letter, index) => append(index % 2 ? alice : bob, draft, letter)));
    const [items] = await listsOf(alice, draft);
    expect(items!.split('').sort()).toEqual(LETTERS);
    expect(await storedLists(alice)).toEqual([items, '']);
  });
});

describe('privacy', () => {
  test('items open only for the app that made the record, not even for their appender', async () => {
    const { alice, bob, anonymous, as } = await start();
    await savedAppendable(alice, PRIVATE);
    const shared = await fetchAppendable(anonymous, PRIVATE);
    await append(bob, shared, 'a');
    for (const client of [bob, await as('alice', { app: { id: 'other' } })]) {
      await client.get(`${AD}/${shared}/0`).expect(refused(400, -11, 'CoreError::RoutingError'));
      await client.get(`${AD}/sign-key/${shared}/0`).expect(refused(400, -11));
    }
    await anonymous.get(`${AD}/${shared}/0`).expect(refused(400, -1520));
    expect((await bytesAt(bob, `${AD}/serialise/${shared}`)).includes(await keyAt(bob, '/sign-key'))).toBe(false);
  });

  test('a public record shows its items without a token, and has no encryption key', async () => {
    const { alice, anonymous } = await start();
    const draft = await savedAppendable(alice);
    await append(alice, draft, 'a');
    const item = await handleFrom(anonymous.get(`${AD}/${await fetchAppendable(anonymous)}/0`));
    expect(await bytesAt(alice, `/data-id/${item}`)).toEqual(
      await bytesAt(alice, `/data-id/${await itemId(alice, 'a')}`),
    );
    await alice.get(`${AD}/encrypt-key/${draft}`).expect(refused(400, -1525, 'FfiError::UnsupportedOperation'));
  });
});

describe('editing the items "abc" and the deleted items "def"', () => {
  async function startWithItems() {
    const { alice } = await start();
    const draft = await savedAppendable(alice);
    await append(alice, draft, 'abcdef');
    await alice.delete(`${AD}/${draft}`).send([3, 4, 5]).expect(200);
    await save(alice, draft);
    const call = (method: 'get' | 'put' | 'delete', path: string) => alice[method](AD + path.replace(':h', `${draft}`));
    return { alice, draft, call };
  }

  test.each([
    ['delete', '/:h/1', undefined, ['ac', 'defb']],
    ['delete', '/:h', [0, '2', 0], ['b', 'defac']],
    ['delete', '/:h', [], ['abc', 'def']],
    ['delete', '/clear-data/:h', undefined, ['', 'defabc']],
    ['put', '/restore/:h/1', undefined, ['abce', 'df']],
    ['delete', '/deleted-data/:h/1', undefined, ['abc', 'df']],
    ['delete', '/deletedData/:h', [0, 1], ['abc', 'f']],
    ['delete', '/clear-deleted-data/:h', undefined, ['abc', '']],
  ] as const)('by %s %s with the body %j gives %j, in the store only once saved', async (method, path, body, lists) => {
    const { alice, draft, call } = await startWithItems();
    await call(method, path).send(body).expect(200, 'OK');
    expect(await listsOf(alice, draft)).toEqual(lists);
    expect(await storedLists(alice)).toEqual(['abc', 'def']);
    await save(alice, draft);
    expect(await storedLists(alice)).toEqual(lists);
  });

  test('refuses an index out of range on every route, and changes nothing', async () => {
    const { alice, draft, call } = await startWithItems();
    for (const index of [3, -1]) {
      for (const list of ['', '/deleted-data', '/sign-key', '/sign-key/deleted-data', '/filter']) {
        await call('get', `${list}/:h/${index}`).expect(INVALID_INDEX);
      }
      await call('put', `/restore/:h/${index}`).expect(INVALID_INDEX);
      for (const list of ['', '/deleted-data']) await call('delete', `${list}/:h/${index}`).expect(INVALID_INDEX);
      for (const list of ['', '/deletedData'])
        await call('delete', `${list}/:h`).send([0, index]).expect(INVALID_INDEX);
    }
    expect(await listsOf(alice, draft)).toEqual(['abc', 'def']);
  });

  test('refuses a body that is not an array of indexes, and changes nothing', async () => {
    const { alice, draft, call } = await startWithItems();
    await call('delete', '/:h').expect(refused(400, 400, invalid('body')));
    await call('delete', '/:h')
      .send([0, null])
      .expect(refused(400, 400, 'index must be a valid number'));
    expect(await listsOf(alice, draft)).toEqual(['abc', 'def']);
  });

  test('brings back an item that was deleted and forgotten within one save', async () => {
    const { alice, draft, call } = await startWithItems();
    await call('delete', '/:h/0').expect(200);
    await call('delete', '/clear-deleted-data/:h').expect(200);
    await save(alice, draft);
    expect(await storedLists(alice)).toEqual(['abc', '']);
  });
});

describe('editing the filter', () => {
  test('adds and removes keys, once each, and takes effect at the save', async () => {
    const { alice, bob } = await start();
    const draft = await savedAppendable(alice);
    const own = await signKeyOf(alice);
    const bobs = await passSignKey(bob, alice);
    const filter = `${AD}/filter/${draft}`;
    for (const keys of [[own, bobs, bobs], [own]]) await alice.put(filter).send(keys).expect(200, 'OK');
    expect(await metadataOf(alice, draft)).toMatchObject({ filterLength: 2 });
    for (const keys of [[own], [own]]) await alice.delete(filter).send(keys).expect(200, 'OK');
    expect(await keyAt(alice, `${filter}/0`)).toEqual(await keyAt(bob, '/sign-key'));

    await append(bob, await fetchAppendable(bob), 'a');
    await save(alice, draft);
    await bob.put(`${AD}/${await fetchAppendable(bob)}/${await itemId(bob, 'b')}`).expect(INVALID_SUCCESSOR);
    expect(await storedLists(alice)).toEqual(['a', '']);
  });

  test.each([
    ['put', 0],
    ['delete', 1],
  ] as const)('by %s changes all the keys or none', async (method, filterLength) => {
    const { alice } = await start();
    const key = await signKeyOf(alice);
    const draft = await appendableDraft(alice, { filterKeys: filterLength ? [key] : [] });
    await alice[method](`${AD}/filter/${draft}`).send([key, 1]).expect(refused(400, -1519));
    await alice[method](`${AD}/filter/${draft}`)
      .send({ key })
      .expect(refused(400, 400, invalid('body')));
    expect(await metadataOf(alice, draft)).toMatchObject({ filterLength });
  });

  test('by toggling switches its type and empties it', async () => {
    const { alice } = await start();
    const draft = await appendableDraft(alice, { filterKeys: [await signKeyOf(alice)] });
    for (const filterType of ['WhiteList', 'BlackList']) {
      await alice.put(`${AD}/toggle-filter/${draft}`).expect(200, 'OK');
      expect(await metadataOf(alice, draft)).toMatchObject({ filterType, filterLength: 0 });
    }
  });
});

test('a full record refuses appends and a longer filter, and its owner can still empty it', async () => {
  const { alice } = await start();
  const keys = (count: number) => Array.from({ length: count }, (_, index) => nameOf(`key ${index}`));
  const sizeOf = async (draft: number) => (await bytesAt(alice, `${AD}/serialise/${draft}`)).length;
  const draft = await savedAppendable(alice);
  const emptySize = await sizeOf(draft);
  await append(alice, draft, 'a');
  const fitting = Math.floor((102_400 - (await sizeOf(draft))) / 32);
  const itemSize = (await sizeOf(draft)) - emptySize;

  await alice.put(`${AD}/filter/${draft}`).send(keys(fitting)).expect(200);
  await alice.get(`${AD}/validate-size/${draft}`).expect(200, { isValid: true });
  await save(alice, draft);
  expect(102_400 - (await sizeOf(draft))).toBeLessThan(itemSize);
  await alice.put(`${AD}/${draft}/${await itemId(alice, 'b')}`).expect(refused(400, -29));

  const overfull = await fetchAppendable(alice);
  await alice
    .put(`${AD}/filter/${overfull}`)
    .send(keys(fitting + 1))
    .expect(200);
  await alice.get(`${AD}/validate-size/${overfull}`).expect(200, { isValid: false });
  await alice.post(`${AD}/${overfull}`).expect(refused(400, -29));

  for (const list of ['clear-data', 'clear-deleted-data']) {
    await alice.delete(`${AD}/${list}/${draft}`).expect(200);
    await save(alice, draft);
  }
  await append(alice, draft, 'b');
  expect(await storedLists(alice)).toEqual(['b', '']);
});
