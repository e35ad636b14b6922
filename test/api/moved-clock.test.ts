import { expect, test } from 'vitest';
import { snapshotOf } from '../support/admin';
import { clientOf, startLauncher } from '../support/launcher';
import { sharedStore } from '../support/store-options';

const NOW = Date.UTC(2020, 0);
const MINUTE = 60_000;

/** Two tokens that were made 30 days ahead. */
async function tokensFromTheFuture() {
  const store = await sharedStore();
  const { launcher, as } = await startLauncher({ ...store, now: () => NOW });
  await launcher.advanceClock(30 * 24 * 3600);
  const tokens = [(await as('alice')).token, (await as('bob')).token];
  const snapshot = await snapshotOf(launcher);
  await launcher.close();
  return { store, snapshot, tokens };
}

test('after a restart, a session that was made under a moved clock has only the rest of its hour', async () => {
  const { store, tokens } = await tokensFromTheFuture();
  const { launcher, url } = await startLauncher({ ...store, now: () => NOW + 40 * MINUTE });
  const expiresAt = new Date(NOW + 60 * MINUTE).toISOString();
  expect(await launcher.sessions()).toMatchObject([{ expiresAt }, { expiresAt }]);
  await clientOf(url, tokens[0]).get('/auth').expect(200);
  await launcher.advanceClock(30 * 60);
  await clientOf(url, tokens[0]).get('/auth').expect(200);
  await clientOf(url, tokens[1]).get('/auth').expect(401);
});

test('so has one that comes in a snapshot', async () => {
  const { snapshot, tokens } = await tokensFromTheFuture();
  const { launcher, url } = await startLauncher({ now: () => NOW + 61 * MINUTE });
  await launcher.loadSnapshot(snapshot);
  await clientOf(url, tokens[0]).get('/auth').expect(401);
});
