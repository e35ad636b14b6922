import type { Test } from 'supertest';
import { describe, expect, test } from 'vitest';
import { Draft } from '../support/drafts';
import { base64, type Client, handleFrom, nameOf, refused } from '../support/launcher';
import { startWithParties } from '../support/parties';

const NAME = nameOf('note');
const STORED = '/v1/structured-data/note?namespace=GLOBAL';

async function handleInHeader(request: Test) {
  const handle = (await request.expect(200)).get('Handle-Id');
  expect(handle).toMatch(/^[1-9]\d*$/);
  return handle!;
}

describe('/structured-data', () => {
  test('creates from the body, and then saves each PUT as the next version', async () => {
    const { alice, anonymous } = await startWithParties();
    const handle = await handleInHeader(alice.post(`/structured-data/${NAME}`).type('json').send('{not json'));
    await anonymous.get(STORED).expect(200, Buffer.from('{not json'));
    await alice.put(`/structured-data/${handle}`).send('two').expect(200, 'OK');
    await alice.put(`/structured-data/${handle}`).send('three').expect(200);
    await anonymous.get(STORED).expect(200, Buffer.from('three')).expect('ETag', '"2"');
    await alice.post(`/structured-data/${NAME}`).send('again').expect(refused(400, -23));
  });

  test('fetches by name with HEAD, into a handle that an owner alone can save', async () => {
    const { alice, bob, anonymous } = await startWithParties();
    const fetchAs = (client: Client) => client.head(`/structured-data/handle/${NAME}`);
    await fetchAs(anonymous).expect(404);
    await alice.post(`/structured-data/${NAME}`).send('one').expect(200);
    await fetchAs(anonymous).expect(200).expect('Is-Owner', 'false').expect('Version', '0');
    await fetchAs(anonymous).set('Tag-Type', '501').expect(404);

    const atBob = await handleInHeader(fetchAs(bob));
    await bob.put(`/structured-data/${atBob}`).send('stolen').expect(refused(400, -25));
    await bob.get(`/structured-data/${atBob}`).expect(200, Buffer.from('one'));
    const current = await handleInHeader(fetchAs(alice).expect('Is-Owner', 'true'));
    const stale = await handleInHeader(fetchAs(alice));
    await alice.put(`/structured-data/${current}`).send('two').expect(200);
    await alice.put(`/structured-data/${stale}`).send('lost').expect(refused(400, -25));
    await anonymous.get(STORED).expect(200, Buffer.from('two'));
  });

  test.each(['', '/versions'])('gives the metadata at HEAD /structured-data%s/:h', async (segment) => {
    const { alice } = await startWithParties();
    const versioned = await handleInHeader(alice.post(`/structured-data/${NAME}`).set('Type-Tag', '501').send('one'));
    await alice.put(`/structured-data/${versioned}`).send('two').expect(200);
    await alice.post(`/structured-data/${versioned}`).expect(200);
    const { headers } = await alice.head(`/structured-data${segment}/${versioned}`).expect(200);
    expect(headers).toMatchObject({ 'is-owner': 'true', version: '2', 'version-number': '2', 'versions-length': '2' });

    const plain = await handleInHeader(alice.post(`/structured-data/${NAME}`));
    const response = await alice.head(`/structured-data${segment}/${plain}`).expect(200);
    expect(response.get('Versions-Length')).toBeUndefined();
    await alice.head(`/structured-data${segment}/1`).expect(400);
  });
});

test('/appendable-data/:name creates and saves from the usual JSON', async () => {
  const { alice, bob } = await startWithParties();
  const options = { filterType: 'WHITE_LIST', filterKeys: [await handleFrom(alice.get('/sign-key'))] };
  const handle = await handleInHeader(alice.post(`/appendable-data/${NAME}`).send(options));
  const { body } = await bob.get('/v1/appendable-data/note?namespace=GLOBAL').expect(200);
  expect(body).toMatchObject({ version: 0, filterType: 'WhiteList', filterKeys: [alice.signKey] });
  await alice.post(`/appendable-data/${handle}`).expect(200);
  await alice.post(`/appendable-data/${NAME}`).expect(refused(400, -23));
  await alice
    .post(`/appendable-data/${NAME}`)
    .send({ isPrivate: 'yes' })
    .expect(refused(400, 400, /isPrivate/));
});

