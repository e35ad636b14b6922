import { describe, expect, test } from 'vitest';
import { type Client, refused, startLauncher } from '../support/launcher';

const RECORD = '/v1/structured-data/a';

const start = async () => {
  const network = await startLauncher();
  return { ...network, alice: await network.as('alice') };
};

describe('an option of /v1 is understood', () => {
  test.each([
    ['?encryption=SYMMETRIC', {}],
    ['?ENCRYPTION=symmetric&Encryption=symmetric', {}],
    ['?encrypt=SYMMETRIC', {}],
    ['', { 'X-Encryption': 'SYMMETRIC' }],
  ])('as %s %j, and so encrypts', async (query, headers) => {
    const { alice } = await start();
    await alice
      .put(RECORD + query)
      .set(headers)
      .send('secret')
      .expect(201);
    expect((await alice.get(`${RECORD}/record`)).body.cipher).toBe('symmetric');
  });

  test.each([
    ['?Namespace=shop&TYPETAG=501', {}],
    ['?namespace=shop&namespace=shop&type_tag=501', {}],
    ['?name-space=shop&Tag-Type=501', {}],
    ['?_=1718&note=x', { 'X-Namespace': 'shop', TypeTag: '501' }],
  ])('as %s %j', async (query, headers) => {
    const { alice } = await start();
    expect(
      (
        await alice
          .put(RECORD + query)
          .set(headers)
          .expect(201)
      ).body,
    ).toMatchObject({ namespace: 'shop', typeTag: 501 });
  });

  test.each([
    ['?private', {}, {}],
    ['?isPrivate=TRUE', {}, {}],
    ['', { 'Is-Private': 'true' }, {}],
    ['', {}, { isprivate: true }],
  ])('as %s %j %j, and so makes a list private', async (query, headers, body) => {
    const { alice } = await start();
    await alice
      .put(`/v1/appendable-data/a${query}`)
      .set(headers)
      .send(body)
      .expect(201)
      .expect('Location', /private=true/);
  });

  test('as If-Match in the query, on an append and on a batch', async () => {
    const { alice } = await start();
    for (const family of ['structured', 'appendable', 'mutable']) await alice.put(`/v1/${family}-data/a`).expect(201);
    const actions = [{ action: 'insert', key: 'k', content: '' }];
    for (const [version, statuses] of [
      [7, [412, 412, 412]],
      [0, [200, 201, 200]],
    ] as const) {
      await alice.put(`${RECORD}?ifMatch=${version}`).expect(statuses[0]);
      await alice.post('/v1/appendable-data/a').set('If-Match', `"${version}"`).expect(statuses[1]);
      await alice.patch(`/v1/mutable-data/a/entries?if-match=${version}`).send({ actions }).expect(statuses[2]);
    }
  });

  test('as Owners on appendable data', async () => {
    const { alice, as } = await start();
    const { signKey } = (await (await as('bob')).get('/v1/identity')).body;
    await alice.put('/v1/appendable-data/a').set('Owners', signKey).expect(201);
    expect((await alice.get('/v1/appendable-data/a')).body.owners).toEqual([signKey]);
  });
});

