import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import type { LauncherOptions } from '../../../src';
import { filesOf, invalid, missingParameters } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';

const MiB = 1024 * 1024;
const START = '2016-12-21T00:00:00.000Z';
const CONTENTS = { docs: null, 'a.txt': 'a', 'b.txt': 'b' };

async function start(options: LauncherOptions = {}) {
  const network = await startLauncher({ now: () => Date.parse(START), ...options });
  const alice = await network.as('alice');

  /** An upload that the launcher has begun to read, and that the test ends when it chooses. */
  async function beginUpload(name: string, firstPart: Buffer) {
    const headers = { Authorization: `Bearer ${alice.token}` };
    const upload = request(`${network.url}/nfs/file/app/${name}`, { method: 'POST', headers });
    const arrived = once(network.launcher.server, 'request');
    upload.write(firstPart);
    const [incoming] = (await arrived) as [IncomingMessage];
    await vi.waitFor(() => expect(incoming.readableDidRead).toBe(true), 30_000);
    return upload;
  }

  return { ...network, alice, files: filesOf(alice), beginUpload };
}

describe('a file', () => {
  test.each(['get', 'head'] as const)('answers %s with its times, metadata and size, sandboxed', async (method) => {
    const { alice, files } = await start();
    await files.write('page.html', '<p>Hi').set('Metadata', 'a page').expect(200, 'OK');
    const { headers } = await alice[method]('/nfs/file/app/page.html').expect(200);
    expect(headers).toMatchObject({
      'content-type': 'text/html',
      'content-length': '5',
      'content-range': 'bytes 0-4/5',
      'accept-ranges': 'bytes',
      'created-on': START,
      'last-modified': START,
      metadata: 'a page',
      'content-security-policy': 'sandbox',
      'x-content-type-options': 'nosniff',
    });
    expect(headers).not.toHaveProperty('metadata-encoding');
  });

  test('may be empty, and has a Metadata header even with none', async () => {
    const { alice, files } = await start();
    await alice.post('/nfs/file/app/empty').expect(200);
    const { headers } = await files.read('empty').expect(200);
    expect(headers).toMatchObject({ 'content-length': '0', 'content-range': 'bytes 0-0/0', metadata: '' });
    expect((await files.list()).body.files[0].size).toBe(0);
  });

  test.each([
    ['a.PNG', 'image/png'],
    ['a.tar.json', 'application/json'],
    ['a.unheard-of', 'application/octet-stream'],
    ['html', 'application/octet-stream'],
  ])('named %s has the type %s', async (name, type) => {
    const { files } = await start();
    await files.write(name, '1').expect(200);
    expect((await files.read(name).expect(200)).type).toBe(type);
  });

  test.each(['application/json', 'text/plain; charset=utf-16', 'application/x-www-form-urlencoded', 'plain/text'])(
    'is stored byte for byte when it is labelled %s',
    async (type) => {
      const { url, alice, files } = await start();
      const body = Buffer.from([0xef, 0xbb, 0xbf, 0x7b, 0x0d, 0x0a, 0x00, 0xff]);
      const headers = { Authorization: `Bearer ${alice.token}`, 'Content-Type': type };
      await fetch(`${url}/nfs/file/app/odd`, { method: 'POST', headers, body });
      await files.read('odd').expect(200, body);
    },
  );

  test('keeps its content and its time of creation through a rename and new metadata', async () => {
    const { launcher, files } = await start();
    await files.fill({ 'a.txt': 'a' });
    await launcher.advanceClock(60);
    await files.modify('file', 'a.txt', { name: 'b.css', metadata: 'new' }).expect(200, 'OK');
    expect((await files.list()).body.files).toEqual([
      { name: 'b.css', metadata: 'new', size: 1, createdOn: START, modifiedOn: '2016-12-21T00:01:00.000Z' },
    ]);
    await files
      .read('b.css')
      .expect(200, Buffer.from('a'))
      .expect('Content-Type', /^text\/css/);
  });

  test('is gone once deleted, for HEAD too, and its name is free', async () => {
    const { alice, files } = await start();
    await files.fill({ 'a.txt': 'old' });
    await files.remove('file', 'a.txt').expect(200, 'OK');
    await alice.head('/nfs/file/app/a.txt').expect(404);
    await files.fill({ 'a.txt': 'new' });
    expect(await files.contents()).toEqual({ 'a.txt': 'new' });
  });

  test.each([
    ['post', 'file/app/a.txt', {}, refused(400, -505, 'NfsError::FileAlreadyExistsWithSameName')],
    ['post', 'file/app/docs', {}, refused(400, -505)],
    ['post', 'file/app/absent/a.txt', {}, refused(404, -1502)],
    ['post', 'file/app/', {}, missingParameters],
    ['get', 'file/app/absent', {}, refused(404, -1503, 'FfiError::InvalidPath')],
    ['get', 'file/app/docs', {}, refused(404, -1503)],
    ['get', 'file/app/absent/a.txt', {}, refused(404, -1502)],
    ['put', 'file/metadata/app/absent', { name: 'new' }, refused(404, -1503)],
    ['put', 'file/metadata/app/a.txt', { name: 'b.txt' }, refused(400, -505)],
    ['put', 'file/metadata/app/a.txt', {}, missingParameters],
    ['put', 'file/metadata/app/a.txt', { name: true }, invalid('name')],
    ['put', 'file/metadata/app/a.txt', { name: 'new', metadata: [] }, invalid('metadata')],
    ['delete', 'file/app/absent', {}, refused(404, -507, 'NfsError::FileNotFound')],
    ['delete', 'file/app/docs', {}, refused(404, -507)],
    ['delete', 'file/app/absent/a.txt', {}, refused(404, -1502)],
  ] as const)('refuses %s /nfs/%s with %j, and nothing changes', async (method, path, body, refusal) => {
    const { alice, files } = await start();
    await files.fill(CONTENTS);
    await alice[method](`/nfs/${path}`).send(body).expect(refusal);
    expect(await files.contents()).toEqual(CONTENTS);
  });
});

