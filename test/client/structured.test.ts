import { describe, expect, test } from 'vitest';
import { connect } from '../../src/client';
import { APP, connectAs, failsWith, keyOf, range, startClients } from './support';

describe('a structured record', () => {
  test('is created, updated, transferred and deleted', async () => {
    const { alice, bob } = await startClients();
    const card = alice.structured<{ title: string }>('card/1');
    expect(await card.get()).toBeUndefined();
    expect(await card.create({ title: 'Plan' })).toMatchObject({ name: 'card/1', namespace: 'board', version: 0 });
    await failsWith(card.create({ title: 'Again' }), 409, -23);
    expect(await card.update((now) => ({ title: `${now.title}!` }))).toMatchObject({ value: { title: 'Plan!' } });
    expect(await card.get()).toStrictEqual({ value: { title: 'Plan!' }, version: 1, owners: [keyOf(alice)] });

    await failsWith(bob.structured('card/1').delete(), 403, -25);
    await card.transfer([keyOf(bob)]);
    await failsWith(card.set({ title: 'Mine' }), 403, -25);
    await bob.structured('card/1').delete();

    expect(await card.get()).toBeUndefined();
    await failsWith(
      card.update((now) => now),
      410,
      -18,
    );
  });

  test('is replaced or created by set, and only at the version that is named', async () => {
    const { alice } = await startClients();
    const note = alice.structured('note');
    await Promise.all([note.set(1), note.set(1)]);
    await failsWith(note.set(2, { version: 0 }), 412, -25);
    await failsWith(note.delete({ version: 0 }), 412, -25);
    await note.set(2, { version: 1 });
    await note.delete();
    await note.set(3);
    expect(await note.get()).toMatchObject({ value: 3, version: 4 });

    await note.unclaim();
    await expect(note.set(4)).rejects.toMatchObject({ name: 'ClientError' });
    expect(await note.record()).toBeUndefined();
  });

  test.each([null, 0, false, '', 'é😀', [], { a: [1] }])('holds the JSON value %j', async (value) => {
    const { alice } = await startClients();
    await alice.structured('note').create(value);
    expect((await alice.structured('note').get())?.value).toEqual(value);
  });

  test('holds text and bytes exactly, and says when they are not JSON', async () => {
    const { alice } = await startClients();
    const text = alice.structured('text', { format: 'text' });
    const bytes = alice.structured('bytes', { format: 'bytes' });
    await text.create('\uFEFFcafé');
    await bytes.create(Buffer.from([0, 255, 34]));
    await alice.structured('empty', { format: 'text' }).create('');

    expect((await text.get())?.value).toBe('\uFEFFcafé');
    expect((await bytes.get())?.value).toEqual(new Uint8Array([0, 255, 34]));
    expect((await alice.structured('empty', { format: 'text' }).get())?.value).toBe('');
    await failsWith(alice.structured('text').get(), 400, -1511, /"json"/);
    await failsWith(alice.structured('bytes', { format: 'text' }).get(), 400, -1511, /"text"/);
  });

  test.each(['a/b', '100%', 'a b+c?d#e&f', '...', 'é😀', '__proto__', 'a/../b', 'x/record', '\n'])(
    'may be named %j, in a namespace of that name',
    async (name) => {
      const { alice } = await startClients();
      const note = alice.structured(name, { namespace: name });
      expect(await note.create(1)).toMatchObject({ name, namespace: name });
      await note.update(() => 2);
      expect((await note.get())?.value).toBe(2);
    },
  );

  test('keeps its history under type tag 501', async () => {
    const { alice, bob } = await startClients();
    const page = alice.structured('page', { typeTag: 501 });
    await page.create('first');
    await page.set('secret', { encryption: 'SYMMETRIC' });
    await page.set('third', { encryption: 'NONE' });
    async function historyOf(record: typeof page, from?: number) {
      const values = [];
      for await (const { value, error } of record.history({ from })) values.push(value ?? error?.errorCode);
      return values;
    }

    expect(await historyOf(page)).toEqual(['first', 'secret', 'third']);
    expect(await historyOf(bob.structured('page', { typeTag: 501 }), 1)).toEqual([-4, 'third']);
    await failsWith(historyOf(alice.structured('page')), 404, -18, /type tag 501/);
  });

  test('stays encrypted through an update, and is encrypted afresh for its receiver', async () => {
    const { alice, bob, url } = await startClients();
    const plan = alice.structured<number>('plan');
    await plan.create(1, { encryption: 'SYMMETRIC' });
    await plan.update((now) => now + 1);
    await failsWith(bob.structured('plan').get(), 403, -4);
    await failsWith((await connect({ url, namespace: APP.id })).structured('plan').get(), 403, -1520);

    await plan.transfer([keyOf(bob)], { encryptTo: bob.identity.encryptKey });

    expect((await bob.structured('plan').get())?.value).toBe(2);
    await expect(plan.get()).rejects.toMatchObject({ status: 403 });
  });

  test('has a URL that serves it with no token', async () => {
    const { alice } = await startClients();
    const logo = alice.structured('a/logo', { format: 'text', typeTag: 15000n });
    await logo.create('<svg/>');
    const response = await fetch(logo.url({ as: 'image/svg+xml', download: 'a logo.svg' }));
    expect(await response.text()).toBe('<svg/>');
    expect(response.headers.get('Content-Type')).toBe('image/svg+xml');
    expect(response.headers.get('Content-Disposition')).toContain('a logo.svg');
  });

  test('with two owners needs both to sign', async () => {
    const { alice, bob } = await startClients();
    const kept = await bob.createKey();
    const lease = alice.structured('lease');
    await lease.create('Rent: 10', { owners: [keyOf(alice), kept] });

    const proposal = await lease.sign({ value: 'Rent: 12' });
    expect(proposal.signaturesRequired).toBe(1);
    await failsWith(lease.submit(proposal), 403, -25);
    await lease.submit(await bob.structured('lease').sign(proposal, { signKey: kept }));

    expect(await lease.get()).toMatchObject({ value: 'Rent: 12', version: 1 });
    expect((await lease.record())?.signatures).toHaveLength(2);
  });
});