test.each<[string, (app: Client) => ReturnType<Client['put']>, RegExp]>([
  ['a misspelt query option', (app) => app.put(`${RECORD}?encrypton=SYMMETRIC`), /"encrypton".*"Encryption"/],
  ['a shortened option name', (app) => app.put(`${RECORD}?tag=501`), /"typeTag"/],
  ['an option of another kind of data', (app) => app.put(`${RECORD}?private=true`), /"private".*takes/],
  ['a query that is not UTF-8', (app) => app.put(`${RECORD}?namespace=caf%E9`), /percent-encoded UTF-8/],
  ['two spellings of an option that disagree', (app) => app.put(`${RECORD}?namespace=a&NAMESPACE=b`), /agree/],
  ['a repeated option', (app) => app.put(`${RECORD}?namespace=a&namespace=b`), /only once/],
  [
    'a query and a header that disagree',
    (app) => app.put(`${RECORD}?encryption=NONE`).set('Encryption', 'SYMMETRIC'),
    /agree/,
  ],
  ['a data version on a delete', (app) => app.delete(`${RECORD}?dataVersion=0`).set('If-Match', '*'), /"dataVersion"/],
  ['version in place of dataVersion', (app) => app.get(`${RECORD}?version=0`), /"dataVersion"/],
  [
    'its token in the query',
    (app) => app.get(`${RECORD}?access_token=abc`).unset('Authorization'),
    /Authorization: Bearer/,
  ],
  ['offset in place of after', (app) => app.get('/v1/structured-data?offset=5'), /"after"/],
  ['a body field in the query', (app) => app.put('/v1/mutable-data/a?signedEntries=false'), /JSON body/],
  ['Encryption on mutable data', (app) => app.put('/v1/mutable-data/a').set('Encryption', 'SYMMETRIC'), /"encryption"/],
  ['an encrypt flag that names no cipher', (app) => app.put(`${RECORD}?encrypt`), /Encryption must be one of/],
  ['a private flag on structured data', (app) => app.put(`${RECORD}?private`), /"private"/],
  [
    'an Encrypted header that names no cipher',
    (app) => app.put(RECORD).set('Encrypted', 'true'),
    /Encryption must be one of/,
  ],
  ['a misspelt header', (app) => app.put(RECORD).set('Encyption', 'SYMMETRIC'), /"Encryption"/],
  [
    'a Content-Range on a write',
    (app) => app.put(RECORD).set('Content-Range', 'bytes 5-9/20').send('three'),
    /"content-range"/,
  ],
  ['an option on a route that takes none', (app) => app.post('/_admin/reset?account=bob'), /"account".*takes none/],
  [
    'entries in the body of a create',
    (app) => app.put('/v1/mutable-data/a').send({ entries: {} }),
    /"entries".*signedEntries/,
  ],
  ['private in place of isPrivate', (app) => app.put('/v1/appendable-data/a').send({ private: true }), /"isPrivate"/],
  [
    'value in place of content',
    (app) => app.patch('/v1/mutable-data/a/entries').send({ actions: [{ action: 'insert', key: 'k', value: '' }] }),
    /"content"/,
  ],
  ['url in place of path', (app) => app.post('/_admin/faults').send({ url: '/v1', errorCode: -28 }), /"url".*"path"/],
  ['advanceSeconds in the query', (app) => app.post('/_admin/clock?advanceSeconds=5'), /JSON body/],
  ['user in place of account', (app) => app.post('/_admin/tokens').send({ user: 'bob' }), /"account"/],
  ['search in place of q', (app) => app.get('/_admin/records?search=a'), /"q"/],
])('a request with %s is refused, and changes nothing', async (_what, call, detail) => {
  const { alice, launcher } = await start();
  expect((await call(alice).expect(refused(400, 400))).body.detail).toMatch(detail);
  expect([(await launcher.records()).records, launcher.faults()]).toEqual([[], []]);
});

test('the v0.6 routes ignore what they do not know', async () => {
  const { alice } = await start();
  await alice.post('/nfs/directory/app/a?isPrivate=true&encrypton=1').send({ IsPrivate: true, url: '/' }).expect(200);
  expect((await alice.get('/nfs/directory/app/a')).body.info.isPrivate).toBe(false);
});

describe("a fault's path", () => {
  test.each([
    ['/nfs/*', '/nfs/directory/app', true],
    ['/nfs/*', '/health', false],
    ['/nfs/directory/app/', '/nfs/directory/app', true],
    ['*/a b', '/0.5/nfs/file/app/A%20B', true],
    ['/nfs/*/app/*.png', '/nfs/file/app/x/y.png', true],
    ['/nfs/*/app/*.png', '/nfs/file/app/xpng', false],
    ['/nfs/file/app/caf%C3%A9', '/nfs/file/app/caf%c3%a9', true],
  ])('%s against %s: %s', async (path, asked, fires) => {
    const { alice, launcher } = await start();
    launcher.addFault({ path, errorCode: -28 });
    expect((await alice.get(asked)).body.errorCode === -28).toBe(fires);
  });

  test.each([{ path: '/v1?a=b' }, { path: '/nfs/:root' }, { path: '/v1/.*' }, { method: 'OPTIONS' }, { url: '/v1' }])(
    'that could never match is refused: %j',
    async (rule) => {
      const { launcher } = await startLauncher();
      expect(() => launcher.addFault({ ...rule, errorCode: -28 })).toThrow(Object.keys(rule)[0]);
    },
  );
});
