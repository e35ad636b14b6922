import { expect, test } from 'vitest';
import { base64, startLauncher } from '../support/launcher';
import { loadSafeJs } from '../support/safe-js';

const APP = { name: 'Notes', id: 'notes', vendor: 'Example', version: '1.0.0', permissions: ['LOW_LEVEL_API'] };

const handle = async (reply: Promise<{ handleId: number }>) => (await reply).handleId;

/** safe-js, with a token for each of two accounts. */
async function start() {
  const { url, launcher } = await startLauncher();
  const safe = loadSafeJs(url);
  const tokenOf = async (account: string): Promise<string> => {
    await launcher.setCurrentAccount(account);
    return (await safe.auth.authorise(APP)).token;
  };
  return {
    ...safe,
    launcher,
    alice: await tokenOf('alice'),
    bob: await tokenOf('bob'),
    /** safe-js throws away the body of an error, so its code is read from the journal. */
    errorOf: async (call: Promise<unknown>) => {
      await expect(call).rejects.toThrow();
      return launcher.requests().at(-1)?.errorCode;
    },
  };
}

test('it authorises, checks a token, and reports a denial', async () => {
  const { auth, alice, launcher } = await start();
  expect(await auth.authorise(APP)).toEqual({ token: expect.any(String), permissions: ['LOW_LEVEL_API'] });
  expect([await auth.isTokenValid(alice), await auth.isTokenValid(undefined)]).toEqual([true, false]);
  await launcher.advanceClock(3600);
  expect(await auth.isTokenValid(alice)).toBe(false);
  launcher.setApproval('deny');
  await expect(auth.authorise(APP)).rejects.toMatchObject({ status: 401 });
});

test('it keeps the versions of a structured record, which anyone can fetch', async () => {
  const { structuredData, dataId, cipherOpts, alice, errorOf } = await start();
  const draft = await handle(structuredData.create(alice, 'notes', 501, Buffer.from('one')));
  expect(await structuredData.isSizeValid(alice, draft)).toEqual({ isValid: true });
  await structuredData.put(alice, draft);
  const cipher = await handle(cipherOpts.getHandle(alice, cipherOpts.getEncryptionTypes().SYMMETRIC));
  await structuredData.updateData(alice, draft, base64('two'), cipher);
  await structuredData.post(alice, draft);
  expect(await structuredData.getMetadata(alice, draft)).toEqual({ isOwner: true, version: 1, dataVersionLength: 2 });

  const fetched = await handle(
    structuredData.getHandle(null, await handle(dataId.getStructuredDataHandle(null, 'notes', 501))),
  );
  expect(String(await structuredData.readData(null, fetched, 0))).toBe('one');
  expect(String(await structuredData.readData(alice, fetched))).toBe('two');
  expect(await errorOf(structuredData.readData(null, fetched))).toBe(-1520);
});

test('it passes structured records and their data ids around as bytes', async () => {
  const { structuredData, dataId, alice, bob, errorOf } = await start();
  const draft = await handle(structuredData.create(alice, Buffer.alloc(32, 7), undefined, base64('one')));
  await structuredData.put(alice, draft);

  const id = await dataId.serialise(alice, await handle(structuredData.getDataIdHandle(alice, draft)));
  const fetched = await handle(structuredData.getHandle(bob, await handle(dataId.deserialise(bob, id))));
  const copy = await handle(structuredData.deserialise(bob, await structuredData.serialise(alice, draft)));
  for (const each of [fetched, copy]) {
    expect(String(await structuredData.readData(bob, each))).toBe('one');
    expect(await errorOf(structuredData.post(bob, each))).toBe(-25);
  }
});

test.each([
  ['del', -26],
  ['makeUnclaimable', -25],
])('its %s empties a structured record', async (method, updateError) => {
  const { structuredData, alice, errorOf } = await start();
  const draft = await handle(structuredData.create(alice, 'notes', 500, base64('one')));
  await structuredData.put(alice, draft);
  await structuredData[method](alice, draft);
  expect(await errorOf(structuredData.readData(alice, draft))).toBe(-18);
  expect(await errorOf(structuredData.post(alice, draft))).toBe(updateError);
});

