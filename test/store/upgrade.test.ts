import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as safe from '../../src';
import { encode } from '../../src/core/encoding';
import { type Entry, MUTABLE } from '../../src/core/records/mutable';
import { SqliteDatabase } from '../../src/store/backends/sqlite/database';
import { loadDriver } from '../../src/store/backends/sqlite/drivers';
import { FORMAT_VERSION } from '../../src/store/kv/backend';
import { recordKey } from '../../src/store/records/layout';
import { batch, BOARD, entryUrl, permit, remove, update } from '../support/board';
import { startCommand } from '../support/command';
import { folderOf, visit } from '../support/files';
import { refused, startLauncher } from '../support/launcher';
import { partyOf } from '../support/parties';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

const FORMAT_1 = join(PROJECT_ROOT, 'test', 'fixtures', 'format-1');

function withDatabase<T>(data: string, work: (database: SqliteDatabase) => T) {
  const database = new SqliteDatabase(loadDriver(), join(data, 'store.sqlite'));
  try {
    return work(database);
  } finally {
    database.close();
  }
}

test('launchers that start together on a store of format 1 mark it as theirs, and change no entry', async () => {
  const data = scratchFolder();
  copyFileSync(join(FORMAT_1, 'store.sqlite'), join(data, 'store.sqlite'));
  const started = await Promise.all([1, 2, 3].map(() => startCommand(['--data', data])));
  const entries = (database: SqliteDatabase) =>
    database.prepare("SELECT * FROM entries WHERE key NOT GLOB 'grant/*' AND key <> 'stamp/grants' ORDER BY key").all();
  for (const { url } of started) expect((await fetch(`${url}/dns/www/fixture/index.html`)).status).toBe(200);
  const original = scratchFolder();
  copyFileSync(join(FORMAT_1, 'store.sqlite'), join(original, 'store.sqlite'));
  expect(withDatabase(data, entries)).toEqual(withDatabase(original, entries));
  expect(withDatabase(data, (database) => database.pragma('user_version'))).toBe(FORMAT_VERSION);
});

test('a board that format 1 let fill with long and deleted keys can be used and cleared', async () => {
  const data = scratchFolder();
  const alice = await partyOf(await startLauncher({ data }), 'alice');
  const entryOf = (key: string, isDeleted: boolean): Entry => {
    return { key, isDeleted, content: Buffer.alloc(0), version: 1n, owners: [], previousOwners: [], signatures: [] };
  };
  const long = 'k'.repeat(500_000);
  const deleted = ['d'.repeat(500_000), ...Array.from({ length: 1200 }, (_, n) => `${n}`)];
  const record = {
    ...({ kind: 'mutable', name: safe.addressOf('test-app', 'board'), typeTag: 500n } as const),
    owner: Buffer.from(alice.signKey, 'base64'),
    version: 0n,
    signedEntries: true,
    permissions: [{ user: 'anyone', allow: ['insert', 'update', 'delete', 'managePermissions'], deny: [] }] as const,
    entries: [...deleted.map((key) => entryOf(key, true)), entryOf(long, false)],
  };
  withDatabase(data, (database) =>
    database.prepare('INSERT INTO entries VALUES (?, ?)').run(recordKey(record), encode(MUTABLE.write, record)),
  );

  await alice.put(entryUrl('new')).send(Buffer.alloc(400_000)).expect(201);
  await permit(alice, alice.signKey, { deny: ['insert'] }).expect(200);
  await batch(alice, update(long, 'still usable', 2)).expect(200);
  await batch(alice, remove(long, 3)).expect(200);
  await alice.get(entryUrl('0')).expect(refused(410, -18));
  await alice.put(entryUrl('1199')).expect(201, { key: '1199', version: 2 });
  expect((await alice.get(BOARD).expect(200)).body.entries).toMatchObject([{ key: '1199' }, { key: 'new' }]);
});

test('folders that format 1 published are brought up to date, and their name can pass from owner to owner', async () => {
  const options = { data: scratchFolder(), site: { demo: folderOf({ 'index.html': 'home', page: 'new' }) } };
  // It has `demo` and `blog.demo`, each with `index.html` and a `page` that says "old".
  const load = `${FORMAT_1}-folder-site.snapshot`;
  await (await startLauncher({ ...options, load, siteOwner: 'alice' })).launcher.close();
  const { url, as } = await startLauncher({ ...options, siteOwner: 'bob' });
  await (await as('bob')).get('/dns').expect(200, ['demo']);
  await visit(url, 'demo.safenet').expect(200, 'home');
  await visit(url, 'demo.safenet', '/page').expect(200, Buffer.from('new'));
  await visit(url, 'blog.demo.safenet', '/page').expect(200, Buffer.from('old'));
});
