import { describe, expect, test } from 'vitest';
import { filesOf, invalid, missing, serviceBody } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';

const unknownName = refused(404, -18, 'CoreError::GetFailure::GetError::NoSuchData');
const notYours = refused(404, -1002, 'DnsError::DnsRecordNotFound');
const unknownService = refused(404, -1004, 'DnsError::ServiceNotFound');

/** Alice has published her directory `site` as the service `www` of `demo`. */
async function start() {
  const network = await startLauncher();
  const alice = await network.as('alice', { permissions: [] });
  const files = filesOf(alice);
  await files.fill({ site: null, 'site/index.html': 'home', 'site/docs': null, 'site/docs/a.txt': '0123456789' });
  await alice.post('/dns').send(serviceBody('demo', '/site')).expect(200, 'OK');
  return { ...network, alice, files, bob: await network.as('bob') };
}

describe('a long name', () => {
  test.each(['abc', '0-9', 'a--b', 'x'.repeat(62)])('such as %s is registered with no services', async (name) => {
    const { bob } = await start();
    await bob.post(`/dns/${name}`).expect(200, '{}');
    await bob.get('/dns').expect(200, [name]);
    await bob.get(`/dns/${name}`).expect(200, []);
  });

  test.each(['ab', 'x'.repeat(63), 'Upper', '-abc', 'abc-', 'a.b.c', 'a_b', 'café', 'abc%0A'])(
    'such as %s cannot be registered, and is merely unknown elsewhere',
    async (name) => {
      const { bob } = await start();
      await bob.post(`/dns/${name}`).expect(invalid('longName'));
      await bob.get(`/dns/${name}`).expect(unknownName);
      await bob.delete(`/dns/${name}`).expect(notYours);
      await bob.get('/dns').expect(200, []);
    },
  );

  test('belongs to every app of its account, and no other account can take or change it', async () => {
    const { as, bob } = await start();
    const taken = refused(400, -1001, 'DnsError::DnsNameAlreadyRegistered');
    await bob.post('/dns/demo').expect(taken);
    await bob.post('/dns').send(serviceBody('demo', '/')).expect(taken);
    await bob
      .put('/dns')
      .send(serviceBody('demo', '/', 'blog'))
      .expect(notYours);
    await bob.delete('/dns/www/demo').expect(notYours);
    await bob.delete('/dns/demo').expect(notYours);
    await bob.get('/dns').expect(200, []);
    await bob.get('/dns/demo').expect(200, ['www']);
    await (await as('alice', { app: { id: 'other' } })).get('/dns').expect(200, ['demo']);
  });

  test('goes to exactly one of the accounts that ask at once', async () => {
    const { alice, bob } = await start();
    const replies = await Promise.all([alice, bob].map((client) => client.post('/dns/wanted')));
    expect(replies.map(({ body }) => body.errorCode).sort()).toEqual([-1001, undefined]);
  });

  test('is free once deleted, without its services, and its files stay', async () => {
    const { alice, bob, files } = await start();
    await alice.delete('/dns/demo').expect(200, 'OK');
    await alice.get('/dns').expect(200, []);
    await bob.post('/dns/demo').expect(200);
    await bob.get('/dns/www/demo').expect(unknownService);
    expect(await files.text('site/index.html')).toBe('home');
  });

  test.each([
    ['post', '/dns/other'],
    ['post', '/dns'],
    ['put', '/dns'],
    ['get', '/dns'],
    ['get', '/dns/demo'],
    ['delete', '/dns/demo'],
    ['delete', '/dns/www/demo'],
  ] as const)('needs a token for %s %s', async (method, path) => {
    const { anonymous, alice } = await start();
    await anonymous[method](path).expect(refused(401, 400, 'Unauthorised'));
    await alice.get('/dns/demo').expect(200, ['www']);
  });
});

