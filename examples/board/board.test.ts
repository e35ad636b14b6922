import { createLauncher } from 'safe-launcher-emulator';
import { expect, onTestFinished, test } from 'vitest';
import { APP, joinBoard } from './board';

/** The seeded board in a launcher of its own, which needs no port. */
async function openBoard() {
  const launcher = await createLauncher({ seed: new URL('seed.yaml', import.meta.url) });
  onTestFinished(() => launcher.close());
  const join = async (account: string) => joinBoard(await launcher.connect({ account, app: APP }));
  return { launcher, alice: await join('alice'), bob: await join('bob') };
}

test('bob can move a card only once alice has given it to him', async () => {
  const { alice, bob } = await openBoard();
  const id = await alice.addCard('Ship');
  await expect(bob.move(id, 'done')).rejects.toMatchObject({ status: 403 });

  const bobsKey = (await alice.people.items()).find(({ value }) => value === 'bob')?.signKey ?? '';
  await alice.card(id).transfer([bobsKey]);
  await bob.move(id, 'done');

  expect(await alice.card(id).get()).toMatchObject({ value: { title: 'Ship', column: 'done' }, owners: [bobsKey] });
});

test('only its receiver can read a message', async () => {
  const { launcher, alice, bob } = await openBoard();
  await alice.sendMessage('bob', 'Lunch?');

  expect(await bob.inbox.items()).toMatchObject([{ value: 'Lunch?' }]);
  const carol = await launcher.connect({ account: 'carol', app: APP });
  expect(await carol.appendable('inbox/bob', { isPrivate: true }).items()).toMatchObject([{ error: { status: 403 } }]);
  await expect(alice.sendMessage('carol', 'Lunch?')).rejects.toThrow('no inbox');
});

test('a lost reply does not double a comment', async () => {
  const { launcher, alice, bob } = await openBoard();
  launcher.addFault({ method: 'POST', drop: 'after', times: 1 });

  await alice.comments('manual').append('Start with an example.');

  expect(await bob.comments('manual').items()).toHaveLength(1);
});
