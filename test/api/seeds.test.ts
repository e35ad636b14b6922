import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { clientOf, refused, startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';
import { NOTES_SEED, seedFile, seedOfApp } from '../support/seeds';
import { freshStore } from '../support/store-options';

const NOTE = '/v1/structured-data/note';
const NOTES_APP = { app: { id: 'notes', vendor: 'me' } };

async function startSeeded(seed: LauncherOptions['seed'], options: LauncherOptions = {}) {
  const network = await startLauncher({ seed, ...options });
  const alice = clientOf(network.url, 'alice-notes');
  const read = async (path: string) => String((await alice.get(path).responseType('blob').expect(200)).body);
  const keyOf = async (name: string) => (await network.launcher.accounts()).find((each) => each.name === name)!.signKey;
  return { ...network, alice, read, keyOf };
}

describe('what a seed holds', () => {
  test('is text as it was written, JSON, bytes or a file', async () => {
    const photo = randomBytes(300_000);
    const keys = `
structured:
  price: 1.10
  007: True
  json: { text: &shared 2.50 }
  alias: { json: [*shared] }
  empty: ""
  settings: { json: { theme: dark, sizes: [1, 2.5], none: null } }
  bytes: { base64: SGk= }
  photo: { file: photo.bin }`;
    const { alice, read } = await startSeeded(seedOfApp(keys, { 'photo.bin': photo }));
    const names = ['price', '007', 'json', 'alias', 'empty', 'settings', 'bytes'];
    expect(await Promise.all(names.map((name) => read(`/v1/structured-data/${name}`)))).toEqual([
      '1.10',
      'True',
      '2.50',
      '[2.5]',
      '',
      '{"theme":"dark","sizes":[1,2.5],"none":null}',
      'Hi',
    ]);
    expect(photo.equals((await alice.get('/v1/structured-data/photo')).body)).toBe(true);
  });

  test('has the tag, the namespace, the cipher and the owners that it names', async () => {
    const keys = `
structured:
  diary: { text: Secret, typeTag: 501, encryption: SYMMETRIC }
  deed: { text: Ours, namespace: GLOBAL, owners: [alice, bob] }`;
    const { alice, anonymous, as, read, launcher, keyOf } = await startSeeded(seedOfApp(keys));
    expect(await read('/v1/structured-data/diary?typeTag=501')).toBe('Secret');
    await (await as('bob', NOTES_APP)).get('/v1/structured-data/diary?typeTag=501').expect(refused(403, -4));
    await anonymous.get('/v1/structured-data/deed').expect(200);
    await alice.put('/v1/structured-data/deed?namespace=GLOBAL').set('If-Match', '*').expect(refused(403, -25));
    const [deed] = (await launcher.records({ q: 'deed' })).records;
    expect(JSON.stringify(deed)).toContain(await keyOf('bob'));
  });

  test('includes lists, whose items are signed by the accounts that add them', async () => {
    const keys = `
appendable:
  comments: { allow: [alice, bob], items: [First, { by: bob, text: Second }] }
  inbox: { private: true, items: [{ by: bob, json: { hi: 1 } }] }
  blank:`;
    const { alice, as, read, keyOf } = await startSeeded(seedOfApp(keys));
    const { body } = await alice.get('/v1/appendable-data/comments').expect(200);
    expect(body.items.map(({ signKey }: { signKey: string }) => signKey)).toEqual([
      await keyOf('alice'),
      await keyOf('bob'),
    ]);
    expect(await read('/v1/appendable-data/comments/1')).toBe('Second');
    expect(await read('/v1/appendable-data/inbox/0?private=true')).toBe('{"hi":1}');
    expect((await alice.get('/v1/appendable-data/blank')).body.items).toEqual([]);
    await (await as('carol', NOTES_APP)).post('/v1/appendable-data/comments').send('Third').expect(403);
  });

  test('includes mutable data, with permissions by account', async () => {
    const keys = `
mutable:
  board:
    entries: { title: Plans }
    permissions: { bob: { allow: [insert] }, anyone: { deny: [delete] } }`;
    const { as, read } = await startSeeded(seedOfApp(keys));
    expect(await read('/v1/mutable-data/board/entries/title')).toBe('Plans');
    await (await as('bob', NOTES_APP)).put('/v1/mutable-data/board/entries/bob').send('Mine').expect(201);
    await (await as('carol', NOTES_APP)).put('/v1/mutable-data/board/entries/carol').send('Mine').expect(403);
  });

  test('includes files, and the public names that serve them', async () => {
    const keys = `
files: { site/index.html: <h1>Alice</h1>, site/css/main.css: { text: "p {}", metadata: style } }
drive: { todo.txt: Milk }
publicNames: { alice: { www: site } }`;
    const { launcher, read } = await startSeeded(seedOfApp(keys));
    expect(await (await launcher.fetch('http://alice.safenet/')).text()).toBe('<h1>Alice</h1>');
    expect(await read('/nfs/file/drive/todo.txt')).toBe('Milk');
    const { entries } = await launcher.files({ account: 'alice', app: 'notes', path: 'site/css' });
    expect(entries).toMatchObject([{ name: 'main.css', metadata: 'style' }]);
  });

  test('may be JSON or an object, and may choose the current account', async () => {
    const seed = {
      currentAccount: 'alice',
      accounts: { alice: { apps: [{ id: 'notes', token: 'alice-notes', structured: { note: 'Hello' } }] } },
    };
    for (const given of [seed, seedFile(JSON.stringify(seed, null, '\t'))]) {
      const { launcher, read } = await startSeeded(given);
      expect([await read(NOTE), (await launcher.status()).currentAccount]).toEqual(['Hello', 'alice']);
    }
  });
});

test('a seeded account and its app have the same keys everywhere, and other accounts do not', async () => {
  const keys = [];
  for (const crypto of ['auto', 'portable'] as const) {
    const { launcher, keyOf, as } = await startSeeded(seedFile(NOTES_SEED), { crypto });
    expect([await keyOf('alice'), (await launcher.apps())[0]!.signKey]).toEqual([
      'Y3if2A6GBeAcX47PoJo4fC0SS759RgrOfKH+ofm/eFM=',
      'p0/opYNNsdeXg8gyNRIKAKUixz+gzlv+erkFXb4pxC0=',
    ]);
    await as('carol');
    keys.push(await keyOf('carol'));
  }
  expect(keys[0]).not.toBe(keys[1]);
});

describe('a fixed token', () => {
  test('neither idles out nor makes way for other sessions, but can be revoked', async () => {
    const { launcher, alice, as } = await startSeeded(seedFile(NOTES_SEED), { maxSessions: 1 });
    const { body } = await alice.get('/cipher-opts/PLAIN').expect(200);
    await launcher.advanceClock(10 * 365 * 24 * 3600);
    await alice.delete(`/cipher-opts/${body.handleId}`).expect(200);
    const bob = await as('bob');
    await launcher.advanceClock(7200);
    await bob.get('/auth').expect(401);
    await alice.delete('/auth').expect(200);
    await alice.get('/auth').expect(401);
  });

  test('is refused beyond loopback unless it is asked for, even if it is in the store already', async () => {
    const seed = seedFile(NOTES_SEED);
    const wide = { host: '0.0.0.0' };
    await expect(startSeeded(seed, wide)).rejects.toThrow(/seed\.yaml:7: .*token: .*--allow-fixed-tokens/);
    const allowed = await startSeeded(seed, { ...wide, allowFixedTokens: true });
    await allowed.alice.get(NOTE).expect(200);

    const { launcher, alice } = await startSeeded(undefined, wide);
    await launcher.loadSnapshot(allowed.launcher.snapshot());
    expect((await alice.get(NOTE).expect(401)).body.detail).toContain('--allow-fixed-tokens');
  });
});

describe('a reset', () => {
  test('returns to the seed, byte for byte', async () => {
    const { launcher, alice, read } = await startSeeded(seedFile(NOTES_SEED));
    const seeded = await buffer(launcher.snapshot());
    await alice.put(NOTE).set('If-Match', '*').send('Changed').expect(200);
    await alice.put('/v1/structured-data/other').send('More').expect(201);
    await alice.delete('/auth').expect(200);
    await launcher.reset();
    expect(await buffer(launcher.snapshot())).toEqual(seeded);
    expect(await read(NOTE)).toBe('Hello');
  });

  test('takes up an edit of the seed or its files, and changes nothing if that is bad', async () => {
    const seed = seedOfApp('structured: { note: { file: note.txt } }', { 'note.txt': 'One' });
    const { launcher, anonymous, read } = await startSeeded(seed);
    writeFileSync(join(dirname(seed), 'note.txt'), 'Second');
    await launcher.reset();
    expect(await read(NOTE)).toBe('Second');
    writeFileSync(seed, 'acounts: {}');
    const { body } = await anonymous.post('/_admin/reset').expect(refused(400, 400, 'Invalid seed'));
    expect(body.detail).toMatch(/seed\.yaml:1: acounts: .* "accounts"/);
    expect(await read(NOTE)).toBe('Second');
  });
});

test('launchers that start together seed a store once, and a later one leaves it as it is', async () => {
  const store = await freshStore();
  const seed = seedFile(NOTES_SEED);
  const isShared = Boolean(store.data ?? store.databaseUrl);
  const edits = await Promise.all(
    [1, 2, 3].map(async (number) => {
      const { alice } = await startSeeded(seed, store);
      return (await alice.put(NOTE).set('If-Match', '"0"').send(`Edit ${number}`)).status;
    }),
  );
  expect(edits.toSorted()).toEqual(isShared ? [200, 412, 412] : [200, 200, 200]);
  expect(await (await startSeeded(seed, store)).read(NOTE)).toMatch(isShared ? 'Edit' : 'Hello');
});

test.each([
  ['structured: { good: Yes, bad: { text: No, typeTag: 1 } }', 'structured.bad'],
  ['publicNames: { shop: {} }', 'shop.safenet'],
])('a seed with %s, which is refused, leaves the store empty', async (keys, cause) => {
  const store = await freshStore();
  await expect(startSeeded(seedOfApp(keys), { ...store, site: { shop: scratchFolder() } })).rejects.toThrow(cause);
  expect(await (await startLauncher(store)).launcher.accounts()).toEqual([]);
});