describe('/structuredData', () => {
  test('works through a data-id handle, which always sees what is stored', async () => {
    const { alice, bob, anonymous } = await startWithParties();
    const reader = await handleInHeader(anonymous.get(`/structuredData/handle/${NAME}`).set('Tag-Type', '15001'));
    await anonymous.get(`/structuredData/${reader}`).expect(refused(404, -18));
    await alice.put(`/structuredData/${reader}`).send('early').expect(refused(404, -22));

    const writer = await handleInHeader(alice.post(`/structuredData/${NAME}/`).set('Tag-Type', '15001').send('one'));
    await alice.get(`/structured-data/handle/${writer}`).expect(200);
    await alice.put(`/structuredData/${writer}`).send('two').expect(200, 'OK');
    await bob.put(`/structuredData/${reader}`).send('stolen').expect(refused(400, -25));
    await anonymous.get(`/structuredData/${reader}`).expect(200, Buffer.from('two')).expect('Version', '1');

    await anonymous.delete(`/dataId/${reader}`).expect(200, 'OK');
    await anonymous.delete(`/dataId/${reader}`).expect(refused(400, -1514));
    await anonymous.get(`/structuredData/${reader}`).expect(refused(400, -1514));
  });

  test('refuses a name of another length, a data id of another kind and content past the record', async () => {
    const { alice } = await startWithParties();
    await alice.post('/structuredData/c2hvcnQ=').expect(refused(400, 400, /'name'/));
    await alice.get('/structuredData/handle/c2hvcnQ=').expect(refused(400, 400, /'name'/));
    const list = await handleFrom(alice.post('/data-id/appendable-data').send({ name: NAME }));
    await alice.get(`/structuredData/${list}`).expect(refused(400, -5));
    await alice.put(`/structuredData/${list}`).expect(refused(400, -5));
    const large = alice.post(`/structuredData/${NAME}`).set('Tag-Type', '15001').send(Buffer.alloc(102_400));
    await large.expect(refused(400, -29));
    await alice.get(`${STORED}&typeTag=15001`).expect(refused(404, -18));
  });
});

test('every write needs the low-level permission', async () => {
  const { anonymous, as } = await startWithParties();
  const limited = await as('alice', { permissions: [] });
  for (const [method, url] of [
    ['post', `/structured-data/${NAME}`],
    ['post', `/appendable-data/${NAME}`],
    ['post', `/structuredData/${NAME}`],
    ['put', '/structuredData/1'],
  ] as const) {
    await anonymous[method](url).expect(refused(401, 400));
    await limited[method](url).expect(refused(403, 400));
  }
});

describe.each([
  ['a leading slash', `/${'A'.repeat(42)}=`],
  ['repeated slashes and a plus', `//a+b///${'Q'.repeat(35)}=`],
  ['nothing but slashes', `${'/'.repeat(42)}8=`],
  ["a route's word", `handle/${'A'.repeat(36)}=`],
  ['nothing but digits', `${'1'.repeat(42)}0=`],
])('a name with %s', (_, name) => {
  const hex = Buffer.from(name, 'base64').toString('hex');

  test.each([
    ['raw', name],
    ['raw, before a trailing slash', `${name}/`],
    ['percent-encoded', encodeURIComponent(name)],
  ])('reaches its record when sent %s', async (_how, spelled) => {
    const { alice } = await startWithParties();
    await alice.post(`/structured-data/${spelled}`).send('one').expect(200);
    await alice.post(`/0.5/structuredData/${spelled}`).set('Tag-Type', '501').send('two').expect(200);
    await alice.post(`/appendable-data/${spelled}`).expect(200);
    await alice.get(`/v1/structured-data/${hex}?namespace=RAW`).expect(200, Buffer.from('one'));
    await alice.get(`/v1/appendable-data/${hex}?namespace=RAW`).expect(200);
    await alice.head(`/structured-data/handle/${spelled}`).expect(200);
    const id = await handleInHeader(alice.get(`/structuredData/handle/${spelled}`).set('Tag-Type', '501'));
    await alice.get(`/structuredData/${id}`).expect(200, Buffer.from('two'));
  });
});

