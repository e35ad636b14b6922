import { describe, expect, test } from 'vitest';
import { connect } from '../../src/client';
import { connectAs, failsWith, keyOf, startClients } from './support';

describe('a list', () => {
  test("gives each item with its signer, and a stranger's junk with an error", async () => {
    const { alice, bob } = await startClients();
    const comments = alice.appendable<string>('comments/1', { maxItemBytes: 10 });
    expect([await comments.get(), await comments.items()]).toEqual([undefined, []]);
    await comments.create();
    await comments.append('Nice');
    await bob.appendable('comments/1', { format: 'bytes' }).append(new Uint8Array([255]));
    await bob.appendable('comments/1').append('Secret', { encryption: 'SYMMETRIC' });
    await bob.appendable('comments/1').append('123456789');
    expect(await bob.appendable('comments/1').append('12345678')).toMatchObject({ index: 4 });

    const items = await comments.items();

    expect(items[0]).toStrictEqual({ index: 0, signKey: keyOf(alice), value: 'Nice' });
    expect(items.map(({ value, error }) => value ?? error.errorCode)).toEqual(['Nice', -1511, -4, -29, '12345678']);
    expect(await (await fetch(comments.url(0))).json()).toBe('Nice');
  });

  test('that is private is read by its owner alone', async () => {
    const { alice, bob } = await startClients();
    const inbox = alice.appendable('inbox', { isPrivate: true });
    await inbox.create();
    const key = await bob.createKey();
    await bob.appendable('inbox', { isPrivate: true }).append('Psst', { signKey: key });

    expect(await inbox.items()).toEqual([{ index: 0, signKey: key, value: 'Psst' }]);
    expect(await bob.appendable('inbox', { isPrivate: true }).items()).toMatchObject([{ error: { status: 403 } }]);
    expect(await alice.appendable('inbox').get()).toBeUndefined();
    await failsWith(alice.appendable('inbox').create({ isPrivate: true } as object), 400, 400, /private/);
  });

  test('is moderated and transferred by its owner', async () => {
    const { alice, bob } = await startClients();
    const book = alice.appendable('book');
    await book.create({ filterType: 'WhiteList', filterKeys: [keyOf(alice)] });
    await failsWith(bob.appendable('book').append('Spam'), 403, -25);
    await book.setFilter({ filterType: 'BlackList' });
    await bob.appendable('book').append('Spam');

    await failsWith(book.deleteItem(0, { version: 0 }), 412, -25);
    await book.deleteItem(0);
    await book.forgetDeleted();
    await book.transfer([keyOf(bob)]);

    const expected = { items: [], version: 4, owners: [keyOf(bob)], filterType: 'BlackList', filterKeys: [] };
    expect(await book.get()).toEqual(expected);
  });
});

describe('mutable data', () => {
  test('keeps entries under its permissions', async () => {
    const { alice, bob } = await startClients();
    const votes = alice.mutable<number>('votes');
    expect([await votes.get(), await votes.entries()]).toEqual([undefined, []]);
    await votes.create({ signedEntries: false });
    await failsWith(bob.mutable('votes').insert('bob', 1), 403, -1504);
    await votes.setPermissions(bob.identity.appSignKey, { allow: ['insert'] });
    await bob.mutable('votes', { format: 'text' }).insert('junk', 'not JSON');
    await votes.insert('a/b', 0);
    await Promise.all([1, 2, 3].map((step) => votes.update('a/b', (now) => now + step)));
    expect(await votes.entries()).toMatchObject([
      { key: 'junk', error: { errorCode: -1511 } },
      { key: 'a/b', version: 3, value: 6 },
    ]);
    expect(await (await fetch(votes.url('a/b'))).json()).toBe(6);

    await votes.deleteEntry('junk');
    await votes.deletePermissions(bob.identity.appSignKey);

    const found = await votes.get();
    expect(found).toMatchObject({ version: 2, owner: keyOf(alice), entries: [{ key: 'a/b' }] });
    expect(Object.keys(found!.permissions)).toEqual([alice.identity.appSignKey]);
  });

  test('takes a batch wholly or not at all, with any key and large values', async () => {
    const { alice } = await startClients();
    const map = alice.mutable<string>('map');
    const large = 'x'.repeat(200_000);
    await map.create();
    const inserted = await map.apply([
      { action: 'insert', key: '..', value: large },
      { action: 'insert', key: 'b', value: 'small' },
    ]);
    const stale = map.apply([
      { action: 'delete', key: 'b', version: 1 },
      { action: 'update', key: '..', value: '', version: 7 },
    ]);

    await failsWith(stale, 409, -25);
    expect(await map.entries()).toStrictEqual([
      { ...inserted[0], value: large },
      { ...inserted[1], value: 'small' },
    ]);
  });
});

