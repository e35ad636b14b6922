import { describe, expect, test } from 'vitest';
import { plainContent } from '../../src/core/content';
import { dataIdOf } from '../../src/core/data-id';
import type { AppendableRecord } from '../../src/core/records/appendable';
import { removeItems } from '../../src/core/records/appendable-edits';
import { type Append, prepareAppend } from '../../src/core/records/item';
import { payloadSize, successorOf } from '../../src/core/records/owned';
import { firstPage } from '../../src/services/paging';
import { catalogue } from '../../src/store/records/catalogue';
import { recordKey } from '../../src/store/records/layout';
import { startLauncher } from '../support/launcher';
import {
  appendableOf,
  boxKeys,
  bytesOf,
  crypto,
  openVault,
  pointer,
  putEntry,
  signedBy,
  signer,
  signers,
  structuredOf,
} from '../support/records';
import { scratchFolder } from '../support/scratch';

const alice = signer(0);
const bob = signer(1);

test('records of one name but different kinds or tags do not collide, and are listed in pages', async () => {
  const { store, vault, submit } = openVault();
  const records = [
    appendableOf([alice], boxKeys.publicKey),
    appendableOf([alice]),
    structuredOf([alice], undefined, 500n),
    structuredOf([alice], undefined, 501n),
  ];
  for (const record of records) await submit('create', record);
  expect(await Promise.all(records.map((record) => vault.get(record)))).toEqual(records);
  const page1 = await firstPage(catalogue(store), 3);
  const page2 = await firstPage(catalogue(store, '', page1.last?.id), 3);
  expect([...page1.rows, ...page2.rows].map(({ id }) => id)).toEqual(records.map(dataIdOf));
});

test('of several writers racing for one version, exactly one wins', async () => {
  const { vault, submit } = openVault();
  const first = await submit('create', structuredOf([alice]));
  const rivals = ['a', 'b', 'c', 'd'].map((text) => successorOf(structuredOf([alice], Buffer.from(text)), 'save'));
  const results = await Promise.allSettled(rivals.map((rival) => submit('save', signedBy([alice], rival))));
  const winners = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  expect(winners).toEqual([await vault.get(first)]);
});

test('a first save under a vacant id cannot overwrite the record at another', async () => {
  const { vault, submit, refuses } = openVault();
  await submit('create', structuredOf([alice]));
  const usurper = structuredOf([bob]);
  await refuses('InvalidSuccessor', () =>
    vault.submit({ ...usurper, name: bytesOf('vacant') }, () => ({ action: 'create', record: usurper })),
  );
});

test('a record may have 64 owners, and no more', async () => {
  const { submit, refuses } = openVault();
  await refuses('BadRequest', () => submit('create', structuredOf(signers(65))));
  expect((await submit('create', structuredOf(signers(64)))).owners).toHaveLength(64);
});

test('a damaged record or immutable value is a failure of the store, never other bytes', async () => {
  const { vault, store, submit } = openVault();
  const record = await submit('create', structuredOf([alice]));
  const value = { content: plainContent(bytesOf('value')), salt: Buffer.alloc(0) };
  const blob = { id: 'blob', chunks: [], store: () => Promise.resolve() };
  const id = await store.transact('value', (transaction) => vault.putImmutable(transaction, value, blob));
  await putEntry(store, recordKey(record), Buffer.from('junk'));
  const [entry] = await store.list('immutable/');
  await putEntry(store, entry!.key, Buffer.from(entry!.value).fill(0, entry!.value.length - 4));
  await expect(vault.get(record)).rejects.toMatchObject({ kind: 'ReadFailure' });
  await expect(vault.getImmutable(id)).rejects.toMatchObject({ kind: 'ReadFailure' });
});