describe('the option headers', () => {
  test.each([
    ['none', 'plain'],
    ['PLAIN', 'plain'],
    ['Symmetric', 'symmetric'],
    ['ASYMMETRIC', 'asymmetric'],
    ['hybrid', 'asymmetric'],
  ])('take Encryption: %s as %s', async (word, cipher) => {
    const { alice, bob } = await startWithParties();
    await alice.post(`/structured-data/${NAME}`).set('Encryption', word).send('secret').expect(200);
    const { body } = await bob.get('/v1/structured-data/note/record?namespace=GLOBAL').expect(200);
    expect(body.cipher).toBe(cipher);
    await alice.get(STORED).expect(200, Buffer.from('secret'));
    await bob.get(STORED).expect(cipher === 'plain' ? 200 : 403);
  });

  test('encrypt to the key of Encrypt-Key-Handle', async () => {
    const { alice, bob } = await startWithParties();
    const inbox = await (await Draft.create(bob, 'appendable-data', 'inbox', { isPrivate: true })).passTo(alice);
    const key = await handleFrom(alice.get(inbox.url('encrypt-key')));
    const create = (handle: number) =>
      alice.post(`/structuredData/${NAME}`).set({ Encryption: 'HYBRID', 'Encrypt-Key-Handle': String(handle) });
    await create(1).expect(refused(400, -1518));
    await create(key).send('for bob').expect(200);
    await bob.get(STORED).expect(200, Buffer.from('for bob'));
    await alice.get(STORED).expect(refused(403, -4));
  });

  test.each([
    ['Tag-Type', { 'Tag-Type': 'undefined' }],
    ['Tag-Type', { 'Tag-Type': '-1' }],
    ['Tag-Type', { 'Tag-Type': '14999' }],
    ['Type-Tag', { 'Type-Tag': '5.5' }],
    ['Type-Tag', { 'Tag-Type': '500', 'Type-Tag': '501' }],
    ['Encryption', { Encryption: 'ROT13' }],
    ['Encryption', { Encryption: 'NONE', 'Encrypt-Key-Handle': '1' }],
    ['Encrypt-Key-Handle', { Encryption: 'HYBRID', 'Encrypt-Key-Handle': 'null' }],
  ])('name %s in refusing %j', async (header, headers) => {
    const { alice, launcher } = await startWithParties();
    for (const url of [`/structured-data/${NAME}`, `/structuredData/${NAME}`, '/structured-data', STORED]) {
      const request = url === STORED ? alice.put(url) : alice.post(url);
      const { body } = await request.set(headers).send({ name: NAME }).expect(refused(400, 400));
      expect(body.detail).toContain(header);
    }
    expect((await launcher.records()).records).toEqual([]);
  });

  test('name Type-Tag in refusing a tag that cannot be created', async () => {
    const { alice } = await startWithParties();
    for (const request of [alice.post(`/structuredData/${NAME}`), alice.put(STORED)]) {
      const { body } = await request.set('Type-Tag', '7').expect(refused(400, 400, 'Invalid tag type specified'));
      expect(body.detail).toContain('Type-Tag');
    }
  });

  test('apply to the JSON routes where the body is silent', async () => {
    const { alice, anonymous } = await startWithParties();
    const made = alice.post('/structured-data').set({ 'Tag-Type': '501', Encryption: 'SYMMETRIC' });
    const url = `/structured-data/${await handleFrom(made.send({ name: NAME, data: base64('one') }))}`;
    await alice
      .patch(url)
      .set('Encryption', 'ASYMMETRIC')
      .send({ data: base64('two') })
      .expect(200);
    await alice.put(url).expect(200);
    const id = await handleFrom(anonymous.post('/data-id/structured-data').set('Tag-Type', '501').send({ name: NAME }));
    const fetched = await handleFrom(anonymous.get(`/structured-data/handle/${id}`));
    await anonymous.get(`/structured-data/${fetched}/0`).expect(refused(400, -1520));
    await anonymous.get(`/structured-data/${fetched}/1`).expect(refused(400, -1520));
    await alice.get(`/structured-data/${fetched}/1`).expect(200, Buffer.from('two'));
  });

  test('may agree with the body, but not contradict it', async () => {
    const { alice } = await startWithParties();
    const body = { name: NAME, typeTag: 501, data: '', cipherOpts: await handleFrom(alice.get('/cipher-opts/PLAIN')) };
    const create = (headers: Record<string, string>) => alice.post('/structured-data').set(headers).send(body);
    const draft = await handleFrom(create({ 'Tag-Type': '501', Encryption: 'NONE' }));
    const badTag = refused(400, 400, /'Tag-Type'/);
    const badCipher = refused(400, 400, /'Encryption'/);
    await create({ 'Tag-Type': '500' }).expect(badTag);
    await create({ Encryption: 'SYMMETRIC' }).expect(badCipher);
    await alice.post('/data-id/structured-data').set('Tag-Type', '500').send(body).expect(badTag);
    await alice.patch(`/structured-data/${draft}`).set('Encryption', 'SYMMETRIC').send(body).expect(badCipher);
    expect((await alice.get(`/structured-data/metadata/${draft}`)).body.dataVersionLength).toBe(1);
  });
});

describe.each(['NONE', 'SYMMETRIC'])('under Encryption: %s', (Encryption) => {
  const content = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const headers = { 'Tag-Type': '15001', Encryption };

  const writers = {
    async handles(app: Client) {
      const cipherOpts = await handleFrom(app.get(`/cipher-opts/${Encryption.replace('NONE', 'PLAIN')}`));
      await Draft.create(app, 'structured-data', 'note', { typeTag: 15001, cipherOpts, data: base64(content) });
    },
    headers: (app: Client) => app.post(`/structuredData/${NAME}`).set(headers).send(content).expect(200),
    '/v1': (app: Client) => app.put(STORED).set(headers).send(content).expect(201),
  };

  test.each(Object.entries(writers))('a record written through %s reads the same in every style', async (_, write) => {
    const { alice } = await startWithParties();
    await write(alice);
    const draft = await Draft.fetch(alice, 'structured-data', 'note', { typeTag: 15001 });
    await alice.get(draft.url()).expect(200, content).expect('Version', '0').expect('Is-Owner', 'true');
    const id = await handleInHeader(alice.get(`/structuredData/handle/${NAME}`).set(headers));
    await alice.get(`/structuredData/${id}`).expect(200, content).expect('Version', '0').expect('Is-Owner', 'true');
    await alice.get(STORED).set(headers).expect(200, content).expect('ETag', '"0"');
  });
});
