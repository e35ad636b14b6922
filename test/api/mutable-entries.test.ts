import { describe, expect, test } from 'vitest';
import { addressOf } from '../../src';
import { batch, BOARD, entryUrl, insert, remove, startWithBoard, update } from '../support/board';
import { base64, refused, startLauncher } from '../support/launcher';

const MiB = 1024 * 1024;
const keys = (count: number, prefix = 'key') => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

test('a record is created once, owned by the account and open to the app that made it', async () => {
  const { alice, bob, board } = await startWithBoard();
  await bob.put(BOARD).expect(refused(409, -23));
  expect(await board()).toEqual({
    name: 'board',
    namespace: 'test-app',
    typeTag: 500,
    address: addressOf('test-app', 'board').toString('base64url'),
    version: 0,
    owner: alice.signKey,
    permissions: { [alice.appSignKey]: { allow: ['insert', 'update', 'delete', 'managePermissions'], deny: [] } },
    entries: [],
  });
  await bob.put(`${BOARD}?typeTag=15001`).expect(201);
  await bob.put('/v1/structured-data/board').expect(201);
});

describe('one entry', () => {
  const url = entryUrl('title');

  test("has its own version, which outlives a deletion and never moves the record's", async () => {
    const { alice, board } = await startWithBoard();
    await alice.get(url).expect(refused(404, -18));
    await alice.put(url).set('If-Match', '*').expect(refused(404, -22));
    await alice.put(url).send('one').expect(201, { key: 'title', version: 0 }).expect('ETag', '"0"');
    await alice.put(url).send('again').expect(refused(409, -23));
    await alice.put(url).set('If-Match', '"1"').send('early').expect(refused(412, -25));
    await alice.put(url).set('If-Match', '"0"').send('two').expect(200, { key: 'title', version: 1 });

    await alice.delete(url).expect(refused(428, 400));
    await alice.delete(url).set('If-Match', '"0"').expect(refused(412, -25));
    await alice.get(url).expect(200, Buffer.from('two')).expect('ETag', '"1"');
    await alice.delete(url).set('If-Match', '"1"').expect(200, { key: 'title', version: 2 });
    await alice.get(url).expect(refused(410, -18));
    await alice.put(url).set('If-Match', '*').expect(refused(410, -26));
    await alice.delete(url).set('If-Match', '*').expect(refused(410, -26));
    expect((await board()).entries).toEqual([]);

    await alice.put(url).expect(201, { key: 'title', version: 3 });
    expect(await board()).toMatchObject({ version: 0, entries: [{ key: 'title', content: '', version: 3 }] });
  });

  test('is read with HEAD, If-None-Match and ranges', async () => {
    const { alice, bob } = await startWithBoard();
    await alice.put(url).send('0123456789').expect(201);
    await bob.head(url).expect(200).expect('Content-Length', '10');
    await bob.get(url).set('If-None-Match', '"0"').expect(304);
    await bob.get(url).set('Range', 'bytes=2-4').expect(206, Buffer.from('234'));
  });

  test('has any text as its key, the same in a path as in a batch', async () => {
    const { alice, board } = await startWithBoard();
    const odd = ['Key', 'key', 'a/b', '/a//b/', '100%', 'a b+c?', '__proto__', '日本語 🙂', 'line\nbreak'];
    for (const key of odd) await alice.put(entryUrl(key)).send(key).expect(201);
    await batch(alice, ...odd.map((key) => update(key, key, 1))).expect(200);
    expect((await board()).entries).toEqual(odd.map((key) => ({ key, content: base64(key), version: 1 })));
    await alice.get(`${BOARD}/entries/a/b`).expect(200, Buffer.from('a/b'));
  });

  test('is never stored as plain text for someone who asked for encryption', async () => {
    const { alice, board } = await startWithBoard();
    const refusal = refused(400, 400, /'Encryption'/);
    await alice.put(url).set('Encryption', 'SYMMETRIC').send('secret').expect(refusal);
    await batch(alice, insert('title')).set('Encrypt-To', alice.encryptKey).expect(refusal);
    expect((await board()).entries).toEqual([]);
    await alice.put(url).set('Encryption', 'NONE').expect(201);
  });
});

