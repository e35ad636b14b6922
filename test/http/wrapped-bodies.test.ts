import { randomBytes } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { snapshotOf } from '../support/admin';
import { base64, handleFrom, refused, startLauncher } from '../support/launcher';
import { bytesAt, expectSameBytes, NAME, textAt } from '../support/low-level';

const FILE = '/nfs/file/app/a';
const RECORD = '/v1/structured-data/a';

/** One route that streams its body, and one that holds it. */
const ROUTES = [
  ['POST', FILE],
  ['PUT', RECORD],
] as const;

async function start(options: LauncherOptions = {}) {
  const network = await startLauncher(options);
  const alice = await network.as('alice');
  const send = (method: string, path: string, body: BodyInit | Buffer, headers = {}) =>
    fetch(network.url + path, {
      method,
      body: body as BodyInit,
      headers: { Authorization: `Bearer ${alice.token}`, ...headers },
    });
  /** Asserts that both routes refuse the body, and that neither stores anything. */
  async function expectRefused(body: BodyInit | Buffer, headers: object, status: number, detail: RegExp) {
    for (const [method, path] of ROUTES) {
      const reply = await send(method, path, body, headers);
      expect([reply.status, (await reply.json()).detail]).toEqual([status, expect.stringMatching(detail)]);
      await alice.get(path).expect(404);
    }
  }
  return { ...network, alice, send, expectRefused };
}

function formOf(...parts: (string | Buffer)[]) {
  const form = new FormData();
  for (const part of parts) form.append('file', typeof part === 'string' ? part : new Blob([new Uint8Array(part)]));
  return form;
}

describe('a Content-Encoding', () => {
  test.each([
    ['gzip', 'gzip', gzipSync],
    [
      'X-GZIP in two members',
      'X-GZIP',
      (bytes: Buffer) => Buffer.concat([gzipSync(bytes.subarray(0, 9)), gzipSync(bytes.subarray(9))]),
    ],
    ['deflate', 'deflate', deflateSync],
    ['deflate with no zlib header', 'deflate', deflateRawSync],
    ['br', 'br', brotliCompressSync],
    ['identity', 'identity', (bytes: Buffer) => bytes],
    ['deflate and then gzip', 'deflate, gzip', (bytes: Buffer) => gzipSync(deflateSync(bytes))],
  ])('of %s is undone, for bytes and for JSON', async (_what, coding, encode) => {
    const { alice, send } = await start();
    const content = randomBytes(200_000);
    for (const [method, path] of ROUTES) {
      await send(method, path, encode(content), { 'Content-Encoding': coding });
      expectSameBytes(await bytesAt(alice, path), content);
    }
    const json = encode(Buffer.from(JSON.stringify({ name: NAME, data: base64('one') })));
    const draft = await handleFrom(alice.post('/structured-data').set('Content-Encoding', coding).send(json));
    expect(await textAt(alice, `/structured-data/${draft}`)).toBe('one');
  });

  test.each([
    ['it is not supported', 'compress', Buffer.from('a'), 415, /gzip, deflate or br.*"compress"/],
    ['it has three layers', 'gzip, gzip, gzip', Buffer.from('a'), 415, /at most 2/],
    ['the body is not encoded', 'gzip', Buffer.from('plain text'), 400, /not whole gzip/],
    ['the body is cut short', 'gzip', gzipSync('cut short').subarray(0, -3), 400, /not whole gzip/],
    [
      'more bytes follow the encoded body',
      'deflate',
      Buffer.concat([deflateSync('one'), Buffer.from('more')]),
      400,
      /bytes follow/,
    ],
    ['the body expands past the limit', 'gzip', gzipSync(Buffer.alloc(50 << 20)), 413, /--max-(file|content)-bytes/],
  ])('is refused if %s', async (_what, coding, body, status, detail) => {
    const { expectRefused } = await start({ maxFileBytes: '1MiB', maxContentBytes: '1MiB' });
    await expectRefused(body, { 'Content-Encoding': coding }, status, detail);
  });

  test('does not count against a limit itself, and leaves an empty body empty', async () => {
    const { alice } = await start({ maxFileBytes: 1 });
    await alice.post(FILE).set('Content-Encoding', 'gzip').send(gzipSync('a')).expect(200);
    await alice.put('/v1/mutable-data/a').set('Content-Encoding', 'gzip').expect(201);
  });
});

