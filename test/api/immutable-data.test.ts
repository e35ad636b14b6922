import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { refused, startLauncher } from '../support/launcher';
import {
  bytesAt,
  cipherOf,
  closeWriter,
  encryptKeyOf,
  expectSameBytes,
  invalid,
  passDataId,
  readerOf,
  structuredId,
  textAt,
  writerWith,
  writtenTo,
} from '../support/low-level';

const MiB = 1024 * 1024;

async function start() {
  const network = await startLauncher();
  return { ...network, alice: await network.as('alice') };
}

test.each([0, 1, MiB - 1, MiB, 2 * MiB + 1])('%i bytes come back as they went in, to anyone', async (size) => {
  const { alice, anonymous } = await start();
  const content = randomBytes(size);
  const id = await closeWriter(alice, await writerWith(alice, content), await cipherOf(alice, 'PLAIN'));
  const { body } = await anonymous.get(`/immutable-data/reader/${await passDataId(alice, id, anonymous)}`).expect(200);
  expect(body).toEqual({ handleId: expect.any(Number), size });
  expectSameBytes(await bytesAt(anonymous, `/immutable-data/${body.handleId}`), content);
});

test('equal plain content has an equal data id, whoever wrote it and however it was split', async () => {
  const { alice, as } = await start();
  const content = randomBytes(MiB + 10);
  const idOf = async (client: typeof alice, ...pieces: Buffer[]) =>
    bytesAt(client, `/data-id/${await closeWriter(client, await writerWith(client, ...pieces))}`);
  const whole = await idOf(alice, content);
  const pieces = [content.subarray(0, 7), Buffer.of(), content.subarray(7, MiB + 3), content.subarray(MiB + 3)];
  expect(await idOf(await as('bob'), ...pieces)).toEqual(whole);
  expect(await idOf(alice, content.subarray(1))).not.toEqual(whole);
});

describe('a writer', () => {
  test('can be closed, written to and closed again, and earlier values stay as they were', async () => {
    const { alice } = await start();
    const writer = await writerWith(alice, 'one');
    const first = await closeWriter(alice, writer);
    await alice.post(`/immutable-data/${writer}`).send(' two').expect(200);
    expect(String(await writtenTo(alice, writer))).toBe('one two');
    expect(await textAt(alice, `/immutable-data/${await readerOf(alice, first)}`)).toBe('one');
  });

  test.each(['undefined', 'null', ''])('closed with the cipher "%s" stores plain content', async (cipher) => {
    const { alice, anonymous } = await start();
    const id = await closeWriter(alice, await writerWith(alice, 'public'), cipher);
    expect(await textAt(anonymous, `/immutable-data/${await readerOf(anonymous, id)}`)).toBe('public');
  });

  test('never falls back to plain for a cipher handle that is a number', async () => {
    const { alice, launcher } = await start();
    const writer = await writerWith(alice, 'secret');
    await alice.put(`/immutable-data/${writer}/1`).expect(refused(400, -1517));
    await alice.put(`/immutable-data/${writer}/1.5`).expect(refused(400, 400, invalid('cipherOptsHandle')));
    expect((await launcher.sessions())[0]!.handles).toEqual({ writer: 1 });
  });

  test('refuses what would take it past the limit, and keeps what it had', async () => {
    const alice = await (await startLauncher({ maxFileBytes: 10 })).as('alice');
    const writer = await writerWith(alice, '123456', '7890');
    await alice
      .post(`/immutable-data/${writer}`)
      .send('!')
      .expect(refused(413, 400, /10 bytes.*--max-file-bytes/));
    expect(String(await writtenTo(alice, writer))).toBe('1234567890');
  });
});

describe('a reader', () => {
  test.each(['SYMMETRIC', 'ASYMMETRIC'])(
    'of %s content opens for one app, then serves without a token',
    async (type) => {
      const { alice, anonymous, as } = await start();
      const cipher = await cipherOf(alice, type === 'SYMMETRIC' ? type : `${type}/${await encryptKeyOf(alice)}`);
      const id = await passDataId(
        alice,
        await closeWriter(alice, await writerWith(alice, 'secret'), cipher),
        anonymous,
      );
      await anonymous.get(`/immutable-data/reader/${id}`).expect(refused(400, -1520));
      await (await as('bob')).get(`/immutable-data/reader/${id}`).expect(refused(400, -4));
      expect(await textAt(anonymous, `/immutable-data/${await readerOf(alice, id)}`)).toBe('secret');
    },
  );

  test('needs the id of immutable data that this store has', async () => {
    const { alice } = await start();
    const { alice: elsewhere } = await start();
    const foreign = await passDataId(elsewhere, await closeWriter(elsewhere, await writerWith(elsewhere, 'x')), alice);
    await alice.get(`/immutable-data/reader/${foreign}`).expect(refused(404, -18));
    await alice.get(`/immutable-data/reader/${await structuredId(alice)}`).expect(refused(400, -5));
  });

  test('tells its size to HEAD', async () => {
    const { alice } = await start();
    const reader = await readerOf(alice, await closeWriter(alice, await writerWith(alice, 'hello')));
    await alice.head(`/immutable-data/${reader}`).expect(200).expect('Content-Length', '5');
  });
});

test('readers and writers are dropped each by its own route, and never stand in for each other', async () => {
  const { alice } = await start();
  const writer = await writerWith(alice, 'x');
  const reader = await readerOf(alice, await closeWriter(alice, writer));
  const gone = refused(400, -1516);
  await alice.get(`/immutable-data/${writer}`).expect(gone);
  await alice.post(`/immutable-data/${reader}`).expect(gone);
  await alice.delete(`/immutable-data/reader/${writer}`).expect(gone);
  await alice.delete(`/immutable-data/writer/${reader}`).expect(gone);

  await alice.delete(`/immutable-data/writer/${writer}`).expect(200, 'OK');
  await alice.post(`/immutable-data/${writer}`).expect(gone);
  await alice.delete(`/immutable-data/reader/${reader}`).expect(200, 'OK');
  await alice.get(`/immutable-data/${reader}`).expect(gone);
});
