import { describe, expect, test } from 'vitest';
import { askAndWait, NOTES_APP } from '../support/admin';
import { clientOf, refused, startLauncher } from '../support/launcher';

const ASKING = { app: NOTES_APP, permissions: [] };
const NOW = Date.UTC(2030, 0);

describe('manual approval', () => {
  test('lists who asks, and gives the token once the user approves', async () => {
    const { launcher, anonymous, url } = await startLauncher({ approve: 'manual', now: () => NOW });
    const headers = { Origin: 'https://notes.example', 'Safe-Account': 'alice' };
    const { id, reply } = await askAndWait(launcher, anonymous, headers);
    await anonymous.get('/_admin/auth-requests').expect(200, [
      {
        id,
        app: NOTES_APP,
        origin: 'https://notes.example',
        account: 'alice',
        permissions: ['LOW_LEVEL_API'],
        expiresAt: '2030-01-01T00:05:00.000Z',
      },
    ]);
    expect(await launcher.sessions()).toEqual([]);

    await anonymous.post(`/_admin/auth-requests/${id}`).send({ approve: true }).expect(200, 'OK');
    const identity = await clientOf(url, (await reply).body.token).get('/v1/identity');
    expect(identity.body.account).toBe('alice');
    expect(launcher.authRequests()).toEqual([]);
  });

  test('a denial is a bare 401, makes no account, and leaves other requests waiting', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
    const first = await askAndWait(launcher, anonymous);
    const second = await askAndWait(launcher, anonymous);
    await anonymous.post(`/_admin/auth-requests/${first.id}`).send({ approve: false }).expect(200);
    expect(await first.reply).toMatchObject({ status: 401, text: 'Unauthorised' });
    expect(await launcher.accounts()).toEqual([]);
    expect(launcher.authRequests()).toMatchObject([{ id: second.id, origin: null }]);
  });

  test('a request is decided once', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
    const { id, reply } = await askAndWait(launcher, anonymous);
    launcher.decideAuthRequest(id, false);
    await anonymous.post(`/_admin/auth-requests/${id}`).send({ approve: true }).expect(refused(404, 400));
    expect(() => launcher.decideAuthRequest(id, true)).toThrow('No such request waits');
    expect((await reply).status).toBe(401);
  });

  test.each([{}, { approve: 'true' }, { approve: 1 }])(
    'the decision %j is refused, and the app waits on',
    async (body) => {
      const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
      const { id } = await askAndWait(launcher, anonymous);
      await anonymous
        .post(`/_admin/auth-requests/${id}`)
        .send(body)
        .expect(refused(400, 400, /approve/));
      expect(launcher.authRequests()).toHaveLength(1);
    },
  );

  test('the token is for the account that the user was shown, even if another has become current', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
    const { id, reply } = await askAndWait(launcher, anonymous);
    await launcher.setCurrentAccount('bob');
    launcher.decideAuthRequest(id, true);
    await reply;
    expect(await launcher.sessions()).toMatchObject([{ account: 'default' }]);
  });

  test('a request waits for five minutes and no longer', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual', now: () => NOW });
    const { reply } = await askAndWait(launcher, anonymous);
    await launcher.advanceClock(299);
    expect(launcher.authRequests()).toHaveLength(1);
    await launcher.advanceClock(1);
    expect(launcher.authRequests()).toEqual([]);
    expect((await reply).status).toBe(401);
  });

  test('a request goes when its client leaves', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
    (await askAndWait(launcher, anonymous)).abort();
    await expect.poll(() => launcher.authRequests(), { timeout: 20_000 }).toEqual([]);
  });

  test.each(['reset', 'close'] as const)('%s() denies the requests that wait', async (method) => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual' });
    const { reply } = await askAndWait(launcher, anonymous);
    await launcher[method]();
    expect((await reply).status).toBe(401);
  });

  test('one request too many is refused at once, by the name of the limit', async () => {
    const { launcher, anonymous } = await startLauncher({ approve: 'manual', maxAuthRequests: 1 });
    await askAndWait(launcher, anonymous);
    const { text } = await anonymous.post('/auth').send(ASKING).expect(refused(429, 400));
    expect(text).toContain('--max-auth-requests');
    expect(launcher.authRequests()).toHaveLength(1);
  });
});

describe('the approval mode', () => {
  test('changes while the launcher runs', async () => {
    const { launcher, anonymous } = await startLauncher();
    await anonymous.put('/_admin/approval').send({ mode: 'deny' }).expect(200, 'OK');
    await anonymous.post('/auth').send(ASKING).expect(401, 'Unauthorised');
    launcher.setApproval('auto');
    await anonymous.post('/auth').send(ASKING).expect(200);
  });

  test.each([{}, { mode: 'sometimes' }, { mode: true }])('stays as it is after %j', async (body) => {
    const { launcher, anonymous } = await startLauncher();
    await anonymous
      .put('/_admin/approval')
      .send(body)
      .expect(refused(400, 400, /mode/));
    expect(() => launcher.setApproval(body.mode as never)).toThrow(/mode (must be one of|is required)/);
    expect((await launcher.status()).approval).toBe('auto');
  });
});