test('it sends encrypted mail to a private inbox, and leaks no handle', async () => {
  const { appendableData, immutableData, cipherOpts, dataId, alice, bob, launcher } = await start();
  const inbox = await handle(appendableData.create(alice, 'inbox', true));
  await appendableData.put(alice, inbox);

  const inboxId = await handle(dataId.getAppendableDataHandle(bob, 'inbox', true));
  const target = await handle(appendableData.getHandle(bob, inboxId));
  const key = await handle(appendableData.getEncryptKey(bob, target));
  const cipher = await handle(cipherOpts.getHandle(bob, 'ASYMMETRIC', key));
  const writer = await handle(immutableData.getWriterHandle(bob));
  for (const piece of ['Grüße ', 'from bob']) await immutableData.write(bob, writer, Buffer.from(piece));
  const mail = await handle(immutableData.closeWriter(bob, writer, cipher));
  await appendableData.append(bob, target, mail);
  await immutableData.dropWriter(bob, writer);
  await cipherOpts.dropHandle(bob, cipher);
  await appendableData.dropEncryptKeyHandle(bob, key);
  await appendableData.dropHandle(bob, target);
  for (const id of [inboxId, mail]) await dataId.dropHandle(bob, id);
  expect((await launcher.sessions()).find(({ account }) => account === 'bob')?.handles).toEqual({});

  const fetched = await handle(
    appendableData.getHandle(alice, await handle(appendableData.getDataIdHandle(alice, inbox))),
  );
  const reader = await handle(
    immutableData.getReaderHandle(alice, await handle(appendableData.getDataIdAt(alice, fetched, 0))),
  );
  expect(String(await immutableData.read(alice, reader))).toBe('Grüße from bob');
});

test('it moderates a public appendable record', async () => {
  const { appendableData, dataId, signKey, alice, bob, errorOf } = await start();
  const fetch = async (token: string) =>
    handle(appendableData.getHandle(token, await handle(dataId.getAppendableDataHandle(token, 'comments'))));
  const comment = async (name: string) =>
    appendableData.append(bob, await fetch(bob), await handle(dataId.getStructuredDataHandle(bob, name)));
  await appendableData.put(alice, await handle(appendableData.create(alice, 'comments')));
  for (const name of ['spam', 'praise']) await comment(name);

  const draft = await fetch(alice);
  const spam = await dataId.serialise(alice, await handle(appendableData.getDataIdAt(alice, draft, 0)));
  const author = await signKey.serialise(alice, await handle(appendableData.getSignKeyAt(alice, draft, 0)));
  const blocked = await handle(signKey.deserialise(alice, author));
  await appendableData.removeAt(alice, draft, 0);
  await appendableData.addToFilter(alice, draft, [blocked]);
  await appendableData.post(alice, draft);
  expect(await errorOf(comment('more spam'))).toBe(-25);
  expect(await dataId.serialise(alice, await handle(appendableData.getDataIdAt(alice, draft, 0, true)))).toEqual(spam);
  expect(await signKey.serialise(alice, await handle(appendableData.getSignKeyAt(alice, draft, 0, true)))).toEqual(
    author,
  );

  await appendableData.restore(alice, draft, 0);
  await appendableData.removeFromFilter(alice, draft, [blocked]);
  await appendableData.post(alice, draft);
  await comment('thanks');
  expect(await appendableData.getMetadata(null, await fetch(bob))).toEqual({
    isOwner: false,
    version: 2,
    filterType: 'BlackList',
    filterLength: 0,
    dataLength: 3,
    deletedDataLength: 0,
  });
});

test('it clears, toggles and copies an appendable draft', async () => {
  const { appendableData, dataId, alice } = await start();
  const draft = await handle(appendableData.create(alice, 'comments', false));
  await appendableData.put(alice, draft);
  for (const name of 'abc')
    await appendableData.append(alice, draft, await handle(dataId.getStructuredDataHandle(alice, name)));

  await appendableData.clearAll(alice, draft);
  await appendableData.removeAt(alice, draft, 0, true);
  await appendableData.toggleFilter(alice, draft);
  const copy = await appendableData.deserialise(alice, await appendableData.serialise(alice, draft));
  expect(copy).toMatchObject({ filterType: 'WhiteList', dataLength: 0, deletedDataLength: 2 });
  await appendableData.clearAll(alice, draft, true);
  expect(await appendableData.getMetadata(alice, draft)).toMatchObject({ deletedDataLength: 0 });
  expect(await appendableData.isSizeValid(alice, draft)).toEqual({ isValid: true });
});

test('it closes a writer with no cipher, and drops what it has finished with', async () => {
  const { immutableData, structuredData, signKey, alice, errorOf } = await start();
  const writer = await handle(immutableData.getWriterHandle(alice));
  await immutableData.write(alice, writer, Buffer.of(0, 255));
  const { handleId: reader, size } = await immutableData.getReaderHandle(
    null,
    await handle(immutableData.closeWriter(alice, writer)),
  );
  expect([size, await immutableData.read(null, reader)]).toEqual([2, Buffer.of(0, 255)]);
  await immutableData.dropReader(null, reader);
  expect(await errorOf(immutableData.read(null, reader))).toBe(-1516);

  const draft = await handle(structuredData.create(alice, 'notes'));
  await structuredData.dropHandle(null, draft);
  expect(await errorOf(structuredData.put(alice, draft))).toBe(-1513);

  const key = await handle(signKey.deserialise(alice, Buffer.alloc(32, 7)));
  await signKey.dropHandle(alice, key);
  expect(await errorOf(signKey.serialise(alice, key))).toBe(-1519);
});
