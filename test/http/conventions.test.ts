import { describe, expect, test } from 'vitest';
import { base64, handleFrom, refused, startLauncher } from '../support/launcher';
import { invalid, NAME, savedStructured, structuredDraft, textAt, bytesAt } from '../support/low-level';

const start = async () => (await startLauncher()).as('alice');

describe('paths', () => {
  test.each(['', '/0.5', '/0.6'])(
    'answer under "%s", in any case, with a trailing slash or a query',
    async (prefix) => {
      const alice = await start();
      const draft = await structuredDraft(alice, 'one');
      for (const path of [`/structured-data/metadata/${draft}`, `/Structured-DATA/MetaData/${draft}`]) {
        for (const suffix of ['', '/', '?unknown=%']) {
          await alice.get(prefix + path + suffix).expect(200, { isOwner: true, version: 0 });
        }
      }
    },
  );

  test.each([
    ['get', '/nothing'],
    ['get', '/0.7/health'],
    ['get', '/0.5/0.5/health'],
    ['get', '/%zz'],
    ['patch', '/auth'],
    ['post', '/structured-data/1/2/3'],
  ] as const)('%s %s is not an endpoint', async (method, path) => {
    const { anonymous } = await startLauncher();
    await anonymous[method](path).expect(refused(404, 404, 'Endpoint Not Found'));
  });

  test('/health needs no token, under any Host that is not a site', async () => {
    const { anonymous } = await startLauncher();
    for (const host of ['localhost', 'launcher:8100', 'api.safenet']) {
      await anonymous.get('/health').set('Host', host).expect(200, 'OK');
    }
  });
});

describe('fields', () => {
  const BYTES = Buffer.from('fbfffe3e3ffbff', 'hex');

  test.each([
    ['standard base64', '+//+Pj/7/w=='],
    ['unpadded base64', '+//+Pj/7/w'],
    ['URL-safe base64', '-__-Pj_7_w=='],
    ['wrapped base64', '+//+\r\nPj/7\n/w==\n'],
    ["a Buffer's JSON", BYTES.toJSON()],
  ])('take bytes as %s', async (_, data) => {
    const alice = await start();
    expect(await bytesAt(alice, `/structured-data/${await structuredDraft(alice, '', { data })}`)).toEqual(BYTES);
  });

  test.each(
    [
      'aGk !',
      'aG k=',
      'aGk=aGk=',
      'aGk==',
      'aGkhx',
      'héhé',
      1234,
      true,
      [104, 105],
      { type: 'Buffer', data: [256] },
      { type: 'Buffer', data: ['1'] },
      { data: [1] },
    ].map((data) => [data]),
  )('do not take %j for bytes', async (data) => {
    const alice = await start();
    await alice
      .post('/structured-data')
      .send({ name: NAME, data })
      .expect(refused(400, 400, invalid('data')));
  });

  test.each(['', ' 5', '0x10', '1e3', 1.5, true, [5]].map((value) => [value]))(
    'do not take %j for a version',
    async (version) => {
      const alice = await start();
      await alice
        .post('/structured-data')
        .send({ name: NAME, version })
        .expect(refused(400, 400, invalid('version')));
    },
  );

  test('take numbers and handles as decimal strings', async () => {
    const alice = await start();
    const cipherOpts = String(await handleFrom(alice.get('/cipher-opts/SYMMETRIC')));
    const draft = await structuredDraft(alice, 'one', { typeTag: '501', version: '7', cipherOpts });
    await alice.get(`/structured-data/metadata/${draft}`).expect({ isOwner: true, version: 7, dataVersionLength: 1 });
  });

  test('that are null are absent, and those that are unknown are ignored', async () => {
    const alice = await start();
    const fields = { typeTag: null, cipherOpts: null, data: null, version: null, colour: 'red' };
    const draft = await structuredDraft(alice, '', fields);
    await alice.get(`/structured-data/metadata/${draft}`).set('X-Unknown', '1').expect({ isOwner: true, version: 0 });
  });
});

test('checks run in order: token, permission, path, body, handles, data, operation', async () => {
  const { as, anonymous } = await startLauncher({ maxContentBytes: 10 });
  const alice = await as('alice');
  const unprivileged = await as('alice', { permissions: [] });
  const draft = await savedStructured(alice, 'one');
  for (const [client, handle, body, error] of [
    [anonymous, 'null', '{', refused(401, 400)],
    [unprivileged, 'null', '{', refused(403, 400)],
    [alice, 'null', '{', refused(400, 400, invalid('handleId'))],
    [alice, 1, '{', refused(400, 400, /^Invalid JSON/)],
    [alice, 1, { data: '!', cipherOpts: 'null' }, refused(400, 400, invalid('cipherOpts'))],
    [alice, 1, { data: '!', cipherOpts: 1 }, refused(400, -1513)],
    [alice, draft, { data: '!', cipherOpts: 1 }, refused(400, -1517)],
    [alice, draft, { data: '!'.repeat(100) }, refused(400, 400, invalid('data'))],
    [alice, draft, { data: base64('x'.repeat(11)) }, refused(413, 400)],
  ] as const) {
    await client.patch(`/structured-data/${handle}`).send(body).expect(error);
  }
  expect(await textAt(alice, `/structured-data/${draft}`)).toBe('one');
});

test('content read by handle can never run as a page', async () => {
  const alice = await start();
  await alice
    .get(`/structured-data/${await structuredDraft(alice, '<script>alert(1)</script>')}`)
    .expect('Content-Type', 'application/octet-stream')
    .expect('Content-Security-Policy', /\bsandbox\b/)
    .expect('X-Content-Type-Options', 'nosniff');
});
