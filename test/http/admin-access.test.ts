import request from 'supertest';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { methodsOf } from '../../src/http/route/route';
import { ROUTE_FAMILIES } from '../../src/routes';
import { askAndWait, stateOf } from '../support/admin';
import { clientOf, refused, startLauncher } from '../support/launcher';

const ADMIN_CALLS = Object.values(ROUTE_FAMILIES)
  .flat()
  .filter(({ url, access }) => url.startsWith('/_admin/') && access !== 'console')
  .flatMap((route) => methodsOf(route).map((method) => [method.toLowerCase() as 'get', route.url] as const));

/** A body with the fields that each route would need in order to change something. */
const BODY = { name: 'mallory', mode: 'deny', errorCode: -19, advanceSeconds: 1e6, approve: true };

/** The client always connects through loopback, whatever the launcher listens on. */
async function start(options: LauncherOptions = {}) {
  const { launcher, url } = await startLauncher(options);
  const { port } = new URL(url);
  const local = `http://127.0.0.1:${port}`;
  const token = await launcher.authorise();

  async function expectAllRefused(headers: Record<string, string>, status: number, errorCode = 400) {
    const before = await stateOf(launcher);
    for (const [method, path] of ADMIN_CALLS) {
      const call = clientOf(local)[method](path);
      await call.set(headers).send(BODY).expect(refused(status, errorCode));
    }
    expect(await stateOf(launcher)).toEqual(before);
  }
  return { launcher, port, local, token, client: clientOf(local), expectAllRefused };
}

describe('on loopback', () => {
  test.each(['localhost', 'LOCALHOST:8100', '127.0.0.1:9', '[::1]:8100'])(
    'the Host %s needs no token',
    async (host) => {
      const { client, launcher } = await start({ adminToken: 'unused' });
      await client.get('/_admin/sessions').set('Host', host).expect(200);
      expect(launcher.adminToken).toBeUndefined();
    },
  );

  test.each(['rebound.example', 'localhost.example', 'app.localhost', '127.0.0.2', '0.0.0.0'])(
    'the Host %s is refused, even from its own origin',
    async (host) => {
      const { expectAllRefused, client } = await start();
      await expectAllRefused({ Host: host, Origin: `http://${host}` }, 403);
      await client.get('/_admin/').set('Host', host).expect(refused(403, 400));
    },
  );

  test.each<Record<string, string>>([
    { Origin: 'https://elsewhere.example' },
    { Origin: 'http://127.0.0.1:1' },
    { Origin: 'http://hello.safenet' },
    { Origin: 'null' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site', 'Sec-Fetch-Dest': 'document' },
  ])('a request with %j is refused, even if that origin is trusted with tokens', async (headers) => {
    const { expectAllRefused } = await start({ trustOrigin: ['https://elsewhere.example', 'null'] });
    await expectAllRefused(headers, 403);
  });

  test("the console's own origin is let in", async () => {
    const { client, local } = await start();
    await client.post('/_admin/reset').set({ Origin: local, 'Sec-Fetch-Site': 'same-origin' }).expect(200);
  });
});

test.each(['api.safenet', 'api.safenet.localhost:8100', 'API.SAFENET.', 'a.safenet.example'])(
  'the admin API does not exist on %s, even with its token',
  async (host) => {
    const { expectAllRefused, client } = await start({ host: '0.0.0.0', adminToken: 'sesame' });
    await expectAllRefused({ Host: host, Authorization: 'Bearer sesame' }, 404, 404);
    for (const path of ['/', '/_admin/']) await client.get(path).set('Host', host).expect(refused(404, 404));
  },
);

test("on a site's host, /_admin is only a path of that site", async () => {
  const { local, launcher } = await start();
  await request(local).get('/_admin/sessions').set('Host', 'hello.safenet').expect(404);
  await request(local).post('/_admin/reset').set('Host', 'hello.safenet').expect(405);
  expect(await launcher.sessions()).toHaveLength(1);
});

test.each(['/_admin', '/_admin/', '/_admin/reset', '/_admin/sessions', '/_admin/none', '/0.6/_ADMIN/sessions'])(
  'no reply from %s has a CORS header',
  async (path) => {
    const { local } = await start();
    for (const Origin of [local, 'https://elsewhere.example']) {
      for (const method of ['options', 'get', 'post'] as const) {
        const call = request(local)[method](path);
        const { headers } = await call.set({ Origin, 'Access-Control-Request-Method': 'POST' });
        expect(
          Object.keys(headers).filter((name) => name.startsWith('access-control-')),
          method,
        ).toEqual([]);
      }
    }
  },
);

describe('the console', () => {
  test('is where / leads, and forbids framing and inline code', async () => {
    const { client } = await start();
    await client.get('/').expect(302).expect('Location', '/_admin/');
    const page = await client
      .get('/_admin/')
      .expect(200)
      .expect('Content-Type', /html/)
      .expect('X-Frame-Options', 'DENY');
    expect(page.get('Content-Security-Policy')).toMatch(/^default-src 'self';.*frame-ancestors 'none'/);
    expect(page.get('Content-Security-Policy')).not.toContain('unsafe');
  });

  test('opens from a link on another site, but not in a frame there', async () => {
    const { client } = await start();
    const open = (as: string) => client.get('/_admin/').set({ 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Dest': as });
    await open('document').expect(200);
    await open('iframe').expect(refused(403, 400));
  });

  test('has no other file than its own', async () => {
    const { client } = await start();
    for (const path of ['safe.js', '..%2Fcli.js']) await client.get(`/_admin/${path}`).expect(refused(404, 404));
  });
});

describe('beyond loopback', () => {
  test("every route refuses no token, a wrong one and an app's", async () => {
    const { expectAllRefused, token } = await start({ host: '0.0.0.0', adminToken: 'sesame' });
    await expectAllRefused({}, 401);
    for (const wrong of ['sesam', 'SESAME', token]) await expectAllRefused({ Authorization: `Bearer ${wrong}` }, 401);
  });

  test('the token works under any Host, but not from another origin', async () => {
    const { local, expectAllRefused } = await start({ host: '0.0.0.0', adminToken: 'sesame' });
    await clientOf(local, 'sesame').get('/_admin/sessions').set('Host', 'launcher:8100').expect(200);
    await expectAllRefused({ Authorization: 'Bearer sesame', Origin: 'https://elsewhere.example' }, 403);
  });

  test('each launcher makes up its own token, and approval is manual', async () => {
    const { launcher, local, client } = await start({ host: '0.0.0.0' });
    const other = await start({ host: '0.0.0.0' });
    const { id, reply } = await askAndWait(launcher, client);
    const approve = (token?: string) =>
      clientOf(local, token).post(`/_admin/auth-requests/${id}`).send({ approve: true });
    await approve(other.launcher.adminToken).expect(refused(401, 400));
    await approve(launcher.adminToken).expect(200);
    expect((await reply).status).toBe(200);
  });

  test("the console's files need no token", async () => {
    const { client } = await start({ host: '0.0.0.0' });
    for (const file of ['', 'console.js', 'console.css', 'reference.json'])
      await client.get(`/_admin/${file}`).expect(200);
  });
});