describe('a form', () => {
  test.each([0, 5, 3 << 20])('with one file of %i bytes stands for that file', async (size) => {
    const { alice, send } = await start();
    const content = Buffer.alloc(size, '\r\n--\xff-', 'latin1');
    for (const [method, path] of ROUTES) {
      expect((await send(method, path, formOf(content))).ok).toBe(true);
      expectSameBytes(await bytesAt(alice, path), content);
    }
  });

  test('carries a snapshot too', async () => {
    const { launcher, send } = await start();
    const snapshot = await snapshotOf(launcher);
    await launcher.reset();
    expect((await send('PUT', '/_admin/snapshot', formOf(snapshot))).status).toBe(200);
    expect(await launcher.accounts()).toMatchObject([{ name: 'alice' }]);
  });

  const file = Buffer.from('content');
  const part = (headers: string) =>
    `--b\r\nContent-Disposition: form-data; name="f"; filename="a"${headers}\r\n\r\nYQ==`;
  const labelled = { 'Content-Type': 'multipart/form-data; boundary=b' };

  test.each([
    ['two files', formOf(file, file), {}, 415, /more than one part/],
    ['a file and then a field', formOf(Buffer.alloc(2 << 20), 'text'), {}, 415, /more than one part/],
    ['only a field', formOf('text'), {}, 415, /not a file/],
    ['nothing', '--b--\r\n', labelled, 415, /no (file|part)/],
    ['no boundary', 'text', { 'Content-Type': 'multipart/form-data' }, 415, /boundary/],
    ['another boundary', 'text', labelled, 415, /boundary/],
    ['no file chosen', `${part('').replace('"a"', '""')}\r\n--b--`, labelled, 415, /no name/],
    ['no end', part(''), labelled, 400, /last boundary/],
    ['base64', `${part('\r\nContent-Transfer-Encoding: base64')}\r\n--b--`, labelled, 415, /base64/],
  ])('with %s is refused', async (_what, body, headers, status, detail) => {
    await (await start()).expectRefused(body, headers, status, detail);
  });
});

describe('JSON', () => {
  const text = '{"metadata":"café €"}';

  test.each([
    ['in windows-1252', 'windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['in ISO-8859-1 under a quoted label', '"ISO-8859-1"', Buffer.from(text.replace('€', '\\u20ac'), 'latin1')],
    ['in UTF-8 under the label iso-8859-1', 'iso-8859-1', Buffer.from(text)],
    ['in UTF-16LE', 'utf-16le', Buffer.from(text, 'utf16le')],
    ['in UTF-16LE that holds only ASCII', 'utf-16le', Buffer.from('{"metadata":"caf\\u00e9 \\u20ac"}', 'utf16le')],
    ['in UTF-16BE under the label utf-16', 'utf-16', Buffer.from(text, 'utf16le').swap16()],
    ['in UTF-8 under the label utf-16', 'utf-16', Buffer.from(text)],
  ])('%s is read correctly', async (_what, charset, body) => {
    const { alice, send } = await start();
    await send('POST', '/nfs/directory/app/a', body, { 'Content-Type': `application/json; charset=${charset}` });
    expect((await alice.get('/nfs/directory/app/a').expect(200)).body.info.metadata).toBe('café €');
  });

  test('in a character set that no one knows is refused by name', async () => {
    const { send } = await start();
    const reply = await send('POST', '/nfs/directory/app/a', Buffer.from(text, 'latin1'), {
      'Content-Type': 'text/json; charset=martian',
    });
    expect((await reply.json()).detail).toContain('martian');
  });

  test.each([
    ['a multipart form', formOf(randomBytes(50)), /multipart form.*takes JSON/],
    ['a URL-encoded form', new URLSearchParams({ metadata: 'a' }), /URL-encoded form.*takes JSON/],
    ['an object turned into a string', '[object Object]', /JSON\.stringify/],
    ['a JavaScript literal', '{metadata:a}', /double quotes/],
  ])('that is really %s is refused with a hint', async (_what, body, detail) => {
    const reply = await (await start()).send('POST', '/nfs/directory/app/a', body);
    expect([reply.status, (await reply.json()).detail]).toEqual([400, expect.stringMatching(detail)]);
  });

  test('counts against its limit as decoded', async () => {
    const { alice } = await start({ maxBodyBytes: '1kB' });
    const call = alice.post('/nfs/directory/app/a').set('Content-Encoding', 'gzip');
    await call.send(gzipSync(' '.repeat(1001))).expect(refused(413, 400, /--max-body-bytes/));
  });
});
