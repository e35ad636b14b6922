import request from 'supertest';
import { expect, test } from 'vitest';
import { startLauncher } from '../support/launcher';
import { closeWriter, readerOf, savedStructured, writerWith } from '../support/low-level';

const Origin = 'https://page.example';

const listed = (header: string | undefined) => header?.toLowerCase().split(/, */) ?? [];

/** These need no exposing: browsers either always show them to a page, or always hide them. */
const NEED_NO_EXPOSING = /^(content-type|connection|keep-alive|access-control-.*)$/;

async function preflight(path: string, headers: Record<string, string> = {}) {
  const { url } = await startLauncher();
  const reply = await request(url)
    .options(path)
    .set({ Origin, 'Access-Control-Request-Method': 'PATCH', ...headers });
  expect(reply.ok).toBe(true);
  expect(reply.get('Access-Control-Allow-Origin')).toBe('*');
  expect(reply.get('Access-Control-Allow-Credentials')).toBeUndefined();
  return reply;
}

test.each(['/auth', '/0.5/structured-data/1', '/0.6/appendable-data/', '/immutable-data/undefined', '/nothing'])(
  'a preflight of %s needs no token, and allows every method and header of the API',
  async (path) => {
    const reply = await preflight(path);
    expect(listed(reply.get('Access-Control-Allow-Methods'))).toEqual(
      expect.arrayContaining(['get', 'head', 'post', 'put', 'patch', 'delete']),
    );
    expect(listed(reply.get('Access-Control-Allow-Headers'))).toEqual(
      expect.arrayContaining(['authorization', 'content-type', 'tag-type', 'encryption', 'range', 'safe-account']),
    );
  },
);

test('a preflight allows headers that the API will only ignore', async () => {
  const reply = await preflight('/auth', { 'Access-Control-Request-Headers': 'authorization,x-requested-with' });
  expect(listed(reply.get('Access-Control-Allow-Headers'))).toEqual(['authorization', 'x-requested-with']);
});

test('a preflight answers the private-network request', async () => {
  const reply = await preflight('/auth', { 'Access-Control-Request-Private-Network': 'true' });
  expect(reply.get('Access-Control-Allow-Private-Network')).toBe('true');
});

test('any page may read every header of every reply, errors included, without credentials', async () => {
  const { as, anonymous } = await startLauncher();
  const alice = await as('alice');
  const unprivileged = await as('alice', { permissions: [] });
  const record = await savedStructured(alice, 'one', { typeTag: 501 });
  const reader = await readerOf(alice, await closeWriter(alice, await writerWith(alice, 'one')));
  for (const [client, path, status, Range] of [
    [alice, `/structured-data/${record}`, 200, ''],
    [alice, `/immutable-data/${reader}`, 206, 'bytes=1-'],
    [alice, `/immutable-data/${reader}`, 416, 'bytes=9-'],
    [alice, '/structured-data/1', 400, ''],
    [anonymous, '/auth', 401, ''],
    [unprivileged, '/sign-key', 403, ''],
    [anonymous, '/nothing', 404, ''],
  ] as const) {
    const reply = await client
      .get(path)
      .set({ Origin, Range })
      .expect(status)
      .expect('Access-Control-Allow-Origin', '*');
    expect(reply.get('Access-Control-Allow-Credentials')).toBeUndefined();
    const sent = Object.keys(reply.headers).filter((name) => !NEED_NO_EXPOSING.test(name));
    expect(listed(reply.get('Access-Control-Expose-Headers'))).toEqual(expect.arrayContaining(sent));
  }
});
