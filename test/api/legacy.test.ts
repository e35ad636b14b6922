import { expect, test } from 'vitest';
import { filesOf, serviceBody } from '../support/files';
import { clientOf, type Network, startLauncher } from '../support/launcher';

const ASKING = { app: { name: 'Editor', id: 'editor', vendor: 'tests', version: '1' }, permissions: [] };

async function appAt({ url, anonymous }: Network, origin: string) {
  return clientOf(url, (await anonymous.post('/auth').set('Origin', origin).send(ASKING).expect(200)).body.token);
}

test.each([
  [true, 'OK'],
  [false, '{}'],
])('with legacy %s, a new name and a new service are answered by %s', async (legacy, text) => {
  const alice = await (await startLauncher({ legacy })).as('alice');
  await filesOf(alice).fill({ site: null });
  await alice.post('/dns/alice').expect(200, text);
  await alice.put('/dns').send(serviceBody('alice', 'site')).expect(200, text);
});

test.each([
  [true, { note: 'shared' }],
  [false, {}],
])('with legacy %s, the same app on another site has the files %j', async (legacy, files) => {
  const network = await startLauncher({ legacy });
  await filesOf(await appAt(network, 'http://editor.safenet')).fill({ note: 'shared' });
  for (const origin of ['http://viewer.safenet', 'http://localhost:3000']) {
    expect(await filesOf(await appAt(network, origin)).contents()).toEqual(files);
  }
});

test.each([
  [{ legacy: true }, '0123'],
  [{ legacy: true, legacyRanges: false }, '01234'],
])('with %j, bytes 0-4 are %s', async (options, text) => {
  const files = filesOf(await (await startLauncher(options)).as('alice'));
  await files.fill({ digits: '0123456789' });
  expect(String((await files.read('digits').set('Range', 'bytes=0-4')).body)).toBe(text);
});