describe.each([
  ['public', undefined],
  ['private', boxKeys.publicKey],
])('a %s appendable record', (_, encryptKey) => {
  const owners = signers(3);
  const blank = appendableOf(owners, encryptKey);
  const appendOf = (number: number, record: AppendableRecord = blank) =>
    prepareAppend(crypto, record, pointer(number), bob);

  test('takes no append before its first save, no items in that, and no second one', async () => {
    const { vault, submit, refuses } = openVault();
    await refuses('NoSuchDataToChange', () => vault.append(blank, () => appendOf(0)));
    await refuses('NoSuchDataToChange', () => submit('save', signedBy(owners, successorOf(blank, 'save'))));
    await refuses('InvalidSuccessor', () => submit('create', { ...blank, data: [appendOf(0).item] }));
    await submit('create', blank);
    await refuses('DataExists', () => submit('create', blank));
  });

  test.each<[string, () => Append]>([
    ['was signed for another record', () => appendOf(0, { ...blank, name: bytesOf('other') })],
    [
      'was signed for the other kind',
      () => appendOf(0, appendableOf(owners, encryptKey ? undefined : boxKeys.publicKey)),
    ],
    ['is no item', () => ({ ...appendOf(0), item: Buffer.from('junk') })],
  ])('refuses an append that %s', async (_, forge) => {
    const { vault, submit, refuses } = openVault();
    await submit('create', blank);
    await refuses('InvalidSuccessor', () => vault.append(blank, forge));
  });

  test('keeps each of many simultaneous appends once, at the index that it reported', async () => {
    const { vault, submit } = openVault();
    await submit('create', blank);
    const appends = Array.from({ length: 20 }, (_, number) => appendOf(number));
    const results = await Promise.all(appends.map((append) => vault.append(blank, () => append)));
    const { data } = await vault.get(blank);
    expect(results.map(({ index }) => data[index])).toEqual(appends.map(({ item }) => item));
    expect(await vault.append(blank, () => appends[7]!)).toEqual(results[7]);
    expect((await vault.get(blank)).data).toEqual(data);
  });

  test('fills to within one item of the limit, and all its owners can then sign to empty it', async () => {
    const { vault, submit, refuses } = openVault();
    // A long filter leaves room for only a few items.
    const keys = Array.from({ length: 3150 }, (_, number) => bytesOf(`stranger ${number}`));
    const first = await submit<AppendableRecord>('create', { ...blank, filter: { type: 'BlackList', keys } });
    const room = Math.floor((102_400 - payloadSize(signedBy(owners, first))) / (4 + appendOf(0).item.length));
    for (let number = 0; number < room; number++) await vault.append(blank, () => appendOf(number));
    await refuses('DataTooLarge', () => vault.append(blank, () => appendOf(room)));
    if (!encryptKey) expect(await vault.append(blank, () => appendOf(1))).toMatchObject({ index: 1 });

    const emptied = removeItems('data', 'all')(await vault.get(blank));
    const saved = await submit('save', signedBy(owners, successorOf(emptied, 'save')));
    expect([saved.data.length, saved.deletedData.length]).toEqual([0, room]);
  });
});

test.each([
  ['native', 'portable'],
  ['portable', 'native'],
] as const)('a store written with the %s NaCl is read and updated with the %s one', async (writer, reader) => {
  const data = scratchFolder();
  const contents = { SYMMETRIC: Buffer.alloc(70_000, 'chunked'), ASYMMETRIC: Buffer.from('sealed') };
  const before = await startLauncher({ data, crypto: writer });
  const author = await before.as('alice');
  for (const [cipher, content] of Object.entries(contents)) {
    await author.put(`/v1/structured-data/${cipher}`).set('Encryption', cipher).send(content).expect(201);
  }
  await before.launcher.close();

  const after = await startLauncher({ data, crypto: reader });
  const app = await after.as('alice');
  expect((await after.launcher.records()).records).toMatchObject([
    { signaturesValid: true },
    { signaturesValid: true },
  ]);
  for (const [cipher, content] of Object.entries(contents)) {
    expect(content.equals((await app.get(`/v1/structured-data/${cipher}`).expect(200)).body)).toBe(true);
    await app.put(`/v1/structured-data/${cipher}`).set('If-Match', '"0"').send('next').expect(200);
  }
});
