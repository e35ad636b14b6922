import { describe, expect, test } from 'vitest';
import { askAndWait, NOTES_APP } from '../support/admin';
import { clientOf, handleFrom, refused, startLauncher } from '../support/launcher';

const NOW = Date.UTC(2030, 0);

test('the status has the approval mode, the current account, the time and the backend', async () => {
  const { launcher, anonymous } = await startLauncher({ approve: 'deny', now: () => NOW });
  const { body } = await anonymous.get('/_admin/status').expect(200);
  expect(body).toEqual({
    approval: 'deny',
    currentAccount: 'default',
    now: '2030-01-01T00:00:00.000Z',
    store: expect.stringMatching(/memory|sqlite|postgres/i),
  });
  expect(await launcher.status()).toEqual(body);
});

describe('accounts', () => {
  test('are listed by name, each with its main key', async () => {
    const { launcher, anonymous, as } = await startLauncher();
    const { signKey } = (await (await as('bob')).get('/v1/identity')).body;
    const alice = await launcher.setCurrentAccount('alice');
    const listed = [alice, { name: 'bob', signKey, isCurrent: false }];
    expect(alice).toMatchObject({ name: 'alice', isCurrent: true });
    await anonymous.get('/_admin/accounts').expect(200, listed);
    expect(await launcher.accounts()).toEqual(listed);
  });

  test('the current one serves new authorisations, and old tokens keep theirs', async () => {
    const { anonymous, as, url } = await startLauncher();
    const alice = await as('alice');
    await anonymous.put('/_admin/current-account').send({ name: 'Zoë 李' }).expect(200);
    const { body } = await anonymous.post('/auth').send({ app: NOTES_APP, permissions: [] });
    expect((await clientOf(url, body.token).get('/v1/identity')).body.account).toBe('Zoë 李');
    expect((await alice.get('/v1/identity')).body.account).toBe('alice');
  });

  test('selecting one that exists keeps its key', async () => {
    const { launcher, as } = await startLauncher();
    const { signKey } = (await (await as('alice')).get('/v1/identity')).body;
    expect(await launcher.setCurrentAccount('alice')).toMatchObject({ signKey });
  });

  test.each([undefined, '', '  ', 'a\nb', 'x'.repeat(257), 7])('bad name %# is refused', async (name) => {
    const { launcher, anonymous } = await startLauncher();
    await anonymous
      .put('/_admin/current-account')
      .send({ name })
      .expect(refused(400, 400, /name/));
    expect(await launcher.accounts()).toEqual([]);
  });
});

describe('sessions', () => {
  test('show their open handles by kind, and never a token', async () => {
    const { launcher, anonymous, as } = await startLauncher({ now: () => NOW, sessionTtl: 60 });
    const alice = await as('alice', { app: NOTES_APP, permissions: ['LOW_LEVEL_API'] });
    const key = await handleFrom(alice.get('/sign-key'));
    await handleFrom(alice.get('/immutable-data/writer'));
    await handleFrom(alice.get('/immutable-data/writer'));
    const { body, text } = await anonymous.get('/_admin/sessions').expect(200);
    expect(body).toEqual([
      {
        id: expect.any(String),
        account: 'alice',
        app: NOTES_APP,
        permissions: ['LOW_LEVEL_API'],
        handles: { signKey: 1, writer: 2 },
        expiresAt: '2030-01-01T00:01:00.000Z',
      },
    ]);
    expect(text).not.toContain(alice.token);
    await alice.delete(`/sign-key/${key}`).expect(200);
    expect(await launcher.sessions()).toEqual([{ ...body[0], handles: { writer: 2 } }]);
  });

  test('revoking one ends its token and frees its handles, and no other', async () => {
    const { launcher, anonymous, as } = await startLauncher();
    const alice = await as('alice');
    const cipher = await handleFrom(alice.get('/cipher-opts/PLAIN'));
    const { id } = (await launcher.sessions())[0]!;
    const bob = await as('bob');
    await anonymous.delete(`/_admin/sessions/${id}`).expect(200, 'OK');
    await alice.get('/auth').expect(refused(401, 400));
    await anonymous.delete(`/cipher-opts/${cipher}`).expect(refused(400, -1517));
    await bob.get('/auth').expect(200);

    await launcher.revokeSession((await launcher.sessions())[0]!.id);
    await bob.get('/auth').expect(refused(401, 400));
  });

  test.each(['nobody', 'a%2Fb', '%00'])('revoking %s, which is none, is a 404', async (id) => {
    const { launcher, anonymous, as } = await startLauncher();
    await as('alice');
    await anonymous.delete(`/_admin/sessions/${id}`).expect(refused(404, 400));
    await expect(launcher.revokeSession(id)).rejects.toMatchObject({ kind: 'NotFound' });
    expect(await launcher.sessions()).toHaveLength(1);
  });
});

