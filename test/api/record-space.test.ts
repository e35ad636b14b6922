import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { snapshotOf } from '../support/admin';
import { base64, type Client, clientOf, handleFrom, refused, startLauncher, startPair } from '../support/launcher';
import {
  bytesAt,
  expectSameBytes,
  fetchStructured,
  savedStructured,
  setContent,
  structuredDraft,
} from '../support/low-level';
import { beginDownload, expectFreed, MiB } from '../support/slow-exchange';

const url = (query = '', name = 'record') => `/v1/structured-data/${name}?namespace=GLOBAL&${query}`;
const VERSIONED = url('typeTag=501');

/** Too large for a record, so that it lies in a chunk. */
const large = () => randomBytes(100_000);
const NOTHING = 20_000;

const overwrite = (app: Client, content: Buffer, path = url()) =>
  app.put(path).set('If-Match', '*').send(content).expect(200);
const erase = (app: Client, path = url()) => app.delete(path).set('If-Match', '*').expect(200);
const drop = (app: Client, handle: number) => app.delete(`/structured-data/handle/${handle}`).expect(200);

async function start(options = {}) {
  const network = await startLauncher(options);
  return { ...network, alice: await network.as('alice') };
}

test.each(['NONE', 'SYMMETRIC', 'ASYMMETRIC'])(
  'a record under the cipher %s that is overwritten again and again takes the room of two versions',
  async (cipher) => {
    const { alice } = await start({ memory: true, maxMemoryBytes: 3.5 * MiB });
    await alice.put(url()).set('Encryption', cipher).expect(201);
    for (let round = 0; round < 6; round++) {
      const content = randomBytes(1.5 * MiB);
      await overwrite(alice, content);
      expectSameBytes(await bytesAt(alice, url()), content);
    }
  },
);

test('so does one that is saved again and again through one handle', async () => {
  const { alice } = await start({ memory: true, maxMemoryBytes: 2.5 * MiB });
  const handle = await savedStructured(alice, '');
  for (let round = 0; round < 6; round++) {
    await setContent(alice, handle, randomBytes(MiB));
    await alice.post(`/structured-data/${handle}`).expect(200);
  }
});

test.each([500, 501])('a delete, an unclaim and a removal each free a record of tag %i', async (typeTag) => {
  const { launcher, alice } = await start();
  const path = url(`typeTag=${typeTag}`);
  const endings = [
    () => erase(alice, path),
    async () => launcher.removeRecord((await launcher.records()).records[0]!),
    async () => alice.delete(`/structured-data/unclaim/${await fetchStructured(alice, { typeTag })}`).expect(200),
  ];
  for (const end of endings) {
    await alice.put(path).send(large()).expect(201);
    for (let round = 0; round < 4; round++) await overwrite(alice, round % 2 ? large() : randomBytes(60_000), path);
    await end();
    await expectFreed(launcher, NOTHING);
  }
});

test('a history keeps every content, and one that it has twice is stored once', async () => {
  const { launcher, alice } = await start();
  const [first, second] = Array.from({ length: 2 }, large) as [Buffer, Buffer];
  const contents = [first, second, first, Buffer.from('short'), second];
  await alice.put(VERSIONED).send(first).expect(201);
  for (const content of contents.slice(1)) await overwrite(alice, content, VERSIONED);
  await expectFreed(launcher, 200_000 + NOTHING);
  for (const [index, content] of contents.entries()) {
    expectSameBytes(await bytesAt(alice, `${VERSIONED}&dataVersion=${index}`), content);
  }
});

test('a handle keeps its content and its history, whatever happens at another launcher, until it is dropped', async () => {
  const { here, there } = await startPair();
  const alice = await here.as('alice');
  const contents = Array.from({ length: 4 }, large);
  await alice.put(VERSIONED).set('Encryption', 'SYMMETRIC').send(contents[0]).expect(201);
  for (const content of contents.slice(1)) await overwrite(alice, content, VERSIONED);
  const [kept, dropped] = await Promise.all([1, 2].map(() => fetchStructured(alice, { typeTag: 501 })));
  await drop(alice, dropped!);
  await erase(clientOf(there.url, alice.token), VERSIONED);
  for (const [index, content] of contents.entries()) {
    expectSameBytes(await bytesAt(alice, `/structured-data/${kept}/${index}`), content);
  }
  await drop(alice, kept!);
  await expectFreed(there.launcher, NOTHING);
});

test('a draft that is never saved is freed with its session, and a refused write at once', async () => {
  const { launcher, alice, as } = await start();
  await alice.put(url()).expect(201);
  const bob = await as('bob');
  const draft = await structuredDraft(bob, large());
  await bob.put(`/structured-data/${draft}`).expect(refused(400, -23));
  await setContent(bob, await structuredDraft(bob, large(), { typeTag: 501 }), large());
  await alice
    .put(url('', 'other'))
    .set('Owners', base64(Buffer.alloc(32)))
    .send(randomBytes(2 * MiB))
    .expect(403);
  await bob.delete('/auth').expect(200);
  await expectFreed(launcher, NOTHING);
});

test('two records of equal content share it, and it stays until both have let go', async () => {
  const { launcher, alice } = await start();
  const content = large();
  for (const name of ['one', 'two']) await alice.put(url('', name)).send(content).expect(201);
  await expectFreed(launcher, 100_000 + NOTHING);
  await erase(alice, url('', 'one'));
  expectSameBytes(await bytesAt(alice, url('', 'two')), content);
  await erase(alice, url('', 'two'));
  await expectFreed(launcher, NOTHING);
});

