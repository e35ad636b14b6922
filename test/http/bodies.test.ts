import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Test } from 'supertest';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { base64, handleFrom, refused, startLauncher } from '../support/launcher';
import { bytesAt, invalid, missing, NAME, structuredDraft, textAt, writerWith, writtenTo } from '../support/low-level';

const CONTENT_TYPES = [
  undefined,
  'application/json',
  'application/json; charset=latin1',
  'application/octet-stream',
  'application/x-www-form-urlencoded',
  'multipart/form-data; boundary=x',
  'text/plain',
  'plain/text',
  ';;',
];

/** Left to itself, supertest would encode the bytes as their label says. */
const sendAs = (call: Test, type: string | undefined, bytes: Buffer) =>
  call
    .set(type ? { 'Content-Type': type } : {})
    .serialize((same: string) => same)
    .send(bytes);

const RECORD = JSON.stringify({ name: NAME, data: base64('one'), note: 'é 😀' });
const EVERY_BYTE = Buffer.from(Array.from({ length: 256 }, (_, index) => 255 - index));

async function start(options: LauncherOptions = {}) {
  const { as, url, launcher } = await startLauncher(options);
  const alice = await as('alice');
  const open = (path: string, headers: object = {}) =>
    request(url + path, { method: 'POST', headers: { Authorization: `Bearer ${alice.token}`, ...headers } });

  async function postInChunks(path: string, ...chunks: (string | Buffer)[]) {
    const sending = open(path, { 'Transfer-Encoding': 'chunked' });
    for (const chunk of chunks) sending.write(chunk);
    const [reply] = (await once(sending.end(), 'response')) as [IncomingMessage];
    return reply;
  }

  /** Hangs up in the middle of the body, and waits until the launcher has given the request up. */
  async function abort(path: string, headers: object, part: Buffer) {
    const before = launcher.requests().length;
    const sending = open(path, { ...headers, Expect: '100-continue' }).on('error', () => undefined);
    await once(sending, 'continue');
    sending.write(part, () => sending.destroy());
    await expect.poll(() => launcher.requests().slice(before), { timeout: 30_000 }).toMatchObject([{ status: 400 }]);
  }

  return { alice, launcher, postInChunks, abort };
}

describe('a JSON body', () => {
  test.each(CONTENT_TYPES)('is read when its Content-Type is %s', async (type) => {
    const { alice } = await start();
    const draft = await handleFrom(sendAs(alice.post('/structured-data'), type, Buffer.from(RECORD)));
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('one');
  });

  test.each([
    ['UTF-8', Buffer.from(`\ufeff${RECORD}\r\n`)],
    ['UTF-16LE', Buffer.from(`\ufeff${RECORD}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${RECORD}`, 'utf16le').swap16()],
  ])('is read as %s with a byte-order mark', async (_, body) => {
    const { alice } = await start();
    const draft = await handleFrom(alice.post('/structured-data').send(body));
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('one');
  });

  test('is read from chunks that split its characters', async () => {
    const { alice, postInChunks } = await start();
    const reply = await postInChunks('/structured-data', ...[...Buffer.from(RECORD)].map((byte) => Buffer.of(byte)));
    const { handleId } = (await json(reply)) as { handleId: number };
    expect(await textAt(alice, `/structured-data/${handleId}`)).toBe('one');
  });

  test.each(['', ' \r\n', '\ufeff', 'null'])('of %j has no fields', async (body) => {
    const { alice } = await start();
    await alice
      .post('/data-id/structured-data')
      .send(body)
      .expect(refused(400, 400, missing('name')));
  });

  test.each(['[]', '"name"', '5'])('of %s is not an object', async (body) => {
    const { alice } = await start();
    await alice
      .post('/data-id/structured-data')
      .send(body)
      .expect(refused(400, 400, invalid('body')));
  });

  test.each([
    ['{"name": }', 'position 9 (line 1, column 10)'],
    ['{\n  "name": "x",\n}', 'position 17 (line 3, column 1)'],
    ["{'name': 1}", 'position 1 (line 1, column 2)'],
    ['{"name": "x"', 'position 12 (line 1, column 13)'],
    ['{} // note', 'position 3 (line 1, column 4)'],
    ['name=x', 'position 0 (line 1, column 1)'],
  ])('of %j is malformed at %s', async (body, where) => {
    const { alice } = await start();
    await alice
      .post('/structured-data')
      .send(body)
      .expect(refused(400, 400, `Invalid JSON at ${where}`));
  });

  test.each([
    ['in Latin-1', Buffer.from('{"name": "é"}', 'latin1'), /UTF-8/],
    ['in UTF-16 with no byte-order mark', Buffer.from('{"name": "x"}', 'utf16le'), /byte-order mark/],
    ['that opens 100,000 arrays', Buffer.from('['.repeat(100_000)), /nested/],
  ])('%s is refused with its cause', async (_, bytes, cause) => {
    const { alice } = await start();
    const { body } = await alice
      .post('/structured-data')
      .send(bytes)
      .expect(refused(400, 400, /^Invalid JSON/));
    expect(body.detail).toMatch(cause);
  });

  test('that is cut off makes no handle', async () => {
    const { abort, launcher } = await start();
    await abort('/structured-data', { 'Content-Length': 1000 }, Buffer.from(RECORD));
    expect((await launcher.sessions())[0]!.handles).toEqual({});
  });
});