describe('a batch', () => {
  test('inserts, updates and deletes at once', async () => {
    const { alice, board } = await startWithBoard();
    await batch(alice, insert('a'), insert('b')).expect(200);
    const { body } = await batch(alice, update('a', 'new', 1), remove('b', 1), insert('c')).expect(200);
    expect(body.entries).toEqual([
      { key: 'a', version: 1 },
      { key: 'b', version: 1 },
      { key: 'c', version: 0 },
    ]);
    expect((await board()).entries).toEqual([
      { key: 'a', content: base64('new'), version: 1 },
      { key: 'c', content: base64('c'), version: 0 },
    ]);
    await batch(alice, insert('b')).expect(refused(409, -25));
    await batch(alice, { ...insert('b'), version: undefined }).expect(200, { entries: [{ key: 'b', version: 2 }] });
  });

  test.each([
    ['one stale entry', [update('b', 'stale', 0)], ['b']],
    ['a key twice', [update('b', 'once', 1), remove('b', 1)], ['b']],
    ['several conflicts', [insert('b'), remove('absent', 1), { ...insert('c'), version: 1 }], ['b', 'absent', 'c']],
  ])('with %s changes nothing, and names each failing key', async (_, failing, named) => {
    const { alice, board } = await startWithBoard();
    await batch(alice, insert('a'), insert('b')).expect(200);
    const before = await board();
    const { body } = await batch(alice, update('a', 'sound', 1), ...failing, insert('new')).expect(refused(409, -25));
    expect(body.detail.match(/(?<=[:;] ")\w+/g)).toEqual(named);
    expect(await board()).toEqual(before);
  });

  test.each([
    ['action', { ...insert('b'), action: 'upsert' }],
    ['key', insert('')],
    ['key', { ...insert('b'), key: 7 }],
    ['key', insert('\ud800', 'half a character')],
    ['content', { ...insert('b'), content: undefined }],
    ['content', { ...insert('b'), content: 'not base64!' }],
    ['version', { ...remove('b', 1), version: undefined }],
    ['version', update('b', '', -1)],
    ['signKeys', { ...insert('b'), signKeys: ['short'] }],
  ])('with a bad %s is refused by name and position: %j', async (field, action) => {
    const { alice, board } = await startWithBoard();
    const { body } = await batch(alice, insert('a'), action).expect(refused(400, 400, new RegExp(`'${field}'`)));
    expect(body.detail).toMatch(/^At index 1/);
    expect((await board()).entries).toEqual([]);
  });

  test('needs at least one action, and a record to apply to', async () => {
    const { alice } = await startWithBoard();
    await batch(alice).expect(refused(400, 400, /'actions'/));
    await batch(alice, insert('a')).set('Namespace', 'elsewhere').expect(refused(404, -22));
  });
});

describe('of thirty-two writers', () => {
  test('to different keys all succeed', async () => {
    const { alice, board } = await startWithBoard();
    await Promise.all(keys(32).map((key) => alice.put(entryUrl(key)).send(key).expect(201)));
    expect((await board()).entries.map(({ key }: { key: string }) => key).sort()).toEqual(keys(32).sort());
  });

  test('to one key exactly one does, whether they insert or update', async () => {
    const { alice } = await startWithBoard();
    const url = entryUrl('seat');
    for (const [headers, won, lost] of [
      [{}, 201, 409],
      [{ 'If-Match': '"0"' }, 200, 412],
    ] as const) {
      const replies = await Promise.all(keys(32).map((writer) => alice.put(url).set(headers).send(writer)));
      const statuses = replies.map(({ status }) => status);
      expect(statuses.toSorted()).toEqual([won, ...Array(31).fill(lost)]);
      await alice.get(url).expect(200, Buffer.from(`key${statuses.indexOf(won)}`));
    }
  });
});

describe('the limits', () => {
  test('allow 100 entries but not 101, and do not count deleted keys', async () => {
    const { alice, board } = await startWithBoard();
    await batch(alice, ...keys(101).map((key) => insert(key))).expect(refused(413, -29));
    await batch(alice, ...keys(100).map((key) => insert(key))).expect(200);
    const full = await board();
    await alice.put(entryUrl('one more')).expect(refused(413, -29));
    expect(await board()).toEqual(full);

    const turnover = [...keys(100, 'new').map((key) => insert(key)), ...keys(100).map((key) => remove(key, 1))];
    const { body } = await batch(alice, ...turnover, remove('absent', 1)).expect(refused(413, -29));
    expect(body.detail).toContain('201 actions');
    await batch(alice, ...turnover).expect(200);
    expect((await board()).entries).toHaveLength(100);
  });

  test('allow a record of exactly 1 MiB but not a byte more, and do not count deleted keys', async () => {
    const { alice, launcher } = await startWithBoard();
    const size = async () => (await launcher.records()).records[0]!.size;
    const url = entryUrl('large');
    await alice.put(url).expect(201);
    const room = MiB - (await size());
    const fill = (length: number) => alice.put(url).set('If-Match', '*').send(Buffer.alloc(length));
    await fill(room + 1).expect(refused(413, -29));
    await fill(room).expect(200, { key: 'large', version: 1 });
    await alice.put(entryUrl('small')).expect(refused(413, -29));
    expect(await size()).toBe(MiB);

    await alice.delete(url).set('If-Match', '*').expect(200);
    await batch(alice, insert('other', Buffer.alloc(room + 1))).expect(refused(413, -29));
    await batch(alice, insert('other', Buffer.alloc(room))).expect(200);
  });
});

test('a snapshot carries a record, its permissions and the versions of its deleted keys', async () => {
  const { alice, anonymous, board } = await startWithBoard();
  await batch(alice, insert('kept'), insert('gone')).expect(200);
  await batch(alice, remove('gone', 1)).expect(200);
  const copy = await startLauncher();
  const { body: snapshot } = await anonymous.get('/_admin/snapshot').expect(200);
  await copy.anonymous.put('/_admin/snapshot').send(snapshot).expect(200);
  const sameApp = await copy.as('alice');
  await sameApp.get(BOARD).expect(200, await board());
  await sameApp.put(entryUrl('gone')).expect(201, { key: 'gone', version: 2 });
});