test('serialised bytes keep their content through a delete and a snapshot, but not through a reset', async () => {
  const { launcher, alice, as } = await start();
  const content = large();
  const handle = await savedStructured(alice, content);
  const bytes = await bytesAt(alice, `/structured-data/serialise/${handle}`);
  await alice.delete(`/structured-data/${handle}`).expect(200);
  await launcher.loadSnapshot(await snapshotOf(launcher));
  const readBack = async (app: Client) =>
    app.get(`/structured-data/${await handleFrom(app.post('/structured-data/deserialise').send(bytes))}`);
  expectSameBytes((await readBack(alice)).body, content);
  await launcher.reset();
  expect((await readBack(await as('alice'))).status).toBe(404);
});

test('a record that was read as JSON can be saved under another name after it was replaced, by anyone', async () => {
  const { launcher, alice, as } = await start();
  const content = large();
  await alice.put(url()).set('Encryption', 'SYMMETRIC').send(content).expect(201);
  const { body } = await alice.get('/v1/structured-data/record/record?namespace=GLOBAL').expect(200);
  await overwrite(alice, large());
  await erase(alice);
  await expectFreed(launcher, 100_000 + NOTHING);
  const copy = { ...body, address: null, signatures: [] };
  await (await as('bob')).put('/v1/structured-data/copy/record?namespace=GLOBAL').send(copy).expect(201);
  expectSameBytes(await bytesAt(alice, url('', 'copy')), content);
});

test('a read of the JSON that sends none of it keeps nothing', async () => {
  const { launcher, alice } = await start();
  await alice.put(url()).send(large()).expect(201);
  await alice.get(url('', 'record/record')).set('If-Match', '"7"').expect(412);
  await alice.get(url('', 'record/record')).set('If-None-Match', '"0"').expect(304);
  await erase(alice);
  await expectFreed(launcher, NOTHING);
});

test('a download outlasts the overwriting of its record', async () => {
  const { launcher, url: origin, alice } = await start();
  const content = randomBytes(16 * MiB);
  await alice.put('/v1/structured-data/record').send(content).expect(201);
  const download = await beginDownload(`${origin}/v1/structured-data/record`, alice.token);
  await overwrite(alice, Buffer.from('short'), '/v1/structured-data/record');
  expectSameBytes(await buffer(download), content);
  await expectFreed(launcher, NOTHING);
});

test.each([100_000, MiB + 1])('readers get one whole version while %i bytes are overwritten', async (size) => {
  const { here, there } = await startPair();
  const alice = await here.as('alice');
  const reader = clientOf(there.url, alice.token);
  const versions = [1, 2, 3].map((byte) => Buffer.alloc(size, byte));
  await alice.put(url()).send(versions[0]).expect(201);
  const { address } = (await here.launcher.records()).records[0]!;
  const ways = [
    () => bytesAt(reader, url()),
    async () => buffer(await there.launcher.readRecord({ address })),
    async () => {
      const handle = await fetchStructured(reader);
      return bytesAt(reader, `/structured-data/${handle}`).finally(() => drop(reader, handle));
    },
  ];
  let isWriting = true;
  const reading = ways.map(async (read) => {
    while (isWriting) {
      const bytes = await read();
      expect(versions.some((version) => version.equals(bytes))).toBe(true);
    }
  });
  const writing = async () => {
    for (let round = 1; round <= 15; round++) await overwrite(alice, versions[round % 3]!);
  };
  await Promise.all([...reading, writing().finally(() => (isWriting = false))]);
  await expectFreed(here.launcher, size + NOTHING);
});

test('after any sequence of edits, saves and drops, each handle reads as it was left and nothing is wasted', async () => {
  const contents = [large(), large(), Buffer.from('short')];
  const step = fc.tuple(fc.constantFrom('fetch', 'edit', 'save', 'drop', 'write', 'delete'), fc.nat(2));
  const { launcher, as } = await start();
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(500, 501),
      fc.array(step, { minLength: 8, maxLength: 16 }),
      async (typeTag, steps) => {
        await launcher.reset();
        const app = await as('alice');
        const path = url(`typeTag=${typeTag}`);
        const readAll = async (handle: number) => {
          const { dataVersionLength } = (await app.get(`/structured-data/metadata/${handle}`)).body;
          const versions = dataVersionLength ? Array.from({ length: dataVersionLength }, (_, n) => n) : [''];
          return Promise.all(versions.map(async (n) => base64(await bytesAt(app, `/structured-data/${handle}/${n}`))));
        };
        const open = new Map<number, string[]>();
        await app.put(path).send(contents[0]).expect(201);
        for (const [action, choice] of steps) {
          const handle = [...open.keys()][choice % open.size];
          if (action === 'write') await overwrite(app, contents[choice]!, path);
          if (action === 'delete') await erase(app, path).then(() => app.put(path).send(contents[choice]).expect(201));
          if (action === 'fetch')
            await fetchStructured(app, { typeTag }).then(async (id) => open.set(id, await readAll(id)));
          if (handle === undefined) continue;
          if (action === 'edit')
            await setContent(app, handle, contents[choice]!).then(async () => open.set(handle, await readAll(handle)));
          if (action === 'save') expect([200, 400]).toContain((await app.post(`/structured-data/${handle}`)).status);
          if (action === 'drop') await drop(app, handle).then(() => open.delete(handle));
        }
        for (const [handle, before] of open) expect((await readAll(handle)).join() === before.join()).toBe(true);
        await app.delete('/auth').expect(200);
        await expectFreed(launcher, 200_000 + NOTHING);
        const later = await as('alice');
        await bytesAt(later, typeTag === 501 ? `${path}&dataVersion=0` : path);
        await erase(later, path);
        await expectFreed(launcher, NOTHING);
      },
    ),
    { numRuns: 6 },
  );
});