describe('updates that race', () => {
  test('all count, from twenty clients', async () => {
    const { alice, url } = await startClients();
    await alice.structured('count').create(0);
    const clients = await Promise.all(range(20).map(() => connectAs(url, 'alice')));
    await Promise.all(clients.map((client) => client.structured<number>('count').update((now) => now + 1)));
    expect((await alice.structured('count').get())?.value).toBe(20);
  });

  test('do not wait for one that was aborted', async () => {
    const { alice } = await startClients();
    const count = alice.structured<number>('count');
    await count.create(0);
    const controller = new AbortController();
    const stuck = count.update(() => new Promise(() => controller.abort()), { signal: controller.signal });
    await expect(stuck).rejects.toThrow('aborted');
    expect(await count.update((now) => now + 1)).toMatchObject({ value: 1 });
  });

  test('run in the order of the calls on one client, and one that throws stops no other', async () => {
    const { alice } = await startClients();
    await alice.structured('order').create([]);
    const outcomes = await Promise.allSettled(
      range(60).map((index) =>
        alice.structured<number[]>('order').update((now) => {
          if (index === 0) throw new Error('No');
          return Promise.resolve([...now, index]);
        }),
      ),
    );
    expect(outcomes[0]).toEqual({ status: 'rejected', reason: new Error('No') });
    expect((await alice.structured('order').get())?.value).toEqual(range(60).slice(1));
  });
});

test('what cannot be understood is refused, and stores nothing', async () => {
  const { alice, takeRequests } = await startClients();
  const note = alice.structured('note');
  const circle: unknown[] = [];
  circle.push(circle);
  for (const value of [
    undefined,
    new Uint8Array(1),
    new Map(),
    new Blob([]),
    1n,
    circle,
    NaN,
    { file: Buffer.alloc(1) },
    [new Set()],
  ])
    await failsWith(note.create(value), 400, 400, /JSON/);
  await failsWith(alice.structured('note', { format: 'text' }).create(7 as never), 400, 400, /Number/);
  await failsWith(alice.structured('note', { format: 'bytes' }).create('7' as never), 400, 400, /String/);
  await failsWith(note.create(1, { encrypt: true } as object), 400, 400, /"encrypt"/);
  await failsWith(note.create(1, { owners: [] }), 400, 400, /Owners/);
  await failsWith(note.create(1, { encryptTo: 'a\nb' }), 400, 400, /Encrypt-To/);
  expect(() => alice.structured('note', { encryption: 'SYMMETRIC' } as object)).toThrow('"encryption"');
  expect(() => alice.structured('note', { format: 'blob' as never })).toThrow('"blob"');
  for (const name of ['', '.', '..', '\ud800', undefined]) expect(() => alice.structured(name!)).toThrow('A name must');
  expect(takeRequests()).toEqual([]);
});