describe('an upload', () => {
  test('that is aborted leaves no file, and the name free', async () => {
    const { launcher, files, beginUpload } = await start();
    const upload = await beginUpload('big', randomBytes(MiB + 1));
    await once(upload.destroy(), 'error');
    await vi.waitFor(() => expect(launcher.requests()).toMatchObject([{ method: 'POST', status: 400 }]), 30_000);
    expect(await files.contents()).toEqual({});
    await files.write('big', 'second try').expect(200);
  });

  test('that races another for one name wins whole, or is refused', async () => {
    const { files, beginUpload } = await start();
    const contents = [randomBytes(2 * MiB + 5), randomBytes(2 * MiB + 5)];
    const uploads = [];
    for (const content of contents) uploads.push(await beginUpload('prize', content.subarray(0, MiB)));
    const replies = await Promise.all(
      uploads.map(async (upload, index) => (await once(upload.end(contents[index]!.subarray(MiB)), 'response'))[0]),
    );
    const winner = replies.findIndex(({ statusCode }) => statusCode === 200);
    expect(await json(replies[1 - winner])).toMatchObject({ errorCode: -505 });
    expect((await files.read('prize')).body.equals(contents[winner])).toBe(true);
  });

  test('into a directory that is deleted meanwhile is refused', async () => {
    const { files, beginUpload } = await start();
    await files.mkdir('docs').expect(200);
    const upload = await beginUpload('docs/late', Buffer.from('first'));
    await files.remove('directory', 'docs').expect(200);
    const [reply] = await once(upload.end('last'), 'response');
    expect(await json(reply)).toMatchObject({ errorCode: -1502 });
    expect(await files.contents()).toEqual({});
  });

  test('past the limit is refused by name, whether or not it announces its length', async () => {
    const { files, beginUpload } = await start({ maxFileBytes: 8 });
    await files.write('announced', '123456789').expect(refused(413, 400, /--max-file-bytes/));
    const [reply] = await once((await beginUpload('chunked', Buffer.from('1234'))).end('56789'), 'response');
    expect(await json(reply)).toMatchObject({ description: expect.stringContaining('--max-file-bytes') });
    await files.write('fits', '12345678').expect(200);
    expect(await files.contents()).toEqual({ fits: '12345678' });
  });
});

describe('ranges', () => {
  test('give exactly their bytes on each side of a chunk edge', async () => {
    const { files } = await start();
    const content = randomBytes(2 * MiB + 10);
    await files.write('big', content).expect(200);
    const edges = [0, MiB - 1, MiB, 2 * MiB - 1, 2 * MiB, content.length - 1];
    for (const [first, last] of edges.flatMap((a) => edges.filter((b) => b >= a).map((b) => [a, b] as const))) {
      const { body } = await files
        .read('big')
        .set('Range', `bytes=${first}-${last}`)
        .expect(206)
        .expect('Content-Range', `bytes ${first}-${last}/${content.length}`);
      expect(body.equals(content.subarray(first, last + 1)), `${first}-${last}`).toBe(true);
    }
  });

  test.each([
    ['bytes=2-4', false, '234'],
    ['bytes=7-99', false, '789'],
    ['bytes=8-', false, '89'],
    ['bytes=-2', false, '89'],
    ['bytes=2-4', true, '23'],
  ])('%s, with legacyRanges %s, is "%s"', async (range, legacyRanges, part) => {
    const { files } = await start({ legacyRanges });
    await files.fill({ digits: '0123456789' });
    await files.read('digits').set('Range', range).expect(206, Buffer.from(part));
  });

  test('are refused past the end, and in another unit', async () => {
    const { alice, files } = await start();
    await files.fill({ digits: '0123456789' });
    const read = (range: string) => alice.get('/nfs/file/app/digits').set('Range', range);
    await read('bytes=10-')
      .expect('Content-Range', 'bytes */10')
      .expect(refused(416, 400, 'Invalid range specified'));
    await read('lines=0-1').expect(invalid('range'));
  });
});
