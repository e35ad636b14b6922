import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { clientOf, refused, startLauncher } from '../support/launcher';
import { freshStore } from '../support/store-options';

const FILE = '/nfs/file/app/large.bin';
const CONTENT = Buffer.alloc(5 << 20, 'seven b');

test('a snapshot goes from memory through PostgreSQL and SQLite and back, unchanged', async () => {
  const origin = await startLauncher({ memory: true });
  const alice = await origin.as('alice');
  await alice.post(FILE).send(CONTENT).expect(200);
  const original = await buffer(origin.launcher.snapshot());

  let snapshot = original;
  for (const kind of ['postgres', 'sqlite', 'postgres', 'memory'] as const) {
    const { launcher, url } = await startLauncher({
      memory: kind === 'memory' || undefined,
      ...(await freshStore(kind)),
    });
    await launcher.loadSnapshot(snapshot);
    snapshot = await buffer(launcher.snapshot());
    expect(snapshot.equals(original), kind).toBe(true);
    expect(CONTENT.equals((await clientOf(url, alice.token).get(FILE).expect(200)).body), kind).toBe(true);
  }
});

test('a snapshot that is cut short leaves PostgreSQL as it was', async () => {
  const { launcher, anonymous, as } = await startLauncher();
  const alice = await as('alice');
  await alice.post(FILE).send(CONTENT).expect(200);
  const older = await buffer(launcher.snapshot());
  await alice.delete(FILE).expect(200);
  const before = await buffer(launcher.snapshot());
  await anonymous.put('/_admin/snapshot').send(older.subarray(0, -1)).expect(refused(400, 400));
  expect(before.equals(await buffer(launcher.snapshot()))).toBe(true);
});