describe('the clock', () => {
  test('moves expiry and timestamps on', async () => {
    const { launcher, anonymous, as } = await startLauncher({ now: () => NOW });
    const alice = await as('alice');
    await anonymous.post('/_admin/clock').send({ advanceSeconds: 90 }).expect(200, { now: '2030-01-01T00:01:30.000Z' });
    await alice.post('/nfs/file/app/a.txt').send('a').expect(200);
    await alice.get('/nfs/file/app/a.txt').expect('Created-On', '2030-01-01T00:01:30.000Z');
    expect(await launcher.advanceClock(3600)).toEqual(new Date('2030-01-01T01:01:30Z'));
    expect(await launcher.sessions()).toEqual([]);
    await alice.get('/auth').expect(refused(401, 400));
  });

  test('goes back, and what was begun meanwhile expires after its usual time', async () => {
    const { launcher, anonymous, as } = await startLauncher({ now: () => NOW, approve: 'manual' });
    const expired = await as('alice');
    await launcher.advanceClock(86_400);
    const bob = await as('bob');
    const cipher = await handleFrom(anonymous.get('/cipher-opts/PLAIN'));
    const { reply } = await askAndWait(launcher, anonymous);

    await anonymous.delete('/_admin/clock').expect(200, { now: '2030-01-01T00:00:00.000Z' });
    await expired.get('/auth').expect(401);
    expect(await launcher.sessions()).toMatchObject([{ account: 'bob', expiresAt: '2030-01-01T01:00:00.000Z' }]);
    await launcher.advanceClock(3600);
    await bob.get('/auth').expect(401);
    await anonymous.delete(`/cipher-opts/${cipher}`).expect(refused(400, -1517));
    expect((await reply).status).toBe(401);
    expect(await launcher.resetClock()).toEqual(new Date(NOW));
  });

  test.each([undefined, -1, 'soon', true, 1e300])(
    'stays where it is when advanceSeconds is %j',
    async (advanceSeconds) => {
      const { launcher, anonymous } = await startLauncher({ now: () => NOW });
      await anonymous
        .post('/_admin/clock')
        .send({ advanceSeconds })
        .expect(refused(400, 400, /advanceSeconds/));
      expect((await launcher.status()).now).toBe('2030-01-01T00:00:00.000Z');
    },
  );
});

describe('the journal', () => {
  test("has each request's app and outcome, but no token, body, query or admin call", async () => {
    const { launcher, anonymous, as } = await startLauncher({ now: () => NOW });
    const alice = await as('alice', { app: NOTES_APP });
    await alice.put('/0.6/v1/structured-data/a?note=secret').send('secret').expect(201);
    await anonymous.get('/_admin/status').expect(200);
    const { detail } = (await anonymous.get('/v1/structured-data/b').expect(404)).body;
    const common = { time: '2030-01-01T00:00:00.000Z', durationMs: expect.any(Number) };
    const { body } = await anonymous.get('/_admin/requests').expect(200);
    expect(body).toEqual([
      {
        ...common,
        app: 'Notes',
        account: 'alice',
        method: 'PUT',
        path: '/0.6/v1/structured-data/a',
        status: 201,
        errorCode: null,
        detail: null,
      },
      {
        ...common,
        app: null,
        account: null,
        method: 'GET',
        path: '/v1/structured-data/b',
        status: 404,
        errorCode: -18,
        detail,
      },
    ]);
    expect(launcher.requests()).toEqual(body);
  });

  test('says who asked for a token that was denied and why, and tells a dead token from none', async () => {
    const { launcher, anonymous, url } = await startLauncher({ approve: 'manual' });
    const { id, reply } = await askAndWait(launcher, anonymous, { Origin: 'http://a.safenet', 'Safe-Account': 'bob' });
    launcher.decideAuthRequest(id, false);
    await reply;
    await clientOf(url, 'dead').get('/auth').expect(401);
    await fetch(`${url}/auth`);
    await anonymous
      .post('/auth')
      .send({ app: NOTES_APP, permissions: ['ALL'] })
      .expect(400);
    await fetch(`${url}/none`, { headers: { authorization: `Bearer ${await launcher.authorise('alice')}` } });
    expect(launcher.requests({ detailed: true })).toMatchObject([
      { caller: { account: 'bob', app: 'notes', site: 'a.safenet' }, detail: 'The user denied this app.' },
      { caller: null, hasToken: true },
      { caller: null, hasToken: false, host: new URL(url).host },
      { caller: { account: 'default', app: 'notes' }, status: 400 },
      { caller: { account: 'alice' }, status: 404 },
    ]);
  });

  test('keeps the latest 1,000, oldest first', async () => {
    const { launcher, url } = await startLauncher();
    const paths = Array.from({ length: 1003 }, (_, index) => `/none/${index}`);
    for (const path of paths) await (await fetch(url + path)).text();
    expect(launcher.requests().map(({ path }) => path)).toEqual(paths.slice(3));
  });
});

test('an id that is longer than any key of the store is no session', async () => {
  const { anonymous } = await startLauncher();
  await anonymous.delete(`/_admin/sessions/${'x'.repeat(9000)}`).expect(refused(404, 400));
});
