import { describe, expect, test } from 'vitest';
import { type Client, clientOf, type Network, refused, startLauncher } from '../support/launcher';
import { bytesAt, cipherOf, fetchStructured, invalid, savedStructured, signKeyOf, textAt } from '../support/low-level';

const app = { name: 'Notes', id: 'notes', vendor: 'Example', version: '1.0.0' };
const asking = { app, permissions: ['LOW_LEVEL_API'] };

async function authorise({ anonymous, url }: Network, headers: Record<string, string> = {}, body: object = asking) {
  const reply = await anonymous.post('/auth').set(headers).send(body).expect(200);
  return clientOf(url, reply.body.token);
}

const mainKey = async (client: Client) => bytesAt(client, `/sign-key/serialise/${await signKeyOf(client)}`);

describe('asking for a token', () => {
  test.each([[[]], [['LOW_LEVEL_API']], [['SAFE_DRIVE_ACCESS', 'LOW_LEVEL_API']]])(
    'grants the permissions %j, in a session of its own',
    async (permissions) => {
      const { anonymous, url, launcher } = await startLauncher();
      const { body } = await anonymous.post('/auth').send({ app, permissions }).expect(200);
      expect(body).toEqual({ token: expect.any(String), permissions });
      await clientOf(url, body.token).get('/auth').expect(200, 'OK');
      expect(await launcher.sessions()).toMatchObject([{ account: 'default', app, permissions }]);
    },
  );

  test.each<readonly [object, string]>([
    [{}, 'Fields are missing'],
    [{ app: 'Notes', permissions: [] }, 'Fields are missing'],
    ...Object.keys(app).map((key) => [{ app: { ...app, [key]: null } }, 'Fields are missing'] as const),
    [{ app: { ...app, name: ' ', version: undefined } }, 'Fields are missing'],
    ...Object.keys(app).map((key) => [{ app: { ...app, [key]: ' \t' } }, 'Values cannot be empty'] as const),
    [{ app }, 'Permission field is missing'],
    [{ app, permissions: null }, 'Permission field is missing'],
    [{ app, permissions: ['LOW_LEVEL_API', 'ROOT'] }, 'Invalid permissions requested'],
    [{ app, permissions: ['low_level_api'] }, 'Invalid permissions requested'],
    [{ app, permissions: 'LOW_LEVEL_API' }, 'Invalid permissions requested'],
    [{ app: { ...app, version: 1 }, permissions: [] }, invalid('version')],
    [{ app: { ...app, id: 'x'.repeat(1025) }, permissions: [] }, invalid('id')],
  ])('refuses the body %j with the description "%s"', async (body, description) => {
    const { anonymous, launcher } = await startLauncher();
    await anonymous
      .post('/auth')
      .send(body)
      .expect(refused(400, 400, description));
    expect(await launcher.sessions()).toEqual([]);
  });

  test.each(['text/plain', 'Text/Plain;charset=UTF-8'])('takes a body labelled %s as empty', async (type) => {
    const { anonymous } = await startLauncher();
    const send = (label: string) => anonymous.post('/auth').set('Content-Type', label).send(JSON.stringify(asking));
    await send(type).expect(refused(400, 400, 'Fields are missing'));
    await send('application/x-www-form-urlencoded').expect(200);
  });
});

describe('a token', () => {
  test.each(['get', 'delete'] as const)('is needed to %s /auth', async (method) => {
    const { anonymous } = await startLauncher();
    await anonymous[method]('/auth').expect(refused(401, 400, 'Unauthorised'));
  });

  test.each(['Bearer undefined', 'Bearer', 'Basic YTpi', ''])(
    'that reads "%s" fails even open routes',
    async (value) => {
      const { anonymous } = await startLauncher();
      const headers = { Authorization: value };
      await anonymous
        .post('/auth')
        .set(headers)
        .send(asking)
        .expect(refused(401, 400, 'Unauthorised'));
      await anonymous
        .get('/health')
        .set(headers)
        .expect(refused(401, 400, 'Unauthorised access'));
    },
  );

  test('dies with its session, and leaves the other sessions of the app alone', async () => {
    const network = await startLauncher();
    const first = await authorise(network);
    const second = await authorise(network);
    await first.delete('/auth').expect(200, 'OK');
    await first.get('/auth').expect(refused(401, 400, 'Unauthorised'));
    await first.delete('/auth').expect(refused(401, 400, 'Unauthorised'));
    await second.get('/auth').expect(200);
  });
});

