import { expect, onTestFinished, test, vi } from 'vitest';
import { connectAs, failsWith, range, startClients } from './support';

const KiB = 1024;

test('a board of 50 cards with five comments each takes three requests', async () => {
  const { alice, takeRequests } = await startClients();
  await Promise.all(
    range(50).map(async (card) => {
      await alice.structured(`card/${card}`).create({ card });
      await alice.appendable(`comments/card/${card}`).create();
      for (const comment of range(5)) await alice.appendable(`comments/card/${card}`).append(comment);
    }),
  );
  takeRequests();

  const drawing = [];
  for await (const { name } of alice.list('structured', { prefix: 'card/' })) {
    drawing.push(
      (async () => [await alice.structured(name).get(), await alice.appendable(`comments/${name}`).items()] as const)(),
    );
  }
  const board = await Promise.all(drawing);

  expect(board.map(([card, comments]) => [card?.version, comments.length])).toEqual(range(50).map(() => [0, 5]));
  expect(takeRequests()).toEqual(['GET /v1/structured-data', 'POST /v1/read', 'POST /v1/read']);
});

test('more than 1,000 records are read and listed, with one signal and no warning', async () => {
  const { alice, takeRequests } = await startClients();
  const warn = vi.fn();
  process.on('warning', warn);
  onTestFinished(() => void process.off('warning', warn));
  const { signal } = new AbortController();
  const all = range(1100);
  await Promise.all(all.map((index) => alice.structured(`n${index + 1000}`).create(index, { signal })));
  takeRequests();

  const found = await Promise.all(all.map((index) => alice.structured(`n${index + 1000}`).get({ signal })));
  const listed = await alice.list('structured').all();

  expect(found.map((each) => each?.value)).toEqual(all);
  expect(listed.map(({ value }) => value)).toEqual(all);
  expect(takeRequests()).toHaveLength(4);
  expect(warn).not.toHaveBeenCalled();
});

test('content that does not fit one reply comes in the next, and large content alone', async () => {
  const { alice, takeRequests } = await startClients();
  const texts = [...range(80).map((index) => String(index).padEnd(60 * KiB)), 'large'.padEnd(1024 * KiB)];
  const records = texts.map((_, index) => alice.structured(`n${index + 100}`, { format: 'text' }));
  const list = alice.appendable('list', { format: 'text' });
  await list.create();
  for (const [index, text] of texts.entries()) await Promise.all([records[index]!.create(text), list.append(text)]);
  const sameAsTexts = (found: ({ value?: string } | undefined)[]) =>
    found.length === texts.length && found.every((each, index) => each?.value === texts[index]);
  takeRequests();

  expect(sameAsTexts(await Promise.all(records.map((record) => record.get())))).toBe(true);
  expect(takeRequests()).toHaveLength(3);
  expect(sameAsTexts((await Promise.all([records[0]!.get(), list.items()]))[1])).toBe(true);
  expect(sameAsTexts(await alice.list('structured', { format: 'text' }).all())).toBe(true);
});

test('large content that changes between its two requests is read again', async () => {
  const { alice, url } = await startClients();
  const large = (word: string) => word.padEnd(100 * KiB);
  await alice.structured('note').create(large('old'));
  await alice.appendable('list').create();
  for (const word of ['first', 'second']) await alice.appendable('list').append(large(word));
  let meddle: (() => Promise<unknown>) | undefined;
  const reader = await connectAs(url, 'bob', {
    async fetch(target, init) {
      const response = await fetch(target, init);
      await meddle?.();
      meddle = undefined;
      return response;
    },
  });

  meddle = () => alice.structured('note').set(large('new'));
  const note = await reader.structured<string>('note').get();
  meddle = () => alice.appendable('list').deleteItem(0);
  const items = await reader.appendable<string>('list').items();
  meddle = () => alice.structured('note').delete();

  expect(await reader.structured('note').get()).toBeUndefined();
  expect([note?.version, note?.value.trim()]).toEqual([1, 'new']);
  expect(items.map(({ value }) => value?.trim())).toEqual(['second']);
});

test('one bad, unreadable or aborted read fails no other of its batch', async () => {
  const { alice, bob } = await startClients();
  await alice.structured('good').create(1);
  await bob.structured('secret').create(2, { encryption: 'SYMMETRIC' });
  const controller = new AbortController();

  const reads = [
    expect(alice.structured('good').get()).resolves.toMatchObject({ value: 1 }),
    failsWith(alice.structured('short', { namespace: 'RAW' }).get(), 400, 400, /32 bytes/),
    failsWith(alice.structured('secret').get(), 403, -4),
    expect(alice.structured('good').get({ signal: controller.signal })).rejects.toBe('Enough'),
    expect(alice.structured('good').get()).resolves.toMatchObject({ value: 1 }),
  ];
  controller.abort('Enough');

  await Promise.all(reads);
});