describe('a byte body', () => {
  test.each(CONTENT_TYPES.filter((type) => !type?.startsWith('multipart/form-data')))(
    'is taken byte for byte when its Content-Type is %s',
    async (type) => {
      const { alice } = await start();
      const writer = await writerWith(alice);
      await sendAs(alice.post(`/immutable-data/${writer}`), type, EVERY_BYTE).expect(200);
      expect(await writtenTo(alice, writer)).toEqual(EVERY_BYTE);

      const bytes = EVERY_BYTE.subarray(0, 32);
      const key = await handleFrom(sendAs(alice.post('/sign-key/deserialise'), type, bytes));
      expect(await bytesAt(alice, `/sign-key/serialise/${key}`)).toEqual(bytes);
    },
  );

  test('may be chunked, or empty, or both', async () => {
    const { alice, postInChunks } = await start();
    const writer = await writerWith(alice, '');
    for (const chunks of [['one', ' two'], []]) {
      expect((await postInChunks(`/immutable-data/${writer}`, ...chunks)).resume().statusCode).toBe(200);
    }
    expect(String(await writtenTo(alice, writer))).toBe('one two');
  });

  test.each([{ 'Content-Length': 3_000_000 }, { 'Transfer-Encoding': 'chunked' }])(
    'sent with %j and cut off adds nothing to a writer',
    async (headers) => {
      const { alice, abort } = await start();
      const writer = await writerWith(alice, 'one');
      await abort(`/immutable-data/${writer}`, headers, Buffer.alloc(1_500_000));
      await alice.post(`/immutable-data/${writer}`).send(' two').expect(200);
      expect(String(await writtenTo(alice, writer))).toBe('one two');
    },
  );
});

test('a route that takes no body ignores any', async () => {
  const { alice } = await start({ maxBodyBytes: 100 });
  const path = `/structured-data/${await structuredDraft(alice, 'one')}`;
  for (const method of ['put', 'post'] as const) {
    await alice[method](path).type('json').send('{'.repeat(1000)).expect(200, 'OK');
  }
  await alice.get(path).expect(200, Buffer.from('one')).expect('Version', '1');
});

describe('the limit on a body', () => {
  const TOO_LARGE = /200 bytes.*--max-body-bytes/;
  const padded = (length: number) => JSON.stringify({ name: NAME }).padEnd(length);

  test('admits its last byte, and names its option past that', async () => {
    const { alice } = await start({ maxBodyBytes: 200 });
    await alice.post('/data-id/structured-data').send(padded(200)).expect(200);
    for (const path of ['/data-id/structured-data', '/structured-data/deserialise']) {
      await alice
        .post(path)
        .send(padded(201))
        .expect(refused(413, 400, TOO_LARGE));
    }
  });

  test('holds for chunked bodies, which declare no length', async () => {
    const { alice, postInChunks } = await start({ maxBodyBytes: 200, maxFileBytes: 200 });
    const writer = await writerWith(alice, 'one');
    for (const path of ['/data-id/structured-data', `/immutable-data/${writer}`]) {
      const reply = await postInChunks(path, padded(150), ' '.repeat(51));
      expect([reply.statusCode, await json(reply)]).toMatchObject([413, { errorCode: 400 }]);
    }
    expect(String(await writtenTo(alice, writer))).toBe('one');
  });
});