describe('accounts', () => {
  test('are chosen by Safe-Account, and keep their main key', async () => {
    const network = await startLauncher();
    const keyOf = async (name: string) => mainKey(await authorise(network, { 'Safe-Account': name }));
    expect(await keyOf('alice')).toEqual(await keyOf('alice'));
    expect(await keyOf('alice')).not.toEqual(await keyOf('bob'));
    expect(await keyOf('default')).toEqual(await mainKey(await authorise(network)));
  });

  test('keep their tokens when the current account changes', async () => {
    const network = await startLauncher();
    const before = await authorise(network);
    await network.launcher.setCurrentAccount('bob');
    expect(await mainKey(await authorise(network))).toEqual(await mainKey(await network.as('bob')));
    expect(await mainKey(before)).toEqual(await mainKey(await network.as('default')));
  });

  test('are not made for a name that is too long', async () => {
    const { anonymous, launcher } = await startLauncher();
    const before = await launcher.accounts();
    await anonymous
      .post('/auth')
      .set('Safe-Account', 'x'.repeat(257))
      .send(asking)
      .expect(refused(400, 400, invalid('Safe-Account')));
    expect(await launcher.accounts()).toEqual(before);
  });
});

describe("an app's keys", () => {
  const BLOG = { Origin: 'http://blog.safenet' };

  test.each([
    ['under another name and version', true, BLOG, { name: 'Renamed', version: '2' }],
    ['from the same site under .localhost', true, { Origin: 'http://blog.safenet.localhost:8100' }, {}],
    ['under another id', false, BLOG, { id: 'other' }],
    ['under another vendor', false, BLOG, { vendor: 'Other' }],
    ['for another account', false, { ...BLOG, 'Safe-Account': 'bob' }, {}],
    ['from another site', false, { Origin: 'http://shop.safenet' }, {}],
    ['from no site', false, {}, {}],
  ])('asked for %s are the same: %s', async (_, isSame, headers, changes) => {
    const network = await startLauncher();
    const writer = await authorise(network, BLOG);
    await savedStructured(writer, 'secret', { cipherOpts: await cipherOf(writer, 'SYMMETRIC') });
    const reader = await authorise(network, headers, { ...asking, app: { ...app, ...changes } });
    const path = `/structured-data/${await fetchStructured(reader)}`;
    if (isSame) expect(await textAt(reader, path)).toBe('secret');
    else await reader.get(path).expect(refused(400, -4));
  });
});

describe('approval', () => {
  test.each([
    'http://localhost:3000',
    'https://127.0.0.1',
    'http://[::1]:8080',
    'http://app.localhost',
    'http://www.blog.safenet',
    'https://listed.example',
  ])('under auto is given to %s', async (Origin) => {
    const network = await startLauncher({ trustOrigin: 'https://listed.example' });
    await (await authorise(network, { Origin })).get('/auth').expect(200);
  });

  test.each([
    'https://other.example',
    'http://listed.example',
    'https://listed.example:8443',
    'http://localhost.example',
    'http://127.0.0.1.example',
    'http://blog.safenet.example',
    'null',
  ])('under auto is refused to %s, with the cure', async (origin) => {
    const { anonymous, launcher } = await startLauncher({ trustOrigin: 'https://listed.example' });
    const { body } = await anonymous
      .post('/auth')
      .set('Origin', origin)
      .send(asking)
      .expect(refused(401, 400, 'Unauthorised'));
    expect(body.detail).toContain('--trust-origin');
    expect(await launcher.sessions()).toEqual([]);
  });

  test('is given to file pages once the origin null is trusted', async () => {
    const network = await startLauncher({ trustOrigin: 'null' });
    await (await authorise(network, { Origin: 'null' })).get('/auth').expect(200);
  });

  test('under deny is refused in bare text, and makes no account', async () => {
    const { anonymous, launcher } = await startLauncher({ approve: 'deny' });
    const before = await launcher.accounts();
    await anonymous.post('/auth').set('Safe-Account', 'alice').send(asking).expect(401, 'Unauthorised');
    expect(await launcher.sessions()).toEqual([]);
    expect(await launcher.accounts()).toEqual(before);
  });
});