describe('a listing', () => {
  test("has the app's own records, by prefix and sort", async () => {
    const { alice, bob, url } = await startClients();
    await alice.structured('card/1').create('One');
    await alice.structured('card/2', { format: 'text', typeTag: 501 }).create('not JSON');
    await alice.structured('other').create(0);
    await bob.structured('card/3').create('Three');
    await alice.appendable('inbox', { isPrivate: true }).create();
    await alice.mutable('votes').create();

    expect(await alice.list('structured', { prefix: 'card/' }).all()).toEqual([
      { name: 'card/1', typeTag: 500, version: 0, owners: [keyOf(alice)], value: 'One' },
      expect.objectContaining({ name: 'card/2', error: expect.objectContaining({ errorCode: -1511 }) }),
    ]);
    expect(await alice.list('structured', { typeTag: 501, format: 'text' }).all()).toMatchObject([
      { value: 'not JSON' },
    ]);
    expect(await alice.list('appendable').all()).toEqual([
      { name: 'inbox', typeTag: null, version: 0, isPrivate: true },
    ]);
    expect(await alice.list('appendable', { isPrivate: false }).all()).toEqual([]);
    expect(await alice.list('mutable').all()).toEqual([{ name: 'votes', typeTag: 500, version: 0 }]);
    await failsWith((await connect({ url })).list('structured').all(), 401, 400);
  });
});

describe('files', () => {
  test('are written with their directories, read, listed and deleted', async () => {
    const { alice } = await startClients();
    const file = alice.file('a/100% b/settings.json');
    expect(await file.read()).toBeUndefined();
    await Promise.all([file.write({ theme: 'dark' }, { metadata: ' é ' }), alice.file('a/100% b/other').write(1)]);
    await failsWith(file.create({}), 400, -505);

    expect(await file.read()).toEqual({ theme: 'dark' });
    expect((await alice.directory('/a/100% b/').list())?.files).toMatchObject([
      { name: 'other' },
      { name: 'settings.json', metadata: ' é ', size: 16 },
    ]);
    await failsWith(alice.directory('a/100% b/other').create(), 400, -502);

    await file.delete();
    await file.delete();
    expect(await file.read()).toBeUndefined();
    await alice.directory('a').delete();
    expect(await alice.directory('a').list()).toBeUndefined();
    expect(await alice.directory().list()).toMatchObject({ files: [], subDirectories: [] });
    expect(() => alice.file('a/../b')).toThrow('A name must');
  });

  test('on the drive need its permission', async () => {
    const { alice, url } = await startClients();
    const other = await connectAs(url, 'alice', { app: { id: 'other' }, permissions: ['SAFE_DRIVE_ACCESS'] });
    await other.file('diary', { root: 'drive', format: 'text' }).write('Dear diary');
    expect((await other.directory('', { root: 'drive' }).list())?.files).toHaveLength(1);
    await failsWith(alice.file('diary', { root: 'drive' }).read(), 400, -1504);
  });

  test('are opened to everyone by a public name', async () => {
    const { alice, bob, anonymous } = await startClients();
    await alice.file('site/index.html', { format: 'text' }).write('<h1>Hello</h1>');
    await alice.directory('site').create({ metadata: 'My site' });
    await bob.directory('site').create();
    await alice.publicName('blog').publish('www', 'site');
    await alice.publicName('blog').publish('mirror', 'site');
    await failsWith(bob.publicName('blog').publish('spam', 'site'), 400, -1001);
    await failsWith(bob.publicName('blog').withdraw('www'), 404, -1002);

    await anonymous.get('/dns/www/blog/index.html').expect(200, '<h1>Hello</h1>');
    expect((await bob.publicName('blog').list('mirror'))?.info.metadata).toBe('My site');
    await alice.publicName('blog').withdraw('mirror');
    await alice.publicName('blog').withdraw('mirror');
    expect(await bob.publicName('blog').list('mirror')).toBeUndefined();
  });
});