describe('a service', () => {
  test('is added once, and removed without the others', async () => {
    const { alice, anonymous } = await start();
    await alice
      .put('/dns')
      .send(serviceBody('demo', 'site/docs', 'docs'))
      .expect(200, '{}');
    await alice
      .put('/dns')
      .send(serviceBody('demo', 'site', 'docs'))
      .expect(refused(400, -1003, 'DnsError::ServiceAlreadyExists'));
    await alice.get('/dns/demo').expect(200, ['www', 'docs']);
    await alice.delete('/dns/www/demo').expect(200, 'OK');
    await alice.delete('/dns/www/demo').expect(unknownService);
    await alice.get('/dns/demo').expect(200, ['docs']);
    await anonymous.get('/dns/docs/demo/a.txt').expect(200, '0123456789');
  });

  test.each([
    [{ longName: null, serviceName: null }, missing('longName')],
    [{ longName: '!', serviceName: '', serviceHomeDirPath: '' }, missing('serviceName')],
    [{ serviceHomeDirPath: null, rootPath: null }, missing('serviceHomeDirPath')],
    [{ longName: '!', rootPath: null }, missing('rootPath')],
    [{ longName: '!', serviceName: '!' }, invalid('longName')],
    [{ serviceName: 'WWW', rootPath: 'home' }, invalid('serviceName')],
    [{ serviceHomeDirPath: 'absent', rootPath: 'home' }, invalid('rootPath')],
    [{ serviceHomeDirPath: 'site/..' }, invalid('serviceHomeDirPath')],
    [{ serviceHomeDirPath: 'absent' }, refused(404, -1502)],
    [{ serviceHomeDirPath: 'site/index.html' }, refused(404, -1502)],
    [{ rootPath: 'drive' }, refused(400, -1504)],
  ])('with %j is refused, and neither it nor its name is registered', async (fields, refusal) => {
    const { alice } = await start();
    await alice
      .post('/dns')
      .send({ ...serviceBody('fresh', 'site'), ...fields })
      .expect(refusal);
    await alice
      .put('/dns')
      .send({ ...serviceBody('demo', 'site', 'blog'), ...fields })
      .expect(refusal);
    await alice.get('/dns').expect(200, ['demo']);
    await alice.get('/dns/demo').expect(200, ['www']);
  });

  test('shows anyone the listings and the files that /nfs shows its owner', async () => {
    const { anonymous, files } = await start();
    await anonymous.get('/dns/www/demo').expect(200, (await files.list('site')).body);
    await anonymous.get('/dns/www/demo/docs/').expect(200, (await files.list('site/docs')).body);
    const { headers } = await anonymous.get('/dns/www/demo/docs%2Fa.txt').expect(200, '0123456789');
    expect({ ...headers, date: '' }).toEqual({ ...(await files.read('site/docs/a.txt')).headers, date: '' });
  });

  test('serves ranges, and takes another unit for one that it cannot satisfy', async () => {
    const { anonymous } = await start();
    const read = (range: string) => anonymous.get('/dns/www/demo/docs/a.txt').set('Range', range);
    await read('bytes=1-3').expect(206, '123');
    await read('lines=1-3').expect(refused(416, 400, 'Invalid range specified'));
  });

  test.each([
    ['www/absent', unknownName],
    ['www/absent/index.html', unknownName],
    ['blog/demo', unknownService],
    ['www/demo/absent.html', refused(404, -1503)],
    ['www/demo/absent/a.txt', refused(404, -1502)],
  ])('has nothing at /dns/%s', async (path, refusal) => {
    const { anonymous } = await start();
    await anonymous.get(`/dns/${path}`).expect(refusal);
  });

  test('follows its directory through a rename and a move, and does not pass to a new one of that name', async () => {
    const { anonymous, files } = await start();
    await files.modify('directory', 'site', { name: 'renamed' }).expect(200);
    await files.fill({ site: null, 'site/index.html': 'impostor' });
    await files.move('directory', 'renamed', 'site').expect(200);
    await anonymous.get('/dns/www/demo/index.html').expect(200, 'home');
    await files.remove('directory', 'site/renamed').expect(200);
    await files.fill({ 'site/renamed': null });
    await anonymous.get('/dns/www/demo').expect(refused(404, -1502));
  });

  test.each([
    'www/demo/private',
    'www/demo/private/open/a.txt',
    'www/demo/private/absent',
    'root/demo',
    'root/demo/site',
  ])('closes /dns/%s, at or below a private directory, to all but its own account', async (path) => {
    const { as, anonymous, alice, bob, files } = await start();
    await files.mkdir('site/private', { isPrivate: true }).expect(200);
    await files.fill({ 'site/private/open': null, 'site/private/open/a.txt': 'secret' });
    await alice
      .put('/dns')
      .send(serviceBody('demo', '/', 'root'))
      .expect(200);
    for (const stranger of [anonymous, bob]) await stranger.get(`/dns/${path}`).expect(refused(400, -1504));
    const sameAccount = await as('alice', { app: { id: 'other' } });
    await sameAccount.get(`/dns/${path}`).expect(path.endsWith('absent') ? 404 : 200);
  });
});
