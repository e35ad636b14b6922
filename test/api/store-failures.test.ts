import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { launchOn } from '../../src/launcher';
import { openBackend } from '../../src/store/backends/open-backend';
import { type Client, clientOf, refused, startLauncher } from '../support/launcher';
import {
  fetchStructured,
  savedStructured,
  setContent,
  structuredDraft,
  structuredId,
  textAt,
} from '../support/low-level';
import { freshStore } from '../support/store-options';

/** A launcher with one saved record, and the backend under it for a test to break. */
async function start(options = {}) {
  const settings = resolveSettings({ ...(await freshStore()), ...options });
  const backend = await openBackend(settings.store, () => undefined);
  const launcher = await launchOn(backend, settings);
  onTestFinished(() => launcher.close());
  const alice = clientOf(await launcher.listen(), await launcher.authorise());
  return { backend, alice, draft: await savedStructured(alice, 'one') };
}

const storedText = async (client: Client) => textAt(client, `/structured-data/${await fetchStructured(client)}`);

test('a fetch from a failing store is a 503, and works again once the store does', async () => {
  const { backend, alice } = await start();
  const outage = vi.spyOn(backend, 'get').mockRejectedValue(new Error('I/O error'));
  await alice
    .get(`/structured-data/handle/${await structuredId(alice)}`)
    .expect(refused(503, -19, 'CoreError::GetFailure::GetError::NetworkOther'));
  outage.mockRestore();
  expect(await storedText(alice)).toBe('one');
});

test('a read of many records from a failing store fails whole, as a read', async () => {
  const { backend, alice } = await start();
  await alice.put('/v1/appendable-data/list').expect(201);
  await alice.post('/v1/appendable-data/list').send('item').expect(201);
  const get = backend.get.bind(backend);
  const read = () => alice.post('/v1/read').send({ urls: ['/v1/appendable-data/list'] });
  const spy = vi.spyOn(backend, 'get');
  spy.mockImplementation((key) => (key.startsWith('chunk/') ? Promise.reject(new Error('I/O error')) : get(key)));
  await read().expect(refused(503, -19));

  spy.mockImplementation((key) => (key.startsWith('chunk/') ? Promise.resolve(Buffer.from('damaged')) : get(key)));
  expect((await read().expect(200)).body.records[0].items[0].error.errorCode).toBe(-19);
});

test.each(['get', 'commit'] as const)(
  'a save whose %s fails is a 503, and its draft can be saved later',
  async (step) => {
    const { backend, alice, draft } = await start();
    await setContent(alice, draft, 'two');
    const outage = vi.spyOn(backend, step).mockRejectedValue(new Error('I/O error'));
    await alice
      .post(`/structured-data/${draft}`)
      .expect(refused(503, -27, 'CoreError::MutationFailure::MutationError::NetworkOther'));
    outage.mockRestore();
    expect(await storedText(alice)).toBe('one');
    await alice.post(`/structured-data/${draft}`).expect(200);
    expect(await storedText(alice)).toBe('two');
  },
);

test('a full store refuses a save, and names the option that makes room', async () => {
  const alice = await (await startLauncher({ memory: true, maxMemoryBytes: 30_000 })).as('alice');
  const { body } = await alice
    .put(`/structured-data/${await structuredDraft(alice, 'x'.repeat(40_000))}`)
    .expect(refused(503, -28, 'CoreError::MutationFailure::MutationError::NetworkFull'));
  expect(body.detail).toContain('--max-memory-bytes');
  await alice.get(`/structured-data/handle/${await structuredId(alice)}`).expect(refused(404, -18));
});

test('a write that takes the store longer than the stall timeout still gets its reply', async () => {
  const { backend, alice } = await start({ stallTimeout: 1 });
  const commit = backend.commit.bind(backend);
  vi.spyOn(backend, 'commit').mockImplementation((writes) => sleep(1500).then(() => commit(writes)));
  await alice.put('/v1/structured-data/slow').send('worth the wait').expect(201);
});
